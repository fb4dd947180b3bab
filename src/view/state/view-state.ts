import type { Component } from '../tree/component.js';
import type { Edits } from '../tree/edits.js';
import type { View } from '../tree/view.js';
import type { Cursor } from './cursor.js';
import { InputState } from './input-state.js';
import type { Renaming } from './kept.js';
import { Kept, renameKeys } from './kept.js';

/** Attributes that were set at run time: by the state key of their component, and then by name. */
export type Changes = Map<string, Map<string, unknown>>;

/** What one request's view has that the shared tree has not. Navigation replaces it whole. Only its methods change it. */
export class ViewState {
  /** The build in use. Null until there is one. */
  build: View | null = null;
  isTransient = false;
  /** The query with which the view was first asked for. */
  query = '';
  /** By client id. */
  inputs = new Map<string, InputState>();
  changes: Changes | null = null;
  edits: Edits | null = null;
  /** Null for the many views that keep nothing. */
  keptIfAny: Kept | null = null;
  /** What a later release has stored after the parts that this one knows. */
  laterParts: readonly unknown[] | null = null;

  constructor(readonly viewId: string) {}

  get kept(): Kept {
    this.keptIfAny ??= new Kept();
    return this.keptIfAny;
  }

  /** Takes up what an earlier request saved. */
  restore(changes: Changes | null, edits: Edits | null): void {
    this.changes = changes;
    this.edits = edits;
  }

  passOn(laterParts: readonly unknown[]): void {
    this.laterParts = laterParts;
  }

  useBuild(build: View): void {
    this.build = build;
  }

  useEdits(edits: Edits | null): void {
    this.edits = edits;
  }

  rememberQuery(query: string): void {
    this.query = query;
  }

  setTransient(isTransient: boolean): void {
    this.isTransient = isTransient;
  }

  inputState(component: Component, cursor: Cursor, clientId: string = component.clientId(cursor)): InputState {
    let state = this.inputs.get(clientId);
    if (!state) {
      state = new InputState();
      this.inputs.set(clientId, state);
    }
    state.inRow = component.place.idLoop !== null && !component.keepsRowState(cursor);
    return state;
  }

  retainInputs(isWanted: (clientId: string, state: InputState) => boolean): void {
    const all = this.inputs;
    this.inputs = new Map();
    for (const [clientId, state] of all) if (isWanted(clientId, state)) this.inputs.set(clientId, state);
  }

  setAttribute(component: Pick<Component, 'stateKey'>, cursor: Cursor, name: string, value: unknown): void {
    const key = component.stateKey(cursor);
    this.changes ??= new Map();
    this.changes.set(key, (this.changes.get(key) ?? new Map()).set(name, value ?? null));
  }

  /** Lets all that is kept for components follow them to other rows, or go when they do. */
  renameComponents(renamed: Renaming): void {
    renameKeys(this.inputs, renamed);
    if (this.changes) renameKeys(this.changes, renamed);
    this.keptIfAny?.renameComponents(renamed);
  }
}
