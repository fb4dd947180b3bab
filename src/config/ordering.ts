/** The order of faces-config files, as "Ordering of Artifacts" in the specification has it. */
import type { ConfigElement } from './config-element.js';

const nameOf = (root: ConfigElement): string | undefined => root.optional('name');

/** Where a file asks to be: relative to names, and to all others. */
function wishes(root: ConfigElement, side: 'before' | 'after'): { names: string[]; others: boolean } {
  const sides = root.all('ordering').flatMap((ordering) => ordering.all(side));
  return {
    names: sides.flatMap((one) => one.texts('name')),
    others: sides.flatMap((one) => one.all('others')).length > 0,
  };
}

/** `main` is WEB-INF/faces-config.xml, which is always last. The others keep their order where nothing is asked. */
export function inConfiguredOrder(others: readonly ConfigElement[], main: ConfigElement | undefined): ConfigElement[] {
  const absolute = main?.child('absolute-ordering');
  // The specification has these ignored.
  for (const root of absolute ? [...others, main] : [main]) root?.accept('ordering');
  return [...(absolute ? absolutely(others, absolute) : relatively(others)), ...(main ? [main] : [])];
}

/** Without `<others/>`, a file that is not named is left out. */
function absolutely(roots: readonly ConfigElement[], ordering: ConfigElement): ConfigElement[] {
  const named = ordering.texts('name');
  const isMeant = (entry: ConfigElement, name = ''): boolean =>
    entry.name === 'name' ? entry.text === name : !named.includes(name);
  return [
    ...new Set(ordering.all('name', 'others').flatMap((entry) => roots.filter((root) => isMeant(entry, nameOf(root))))),
  ];
}

function relatively(roots: readonly ConfigElement[]): ConfigElement[] {
  const all = roots.map((root) => ({
    root,
    name: nameOf(root) ?? '',
    before: wishes(root, 'before'),
    after: wishes(root, 'after'),
  }));
  type File = (typeof all)[number];
  const precedes = (a: File, b: File): boolean => a.before.names.includes(b.name) || b.after.names.includes(a.name);
  /** The file, and those that must come before it (or after it, with the arguments swapped). */
  const reach = (file: File, leads: typeof precedes): Set<File> => {
    const found = new Set([file]);
    for (const known of found) for (const other of all) if (leads(other, known)) found.add(other);
    return found;
  };
  const first = new Set(all.flatMap((file) => (file.before.others ? [...reach(file, precedes)] : [])));
  const last = new Set(all.flatMap((file) => (file.after.others ? [...reach(file, (a, b) => precedes(b, a))] : [])));
  const group = (file: File): number => (first.has(file) ? 0 : last.has(file) ? 2 : 1);
  const waiting = all.toSorted((a, b) => group(a) - group(b));
  const ordered: ConfigElement[] = [];
  while (waiting.length > 0) {
    const next = waiting.findIndex((file) => !waiting.some((other) => other !== file && precedes(other, file)));
    if (next < 0) {
      const names = waiting.map(({ root }) => root.location.file).join(', ');
      waiting[0]?.root.fail(`The <ordering> of these files runs in a circle: ${names}.`);
    }
    ordered.push((waiting.splice(next, 1)[0] as File).root);
  }
  return ordered;
}
