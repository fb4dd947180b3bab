/** Guards that stood in Java code, where only `postback migrate` could see them. It leaves a note for each. */
import type { Warning } from '../errors/error.js';
import type { Manifest } from '../files/manifest.js';

export const UNENFORCED_FOLDER = 'unenforced';

/** A note counts until it is emptied or deleted, or until there is a filter module of its name. */
export function unenforcedNotes(manifest: Manifest): Warning[] {
  const filters = manifest.under('/WEB-INF/filters').map(nameOf);
  return manifest.under(`/WEB-INF/${UNENFORCED_FOLDER}`).flatMap((file) => {
    const note = manifest.read(file).toString().trim().replace(/\s+/g, ' ');
    if (note === '' || filters.includes(nameOf(file))) return [];
    const message = `${note} Once it is, empty ${file.slice(1)}.`;
    return { code: 'unenforced-security', message, location: { file, line: 1, column: 1 } };
  });
}

const nameOf = (file: string): string => file.replace(/.*\/|\.\w+$/g, '').toLowerCase();
