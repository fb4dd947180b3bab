import { toText } from '../el/index.js';
import { PostbackError } from '../errors/error.js';

/** The texts of one base name in one locale, inherited ones included. All requests share it, so it is read-only. */
export class Bundle extends Map<string, string> {
  /** `files` go from the most general to the most specific. */
  constructor(files: readonly ReadonlyMap<string, string>[]) {
    super();
    for (const file of files) for (const [key, text] of file) super.set(key, text);
  }

  /** What a page shows: a missing key stands out as `???key???`. */
  override get(key: unknown): string {
    const name = typeof key === 'string' ? key : toText(key);
    return super.get(name) ?? `???${name}???`;
  }

  /** Pages call this method of Java's ResourceBundle. */
  getString(key: unknown): string {
    return this.get(key);
  }

  lookup(key: string): string | undefined {
    return super.get(key);
  }

  override set(): never {
    return refuseChange();
  }

  override delete(): never {
    return refuseChange();
  }

  override clear(): never {
    return refuseChange();
  }
}

function refuseChange(): never {
  throw new PostbackError('not-writable', 'A resource bundle is read-only.');
}
