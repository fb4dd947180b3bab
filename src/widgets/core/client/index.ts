/** What the browser code of all widgets shares. A page loads it once, as core.js. */
export * from './ajax.js';
export * from './dom.js';
export * from './option-list.js';
export * from './popup.js';
export * from './registry.js';
export * from './relocation.js';
export * from './widget.js';
