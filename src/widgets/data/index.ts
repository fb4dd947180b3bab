/** The one engine under tables, lists and trees. It has no tags of its own. */
export * from './columns.js';
export * from './filtering.js';
export * from './markup.js';
export * from './matching.js';
export * from './page.js';
export * from './paginator.js';
export * from './paging.js';
export * from './sorting.js';
export * from './state.js';
