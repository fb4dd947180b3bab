import { PostbackError } from '../errors/error.js';
import { andThen, isPromise } from '../values/maybe-promise.js';
import { callMethod, readNamed, readProperty, writeProperty } from './access.js';
import { Access, type Operation, Procedure } from './link-waiting.js';
import { type Evaluate, type Linked, type Linker, linkAll, type Waiting } from './linked.js';
import { accessorsFor } from './members.js';
import type { Syntax, SyntaxOf } from './syntax.js';
import { toText } from './values/coerce.js';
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
  if (name !== undefined) return linkNamed(getBase, name, linker.waiting);
  const getKey = linker.link(syntax.key).get;
  const access = new Access(linker.waiting, { base: getBase, member: getKey }, readProperty);
  return {
    get: (context, frame) => access.evaluate(context, frame),
    set: (context, value, frame) => writeProperty(getBase(context, frame), getKey(context, frame), value),
    reference: (context, frame) => {
      const object = getBase(context, frame);
      return typeof object === 'object' && object !== null ? { base: object, property: getKey(context, frame) } : null;
    },
    invoke: (context, args) => callMethod(getBase(context), toText(getKey(context)), args),
  };
}

const namedAccess = <C>(waiting: Waiting<C>, base: Evaluate<C>, name: string): Access<C> =>
  new Access(waiting, { base, member: () => name }, readProperty);

/** This is the hot path, so it reads the property itself until a promise has something to do with it. */
function linkNamed<C>(getBase: Evaluate<C>, name: string, waiting: Waiting<C>): Linked<C> {
  const accessors = accessorsFor(name);
  let access: Access<C> | undefined;
  return {
    get: (context, frame) => {
      if (waiting.awaitedBy(context).concerns(name)) {
        access ??= namedAccess(waiting, getBase, name);
        return access.evaluate(context, frame);
      }
      const base = getBase(context, frame);
      const value = readNamed(base, name, accessors);
      if (!isPromise(value)) return value;
      access ??= namedAccess(waiting, getBase, name);
      return access.waitFor(value, base, name, context, frame);
    },
    set: (context, value, frame) => writeProperty(getBase(context, frame), name, value),
    reference: (context, frame) => {
      const base = getBase(context, frame);
      return typeof base === 'object' && base !== null ? { base, property: name } : null;
    },
    invoke: (context, args) => callMethod(getBase(context), name, args),
  };
}

const callByKey: Operation = (base, key, args) => callMethod(base, toText(key), args);

/** On a null object a call gives null as a value, but is an error as an action: a click must not silently do nothing. */
export function linkMethod<C>(syntax: SyntaxOf<'method'>, linker: Linker<C>): Linked<C> {
  const getBase = linker.link(syntax.base).get;
  const getKey = linker.link(syntax.key).get;
  const getArgs = linkAll(syntax.args, linker);
  const access = new Access(linker.waiting, { base: getBase, member: getKey, args: getArgs }, callByKey);
  return {
    get: (context, frame) => access.evaluate(context, frame),
    invoke: (context) => callByKey(getBase(context), getKey(context), getArgs(context)),
  };
}

export function linkAssignment<C>(syntax: SyntaxOf<'assignment'>, linker: Linker<C>): Linked<C> {
  const { set, reference } = linker.link(syntax.target);
  const getValue = linker.link(syntax.value).get;
  const { scope } = linker;
  const assignment = new Procedure<C>(linker.waiting, (context, frame) => {
    if (!set) throw new PostbackError('not-writable', `${nameOf(syntax.target)} cannot be assigned to.`);
    const value = getValue(context, frame);
    const target = reference?.(context, frame);
    const written = target && scope.coerceForWrite ? scope.coerceForWrite(target, value, context) : value;
    // Writing through the reference saves evaluating the object twice, but a Scope's own `set` may do more.
    const isDirect = target && !isScopes(syntax.target);
    const done = isDirect ? writeProperty(target.base, target.property, written) : set(context, written, frame);
    return andThen(done, () => written ?? null);
  });
  return { get: (context, frame) => assignment.evaluate(context, frame) };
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
