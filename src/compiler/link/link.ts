/** Decides what each name in an expression means at the place where it is used. */

import type { BeanDefinition } from '../../beans/definitions.js';
import { coerceForWrite } from '../../beans/property-types.js';
import { link, linkSyntax, type Reference, type Scope, toText, type Waiting } from '../../el/index.js';
import type { Escape } from '../../markup/escape.js';
import { hashText } from '../../values/hash.js';
import { type Cursor, LoopStatus } from '../../view/state/cursor.js';
import type { Component, Loop } from '../../view/tree/component.js';
import type { RowRange } from '../../view/tree/row-range.js';
import {
  type Attribute,
  combine,
  computed,
  fixed,
  NULL,
  type Origin,
  type Site,
  type Value,
  withMembers,
} from '../../view/tree/value.js';
import type { ParsedText } from '../parse/parsed.js';
import { EMPTY_ENVIRONMENT, type Environment } from './environment.js';
import { globalVariable, scopedVariable } from './variables.js';

const WAITING: Waiting<Cursor> = {
  awaitedBy: (cursor) => cursor.exchange.awaited,
  rowsOf(innermost) {
    const rows: unknown[] = [];
    for (let cursor = innermost; cursor.parent; cursor = cursor.parent) rows.push(cursor.index, cursor.item);
    return rows;
  },
};

const coerceAt = (reference: Reference, value: unknown, { exchange }: Cursor): unknown =>
  coerceForWrite(reference, value, exchange.awaited);

/** Text together with the names in force where it was written. */
export class WrittenAttribute implements Attribute {
  constructor(
    private readonly text: ParsedText,
    private readonly environment: Environment,
    /** It defines an alias, so a loop variable in it means the loop around the definition, if that is still running. */
    private readonly isAlias = false,
  ) {}

  get literal(): string | undefined {
    return this.text.literal;
  }

  get origin(): Origin {
    return { location: this.text.location, text: this.text.template.source, trail: this.environment.trail };
  }

  link(site: Site): Value {
    const { text } = this;
    if (text.literal !== undefined) return signedConstant(text.literal, this.origin, text.hash);
    const scope = new SiteScope(text, this.environment, site, this.isAlias);
    const { id, services } = site.component.view;
    const links = text.location.file === id || !isPlain(text) ? undefined : services.shared.links;
    const shared = links?.get(text.template) as SharedLink | undefined;
    if (shared?.names.every((name) => scope.isGlobal(name)))
      return withMembers(shared.linked, { origin: this.origin, signature: text.hash, beans: shared.beans });

    const linked: Value = text.scriptEscapes ? linkScript(text, scope) : link(text.template, scope, WAITING);
    const { names, signature, beans } = scope;
    if (links && names.every((name) => scope.isGlobal(name))) {
      links.set(text.template, { names, linked, beans });
      scope.leavePlace();
    }
    return withMembers(linked, { origin: this.origin, signature, beans });
  }
}

/** An expression of a template or a composite that names only beans and their like is linked once for all views. */
interface SharedLink {
  readonly names: readonly string[];
  readonly linked: Value;
  readonly beans: Value['beans'];
}

/** Other texts have the same template as this, and these may differ between them. */
const isPlain = ({ functions, variables, scriptEscapes }: ParsedText): boolean =>
  !functions && !variables && !scriptEscapes;

const NOWHERE = { loop: null } as Site;
const DEPENDS_ON_PLACE = /^(cc|compositeComponent|component|resource)$/;

/** Written out, because V8 gives an object that is made by spreading several times the memory. */
function signedConstant(value: unknown, origin: Origin, signature: number): Value {
  const { get, constant } = fixed(value);
  return { get, constant, origin, signature };
}

function linkScript({ template, scriptEscapes }: ParsedText, scope: Scope<Cursor>): Value {
  const escapes = [...(scriptEscapes ?? [])];
  const escapeOf = template.parts.map((part) => (typeof part === 'string' ? undefined : (escapes.shift() as Escape)));
  const parts = template.parts.map((part) =>
    typeof part === 'string' ? fixed(part) : linkSyntax(part, scope, WAITING),
  );
  return combine(parts, (...values) => values.map((value, i) => escapeOf[i]?.(toText(value)) ?? value).join(''));
}

class SiteScope implements Scope<Cursor> {
  /** Those that the expression has asked for. */
  readonly names: string[] = [];
  signature: number;
  beans: BeanDefinition[] | undefined;
  readonly coerceForWrite = coerceAt;

  constructor(
    private readonly text: ParsedText,
    private environment: Environment,
    private site: Site,
    private readonly isAlias: boolean,
  ) {
    this.signature = text.hash;
  }

  function(prefix: string, name: string): ReturnType<Scope<Cursor>['function']> {
    return this.text.functions?.get(`${prefix}:${name}`);
  }

  /** What has been linked refers to its scope, and a link that is shared must not keep its first view in memory. */
  leavePlace(): void {
    this.environment = EMPTY_ENVIRONMENT;
    this.site = NOWHERE;
  }

  /** Nothing at this place gives the name a meaning of its own. */
  isGlobal(name: string): boolean {
    for (let entry = this.environment.names; entry; entry = entry.outer)
      if (entry.name === name && entry.alias) return false;
    const { loop, innerLoop = null } = this.site;
    return !DEPENDS_ON_PLACE.test(name) && !loopDeclaring(name, loop) && !loopDeclaring(name, innerLoop);
  }

  variable(name: string): Value {
    const { site, environment, text } = this;
    this.names.push(name);
    if (text.variables?.has(name)) return fixed(text.variables.get(name));
    for (let entry = environment.names; entry; entry = entry.outer) {
      if (entry.name !== name) continue;
      if (entry.alias) return this.#note(entry.alias.link(site));
      const written = findLoop(site.loop, (loop) => loop.origin === entry.loop);
      if (written && this.isAlias) return loopVariable(written, name);
      if (written) break;
    }
    const loop = loopDeclaring(name, site.loop);
    if (loop) return loopVariable(loop, name);
    if (name === 'cc' || name === 'compositeComponent') {
      if (!environment.composite) return fixed(null);
      this.#note({
        ...NULL,
        signature: roundaboutSignature(this.text.template.source, environment.composite.component),
      });
      return environment.composite.variable(site, (value) => this.#note(value));
    }
    const global = globalVariable(name, site, environment.composite?.library ?? null);
    if (global) return this.#note(global);
    const inner = loopDeclaring(name, site.innerLoop ?? null);
    return inner ? loopVariable(inner, name) : scopedVariable(name);
  }

  #note(value: Value): Value {
    if (value.signature !== undefined) this.signature = hashText(String(value.signature), this.signature);
    for (const bean of value.beans ?? []) if (!this.beans?.includes(bean)) this.beans = [...(this.beans ?? []), bean];
    return value;
  }
}

function findLoop(innermost: Loop | null, matches: (loop: Loop) => boolean): Loop | null {
  let loop = innermost;
  while (loop && !matches(loop)) loop = loop.outer;
  return loop;
}

function loopDeclaring(name: string, innermost: Loop | null): Loop | null {
  return findLoop(
    innermost,
    (loop) => loop.variable === name || loop.statusVariable === name || loop.otherVariables?.has(name) === true,
  );
}

/** Outside the loop's rows, which includes build time, it is null. */
function loopVariable(loop: Loop, name: string): Value {
  if (loop.variable !== name) {
    const other = loop.otherVariables?.get(name);
    return computed((cursor) => {
      const own = cursor.of(loop);
      return own && (other ? (other(own) ?? null) : new LoopStatus(own.range as RowRange, own.index));
    });
  }
  return {
    get: (cursor) => (cursor.loop === loop ? cursor.item : (cursor.of(loop)?.item ?? null)),
    // Java lets a page do this, to no effect.
    set: ({ exchange: { request, viewId } }) =>
      request.log.warn({ code: 'not-writable', view: viewId }, `Writing to the loop variable ${name} changes nothing`),
  };
}

/** An attribute that a page gave to a composite, for use inside it: the loops at the composite's tag count first. */
export function anchored(attribute: Attribute, at: Site): Attribute {
  return {
    origin: attribute.origin,
    literal: attribute.literal,
    link: (site) =>
      attribute.link({ component: site.component, loop: at.loop, innerLoop: site.innerLoop ?? site.loop }),
  };
}

export function constantAttribute(value: unknown, origin: Origin): Attribute {
  const linked = signedConstant(value, origin, hashText(String(value)));
  return { origin, literal: typeof value === 'string' ? value : undefined, link: () => linked };
}

/** The uses of `cc` that name no single attribute, such as `cc.parent.attrs.save` and `cc.attrs[name]`. */
const ROUNDABOUT = /\b(?:cc|compositeComponent)\b(?!\.(?:attrs(?:\.|\[['"])|id\b|clientId\b|childCount\b))/;

/** Such an expression may reach any attribute of its composite, or of one around that. */
function roundaboutSignature(source: string, composite: Component): number | undefined {
  if (!ROUNDABOUT.test(source)) return undefined;
  let all = '';
  for (let outer: Component | null = composite; outer; outer = outer.parent) {
    if (outer.composite || outer === composite) all += signaturesOf(outer, [...outer.attributes.keys()].sort());
  }
  return hashText(all);
}

export function signaturesOf(component: Component, names: readonly string[]): string {
  return String(
    names.filter((name) => component.has(name)).map((name) => name + component.writtenAttribute(name).signature),
  );
}
