/**
 * What application code has added to a view and removed from it, as plain data. The list is kept in the view state and
 * is part of the key under which builds are shared, so no view is ever changed: an edited one is another build.
 * It holds no expression, only the names of those in WEB-INF/expressions.xml.
 */
import type { Blueprint, ExpressionUse } from '../public/new-component.js';
import type { Component } from './component.js';
import type { View } from './view.js';

/** `parent` is a static id. `before` and `removes` are ids of its children. */
export interface Addition {
  readonly parent: string;
  /** Generated ids depend on it, and so not on the other edits. */
  readonly serial: number;
  readonly before: string | null;
  readonly facet: string | null;
  readonly adds: Blueprint | Moved;
}

/** A component of the page that arrives here. A Removal takes it from where it was written. */
export interface Moved {
  /** The component's `key`. */
  readonly moves: number;
}

export interface Removal {
  readonly parent: string;
  readonly removes: string;
}

export type Edit = Addition | Removal;

export class Edits {
  /** Empty when there are none. */
  readonly key: string;
  /** The build that has them, if this request made them. */
  build: View | undefined;

  constructor(readonly list: readonly Edit[]) {
    this.key = list.length === 0 ? '' : JSON.stringify(list);
  }
}

/** What a build knows of the edits that it was made with. */
export interface AppliedEdits {
  readonly key: string;
  /** By serial. For a converter or the like, the component that has it. */
  readonly added: ReadonlyMap<number, Component>;
}

export const idOf = (adds: Addition['adds']): string | ExpressionUse | undefined =>
  'moves' in adds ? undefined : adds.attributes.find(([name]) => name === 'id')?.[1];
