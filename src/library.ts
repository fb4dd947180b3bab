/** The package's entry `postback/library`. It is bundled with the other entries, so that all share one copy of the code. */
export * from './library/index.js';
