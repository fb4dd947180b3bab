// What code that was translated from Java needs to keep Java's meaning. It is yours: delete what falls out of use.
export * from './collections.js';
export * from './constraints.js';
export * from './dates.js';
export * from './decimals.js';
export * from './errors.js';
export * from './faces.js';
export * from './numbers.js';
export * from './objects.js';
export * from './strings.js';
