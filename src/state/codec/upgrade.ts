/**
 * Brings an instance that another release has stored up to date with its class. JavaScript cannot list a class's fields
 * without running its constructor, which may have effects. So they are read from its source, and the constructor runs
 * only when a stored instance lacks one.
 */

type Fields = Record<string, unknown>;
export type Upgrade = (instance: Fields) => void;

const COMMENT = /\/\/.*|\/\*[\s\S]*?\*\//;
const STRING = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`(?:\\[\s\S]|[^`\\])*`/;
const PATTERN = /(?<=(?:[=(,:!&|?]|=>|return)\s*)\/(?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\n\\[])+\//;
/** Text whose brackets do not count. */
const INERT = new RegExp([COMMENT, STRING, PATTERN].map(({ source }) => source).join('|'), 'g');
/** How compilers write a field for targets that have none. */
const COMPILED_FIELD = /[\w.]*(?:[dD]efineProperty|publicField)\w*\(this,\s*["']([\p{ID_Continue}$]+)["'],?/gu;
/** A name that starts a member of the class's body, and is not that of a method. */
const FIELD =
  /(?:^|[;}]|(?<![=,.?:&|+*/<>(-]\s*)\n)\s*([\p{ID_Start}_$][\p{ID_Continue}$]*)(?=\s*(?:=(?![=>])|;|$)|[ \t]*\r?\n(?!\s*[(.]))/gu;
/** An assignment to `this` that starts a statement, and so does not depend on a condition. */
const ASSIGNMENT =
  /(?:^|[;}]|(?<!(?:\belse|=>|[?:&|]|\b(?:if|for|while)\s*\(\))\s*)\n)\s*this\.([\p{ID_Continue}$]+)\s*=(?!=)/gu;

/** Undefined when an instance with these keys fits the class as it is. */
export function upgradeOf(prototype: object, keys: readonly string[]): Upgrade | undefined {
  const declared = new Set<string>();
  const computed = new Set<string>();
  for (let level = prototype; level && level !== Object.prototype; level = Object.getPrototypeOf(level)) {
    for (const name of declaredFields(Function.prototype.toString.call(level.constructor))) declared.add(name);
    for (const [name, { set }] of Object.entries(Object.getOwnPropertyDescriptors(level))) if (!set) computed.add(name);
  }
  let added = [...declared].filter((name) => !keys.includes(name) && !(name in prototype));
  // A field that has become a getter or a method would hide it.
  const replaced = keys.filter((key) => computed.has(key) && !declared.has(key));
  if (added.length + replaced.length === 0) return undefined;
  return (instance) => {
    for (const key of replaced) delete instance[key];
    const fresh = added.length > 0 ? freshInstance(prototype) : undefined;
    // A field that is not enumerable, or holds a function, is missing because it is never stored.
    if (fresh) added = added.filter((name) => Object.keys(fresh).includes(name) && typeof fresh[name] !== 'function');
    for (const name of added) instance[name] = fresh ? initialValue(fresh[name], fresh, instance) : null;
  };
}

/** A constructor that needs its arguments tells nothing, and then new fields are null, as in Java. */
function freshInstance(prototype: object): Fields | undefined {
  try {
    return new (prototype.constructor as new () => Fields)();
  } catch {
    return undefined;
  }
}

function initialValue(value: unknown, fresh: Fields, instance: Fields): unknown {
  // These were worked out from arguments that the constructor was not given.
  if (value === undefined || Number.isNaN(value) || (typeof value === 'string' && value.includes('undefined')))
    return null;
  return value === fresh ? instance : value;
}

/** The fields that every instance gets: those of the class's body, and those that its constructor always assigns. */
export function declaredFields(source: string): string[] {
  const code = source
    .replace(COMPILED_FIELD, 'this.$1 = (')
    .replace(INERT, (text) => (/^\/[/*]/.test(text) ? '' : '""'));
  const members = outline(code, bodyStart(code));
  const names = [...members.text.matchAll(FIELD)];
  const own = /(?<![\w$.#])constructor\s*\(\)\s*\{/.exec(members.text);
  if (own) {
    const start = members.places[own.index + own[0].length - 1] as number;
    names.push(...outline(code, start).text.matchAll(ASSIGNMENT));
  }
  return names.map(([, name]) => name as string).filter((name) => !['static', 'async', 'get', 'set'].includes(name));
}

/** The first brace outside the round brackets of `extends`. */
function bodyStart(code: string): number {
  let at = 0;
  for (let depth = 0; at < code.length && (depth > 0 || code[at] !== '{'); at++)
    depth += Number(code[at] === '(') - Number(code[at] === ')');
  return at;
}

/** What stands directly inside the brace at `start`, with inner brackets emptied, and where each character came from. */
function outline(code: string, start: number): { text: string; places: number[] } {
  const places: number[] = [];
  for (let at = start + 1, depth = 0; at < code.length; at++) {
    if (')]}'.includes(code[at] as string) && --depth < 0) break;
    if (depth === 0) places.push(at);
    if ('([{'.includes(code[at] as string)) depth++;
  }
  return { text: places.map((at) => code[at]).join(''), places };
}
