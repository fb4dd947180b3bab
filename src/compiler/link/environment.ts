import type { Component } from '../../view/tree/component.js';
import type { Premise } from '../../view/tree/tag.js';
import type { Attribute, Site, Trail, Value } from '../../view/tree/value.js';
import type { ParsedNode, Tag } from '../parse/parsed.js';

/** All that is in force at one place while a view is built. It never changes, so anything may keep it for later. */
export interface Environment {
  readonly names: Name | null;
  /** The composite whose file holds this place. */
  readonly composite: EnclosingComposite | null;
  /** This use of the file that holds this place. */
  readonly frame: object;
  /** Where ui:insert looks, in order. */
  readonly clients: readonly TemplateClient[];
  /** The definitions that are being inserted, none of which may insert itself. */
  readonly inserting: readonly (readonly ParsedNode[])[];
  readonly trail: Trail | null;
  /** A hash of the way here, from which ids are generated. */
  readonly path: number;
  /** Inside c:catch: the name under which an error is kept. */
  readonly catcher: string | null;
  /** In a branch that a survey has merely assumed to be taken. */
  readonly assumed: boolean;
  /** Inside c:forEach. */
  readonly isRepeated: boolean;
  /** How many loops and `rendered` attributes around this place may keep it from being rendered. */
  readonly guards: number;
  /** The innermost build-time choice that has led here. */
  readonly premise: Premise | null;
}

/** What `cc` means in the file of a composite. */
export interface EnclosingComposite {
  readonly component: Component;
  readonly library: string | null;
  /** `note` hears of each attribute that an expression uses. */
  variable(site: Site, note: (value: Value) => Value): Value;
}

/** An alias (ui:param, c:set, an attribute of a tag file) or the variable of a loop. The innermost comes first. */
export type Name = { readonly name: string; readonly outer: Name | null } & (
  | { readonly alias: Attribute; readonly loop?: undefined }
  | { readonly loop: object; readonly alias?: undefined }
);

/** A ui:composition, ui:decorate or use of a tag file, with what it defines. */
export interface TemplateClient {
  readonly tag: Tag;
  /** By name. The body outside all definitions has the name null. */
  readonly definitions: ReadonlyMap<string | null, readonly ParsedNode[]>;
  readonly frame: object;
  readonly composite: EnclosingComposite | null;
  /** It is a ui:insert, offering its own content to the definition that has replaced it. */
  readonly isDefault?: boolean;
}

export const EMPTY_ENVIRONMENT: Environment = Object.freeze({
  names: null,
  composite: null,
  frame: {},
  clients: [],
  inserting: [],
  trail: null,
  path: 0,
  catcher: null,
  assumed: false,
  isRepeated: false,
  guards: 0,
  premise: null,
});

/** Written out, because spreading is several times slower, and this runs for most components. */
export function withGuards(environment: Environment, guards: number): Environment {
  const { names, composite, frame, clients, inserting, trail, path, catcher, assumed, isRepeated, premise } =
    environment;
  return { names, composite, frame, clients, inserting, trail, path, catcher, assumed, isRepeated, guards, premise };
}
