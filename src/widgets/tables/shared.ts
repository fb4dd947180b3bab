/** What the tree table takes from the data table. */
export { eachTurn, writeCell } from './cells.js';
export { decodeRowEdit, isRowOpen, rowId } from './editing.js';
export * from './frame.js';
export * from './requests.js';
export { writeSelectionField } from './selection.js';
