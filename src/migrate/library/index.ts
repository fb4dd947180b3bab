import { COLLECTIONS } from './collections.js';
import { COMPONENTS } from './components.js';
import { CONTROL } from './control.js';
import type { LibraryClass } from './entry.js';
import { FACES } from './faces.js';
import { LANGUAGE } from './language.js';
import { NUMBERS } from './numbers.js';
import { WIDGETS } from './widgets.js';

const ALL = [...LANGUAGE, ...CONTROL, ...COMPONENTS, ...NUMBERS, ...COLLECTIONS, ...FACES, ...WIDGETS];
const BY_JAVA_NAME = new Map(ALL.flatMap((entry) => (entry.java ?? []).map((name) => [name, entry])));

/** By the names that the tables use for one another. */
export const LIBRARY: ReadonlyMap<string, LibraryClass> = new Map(ALL.map((entry) => [entry.name, entry]));

export const libraryClassFor = (qualifiedName: string): LibraryClass | undefined =>
  BY_JAVA_NAME.get(qualifiedName.replace(/^javax\./, 'jakarta.'));
