import { type Dirent, readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import { join } from 'node:path';
import { PostbackError } from '../errors/error.js';

/** A mounted volume has a lost+found that only root may read. */
const SKIPPED = new Set(['node_modules', 'lost+found']);

/** The disk path of every file under a folder, by its path from there. Empty when there is no such folder. */
export function walk(folder: string): Map<string, string> {
  const files = new Map<string, string>();
  const visit = (disk: string, path: string, above: readonly string[]): void => {
    const real = realpathSync.native(disk);
    // A link to a folder that holds one we are in would lead back here.
    if (above.some((ancestor) => join(ancestor, '/').startsWith(join(real, '/')))) return;
    for (const entry of list(disk)) {
      if (entry.name.startsWith('.') || SKIPPED.has(entry.name)) continue;
      const onDisk = join(disk, entry.name);
      const inManifest = `${path}/${entry.name.normalize('NFC')}`;
      const target = entry.isSymbolicLink() ? follow(onDisk) : entry;
      if (target?.isDirectory()) visit(onDisk, inManifest, [...above, real]);
      else if (target?.isFile()) files.set(inManifest, onDisk);
    }
  };
  if (follow(folder)?.isDirectory()) visit(folder, '', []);
  return files;
}

/** What is at a path, through any links. Undefined when nothing is, or a link dangles or loops. */
export function follow(disk: string): Stats | undefined {
  try {
    return statSync(disk);
  } catch (cause) {
    if (['ENOENT', 'ENOTDIR', 'ELOOP'].includes(systemCode(cause))) return undefined;
    throw unreadable(disk, cause);
  }
}

export function unreadable(disk: string, cause: unknown): PostbackError {
  const code = systemCode(cause);
  const reason = code === 'EACCES' ? 'this user may not read it' : code === 'ENOENT' ? 'it is no longer there' : code;
  return new PostbackError('unreadable-file', `${disk} cannot be read: ${reason}.`, { cause });
}

function list(disk: string): Dirent[] {
  try {
    return readdirSync(disk, { withFileTypes: true });
  } catch (cause) {
    throw unreadable(disk, cause);
  }
}

function systemCode(cause: unknown): string {
  return (cause as NodeJS.ErrnoException).code ?? String(cause);
}
