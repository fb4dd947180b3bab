/** Joins two values of a response header, so that neither is lost or weakened. */

type Value = string | string[];

/** These describe the body, which only its sender knows. */
const OF_THE_BODY =
  /^(?:content-(?:type|length|encoding|disposition|range)|accept-ranges|etag|last-modified|location)$/;
/** Each of several counts by itself. A browser enforces every policy that it is sent. */
const REPEATABLE = /^(?:set-cookie|content-security-policy(?:-report-only)?|link|server-timing|www-authenticate)$/;
/** The directives of Cache-Control that a stricter one contradicts. */
const OVERRULED: Readonly<Record<string, RegExp>> = {
  'no-store': /^(?:public|immutable|max-age|s-maxage|stale-)/,
  'no-cache': /^(?:immutable|max-age=[1-9]|s-maxage|stale-)/,
  private: /^(?:public|s-maxage)/,
};

/** `theirs` is what an embedding server has set. Where two values cannot both hold, it stands. */
export function combinedHeader(name: string, theirs: string[], ours: Value): Value {
  if (OF_THE_BODY.test(name)) return ours;
  if (REPEATABLE.test(name)) return [...new Set([...theirs, ours].flat())];
  if (name === 'vary') return joinedLists(theirs, ours);
  return name === 'cache-control' ? strictestCaching(theirs, ours) : theirs.join(', ');
}

const itemsOf = (values: (Value | undefined)[]): string[] =>
  values.flat().flatMap((value) => value?.match(/(?:"[^"]*"|[^\s,])+/g) ?? []);

/** Each name once, in the spelling in which it came first. */
export function joinedLists(...lists: (Value | undefined)[]): string {
  const names = itemsOf(lists);
  if (names.includes('*')) return '*';
  const keys = names.map((name) => name.toLowerCase());
  return names.filter((_, index) => keys.indexOf(keys[index] as string) === index).join(', ');
}

export function strictestCaching(...values: (Value | undefined)[]): string {
  const all = [...new Set(itemsOf(values).map((directive) => directive.toLowerCase()))];
  const isOverruled = (directive: string): boolean => {
    const [name, seconds] = directive.split('=');
    const isShorter = (other: string): boolean =>
      other.startsWith(`${name}=`) && Number(other.split('=')[1]) < Number(seconds);
    return all.some(
      (other) => isShorter(other) || (Object.hasOwn(OVERRULED, other) && OVERRULED[other]?.test(directive)),
    );
  };
  return all.filter((directive) => !isOverruled(directive)).join(', ');
}
