import type { Manifest } from '../files/manifest.js';
import { decodeText } from '../files/text.js';

const COMMENTS_AND_STRINGS =
  /\/\/.*|\/\*[\s\S]*?\*\/|\\.|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\[\s\S])*`/g;
const DEFAULT_EXPORT = /\bexport\s+default\s+([\w$]+)|\bexport\s*\{[^}]*?([\w$]+)\s+as\s+default\b/;
const CUSTOM_ELEMENT = /\bextends\s+HTML\w*Element\b/;

/** The module that runs on the server for a composite. A browser script of the same name is none. */
export function backingScriptOf(manifest: Manifest, compositePath: string): string | null {
  const stem = compositePath.replace(/\.[^./]*$/, '');
  if (manifest.has(`${stem}.ts`)) return `${stem}.ts`;
  return [`${stem}.js`, `${stem}.mjs`].find((path) => manifest.has(path) && exportsClass(manifest, path)) ?? null;
}

/** Also true of a script that a NAME.ts takes precedence over: that is most likely its compiled form. */
export function isBackingScript(manifest: Manifest, path: string): boolean {
  const composite = path.replace(/\.m?js$/, '.xhtml');
  return composite !== path && manifest.has(composite) && exportsClass(manifest, path);
}

/** Judged from the text, because a browser script must never be run here. */
function exportsClass(manifest: Manifest, path: string): boolean {
  const code = decodeText(manifest.read(path), path).replace(COMMENTS_AND_STRINGS, ' ');
  const exported = DEFAULT_EXPORT.exec(code);
  if (!exported) return false;
  const name = (exported[1] ?? (exported[2] as string)).replaceAll('$', '\\$');
  const start = name === 'class' ? 'export\\s+default\\s+class' : `class\\s+${name}|${name}\\s*=\\s*class`;
  const heading = new RegExp(`(?<![\\w$])(?:${start})(?![\\w$])[^{]*`).exec(code);
  return heading !== null && !CUSTOM_ELEMENT.test(heading[0]);
}
