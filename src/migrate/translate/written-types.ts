/** Java's types as TypeScript. Type variables, Object and the classes of unknown libraries are `any`. */

import type { JavaClass, JavaType } from '../java/model.js';
import { bindingsOf, boxed, OBJECT } from '../java/types.js';
import { CONTEXT } from '../library/faces.js';

/** Names a class, and notes that the module needs its type. */
export type Mention = (type: JavaClass) => string;

export function writtenType(type: JavaType, mention: Mention): string {
  const inner = (each: JavaType | undefined, isElement: boolean): string => {
    const written = writtenType(each ?? OBJECT, mention);
    return isElement && /=>|^typeof /.test(written) ? `(${written})` : written;
  };
  if (type.own) return type.own.kind === 'annotation' ? 'any' : mention(type.own);
  if (type.kind === 'array') return `${inner(type.args[0], true)}[]`;
  if (type.kind === 'primitive') return type.name === 'void' ? 'void' : inner(boxed(type), false);
  if (!type.library) return 'any';
  const bindings = bindingsOf(type);
  return type.library.written.replace(
    /\$([A-Z])(\[)?/g,
    (_, name, bracket = '') => inner(bindings.get(name), !!bracket) + bracket,
  );
}

export function nullableType(type: JavaType, mention: Mention): string {
  const written = writtenType(type, mention);
  if (type.kind === 'primitive' || written === 'any') return written;
  return `${written.includes('=>') && written.startsWith('(') ? `(${written})` : written} | null`;
}

/** What Faces hands to a method is never null, and saying so spares each use an exclamation mark. */
export function isNeverNull({ kind, library }: JavaType): boolean {
  return (
    kind === 'primitive' ||
    library?.written === CONTEXT ||
    /Event$|^(UIComponent|FilterChain)$/.test(library?.name ?? '')
  );
}

export const isAny = (type: JavaType): boolean => writtenType(type, () => '') === 'any';
