import { PostbackError } from '../errors/error.js';
import { andThen } from '../values/maybe-promise.js';
import { callMethod, readNamed, readProperty, writeProperty } from './access.js';
import { type Evaluate, type Frame, type Linked, type Linker, linkAll } from './linked.js';
import { accessorsFor } from './members.js';
import type { Syntax, SyntaxOf } from './syntax.js';
import { toText } from './values/coerce.js';
import type { Reference } from './values/expression.js';
import { isForbiddenName } from './values/kinds.js';

/** The key, if it is written out and needs none of the checks that `readProperty` makes. */
function plainName(key: Syntax): string | undefined {
  if (key.kind !== 'literal' || typeof key.value !== 'string') return undefined;
  return isForbiddenName(key.value) || /^[+-]?\d/.test(key.value) ? undefined : key.value;
}

export function linkProperty<C>(syntax: SyntaxOf<'property'>, linker: Linker<C>): Linked<C> {
  const base = linker.link(syntax.base);
  const name = plainName(syntax.key);
  const member = name === undefined ? undefined : base.member?.(name);
  if (member) return member;

  const getBase = base.get;
  if (name !== undefined) return linkNamed(getBase, name);
  const getKey = linker.link(syntax.key).get;
  return {
    get: (context, frame) => {
      const object = getBase(context, frame);
      return object === null ? null : readProperty(object, getKey(context, frame));
    },
    set: (context, value, frame) => writeProperty(getBase(context, frame), getKey(context, frame), value),
    reference: (context, frame) => {
      const object = getBase(context, frame);
      return typeof object === 'object' && object !== null ? { base: object, property: getKey(context, frame) } : null;
    },
    invoke: (context, args) => callMethod(getBase(context), toText(getKey(context)), args),
  };
}

function linkNamed<C>(getBase: Evaluate<C>, name: string): Linked<C> {
  const accessors = accessorsFor(name);
  return {
    get: (context, frame) => readNamed(getBase(context, frame), name, accessors),
    set: (context, value, frame) => writeProperty(getBase(context, frame), name, value),
    reference: (context, frame) => {
      const base = getBase(context, frame);
      return typeof base === 'object' && base !== null ? { base, property: name } : null;
    },
    invoke: (context, args) => callMethod(getBase(context), name, args),
  };
}

/** On a null object a call gives null as a value, but is an error as an action: a click must not silently do nothing. */
export function linkMethod<C>(syntax: SyntaxOf<'method'>, linker: Linker<C>): Linked<C> {
  const getBase = linker.link(syntax.base).get;
  const getKey = linker.link(syntax.key).get;
  const getArgs = linkAll(syntax.args, linker);
  const call = (object: unknown, context: C, frame?: Frame): unknown =>
    callMethod(object, toText(getKey(context, frame)), getArgs(context, frame));
  return {
    get: (context, frame) => {
      const object = getBase(context, frame);
      return object === null ? null : call(object, context, frame);
    },
    invoke: (context) => call(getBase(context), context),
  };
}

export function linkAssignment<C>(syntax: SyntaxOf<'assignment'>, linker: Linker<C>): Linked<C> {
  const { set, reference } = linker.link(syntax.target);
  const getValue = linker.link(syntax.value).get;
  const { scope } = linker;
  const coerce = (target: Reference | null | undefined, value: unknown): unknown =>
    target && scope.coerceForWrite ? scope.coerceForWrite(target, value) : value;
  return {
    get: (context, frame) => {
      if (!set) throw new PostbackError('not-writable', `${nameOf(syntax.target)} cannot be assigned to.`);
      return andThen(getValue(context, frame), (value) => {
        const target = reference?.(context, frame);
        const written = coerce(target, value);
        // Writing through the reference saves evaluating the object twice, but a Scope's own `set` may do more.
        if (target && !isScopes(syntax.target)) writeProperty(target.base, target.property, written);
        else set(context, written, frame);
        return written ?? null;
      });
    },
  };
}

/** Whether the target may have been linked by the Scope: a name, or names joined by dots. */
function isScopes(target: Syntax): boolean {
  if (target.kind !== 'property') return target.kind === 'variable';
  return plainName(target.key) !== undefined && isScopes(target.base);
}

function nameOf(target: Syntax): string {
  const name = target.kind === 'property' ? plainName(target.key) : target.kind === 'variable' && target.name;
  return name ? `"${name}"` : 'This';
}
