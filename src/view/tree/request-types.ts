/**
 * A compiled view is made of functions of a request, and a request refers to its view, so the two need each other's
 * types. This is the only way from the tree to the state, and no code passes it.
 */
export type { Cursor } from '../state/cursor.js';
export type { Participant } from '../state/participant.js';
