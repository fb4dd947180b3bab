/** The built-in PrimeFaces and OmniFaces tags. An application that names none of them loads nothing of theirs. */
import { readdirSync, readFileSync } from 'node:fs';
import type { Settings } from '../config/settings.js';
import type { Manifest } from '../files/manifest.js';
import type { Library } from '../library/index.js';
import { OptionalPackages } from './optional-packages.js';

export interface Widgets {
  readonly libraries: readonly Library[];
  /** By `library/name`. */
  readonly resources: ReadonlyMap<string, Buffer>;
}

const BROWSER_FILES = new URL('../browser/widgets/', import.meta.url);
const MARKUP = /\.(x?html?|xml|jspx|inc)$/i;
const SCRIPT = /\.[cm]?[jt]s$/;

/** Files of PrimeFaces that pages load by hand. Here each widget brings what it needs, so they are empty. */
const NOT_NEEDED = ['components.js', 'components.css', 'jquery/jquery-plugins.js'];

const NAMES_WIDGETS = /primefaces|omnifaces|springframework\.org\/security/;
const USES_JQUERY = /(?<![\w$.])(\$|jQuery)(\(|\.[a-z])/;
/** Not PrimeFaces's own copy: pages that name that also count on it being the first script. */
const LOADS_JQUERY = /\b(name|src)\s*=\s*["'](?!jquery\/jquery\.js)[^"']*\bjquery([-.]\d[\d.]*)?(\.slim)?(\.min)?\.js/i;
const USES_ICONS = /\bpi-[a-z]|\bui-icon-[a-z]/;
const HAS_STYLES = /<style\b|outputStylesheet|["']stylesheet["']/;

export async function loadWidgets(manifest: Manifest, { jquery }: Settings): Promise<Widgets> {
  const markup = [...manifest.paths()].filter((path) => MARKUP.test(path));
  const scripts = [...manifest.paths()].filter((path) => SCRIPT.test(path));
  const modules = scripts.filter((path) => path.startsWith('/WEB-INF/'));
  const mention = (paths: readonly string[], pattern: RegExp): boolean =>
    paths.some((path) => pattern.test(asciiOf(manifest, path)));
  if (!mention([...markup, ...modules], NAMES_WIDGETS)) return { libraries: [], resources: new Map() };

  const files = readdirSync(BROWSER_FILES, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.(js|css)$/.test(name))
    .map((name) => name.replaceAll('\\', '/'));
  const browserCode = [...markup, ...scripts.filter((path) => !modules.includes(path))];
  const packages = new OptionalPackages(manifest.root);
  const contents = new Map([
    ...files.map((name) => [name, readFileSync(new URL(name, BROWSER_FILES))] as const),
    ...packages.browserFiles(),
    ...NOT_NEEDED.map((name) => [name, Buffer.alloc(0)] as const),
  ]);
  const { widgetLibraries } = await import('../widgets/index.js');
  const libraries = widgetLibraries({
    files: new Set(contents.keys()),
    hasPackage: (name) => packages.folderOf(name) !== undefined,
    require: (name) => packages.require(name),
    needsJquery:
      jquery === 'auto' ? !mention(markup, LOADS_JQUERY) && mention(browserCode, USES_JQUERY) : jquery === 'always',
    needsIcons: mention([...markup, ...modules], USES_ICONS),
    isUnstyled: !mention(markup, HAS_STYLES),
  });
  const resources = new Map([...contents].map(([name, content]) => [`primefaces/${name}`, content]));
  return { libraries, resources };
}

/** Whether an edit of a file of markup leaves what `loadWidgets` finds in it as it was. */
export function asksTheSameOfWidgets(before: Buffer, now: Buffer): boolean {
  const [one, other] = [ascii(before), ascii(now)];
  return [NAMES_WIDGETS, USES_JQUERY, LOADS_JQUERY, USES_ICONS, HAS_STYLES].every(
    (sign) => sign.test(one) === sign.test(other),
  );
}

/** A file that cannot be read is reported where it is needed. */
function asciiOf(manifest: Manifest, path: string): string {
  try {
    return ascii(manifest.read(path));
  } catch {
    return '';
  }
}

/** Enough to find ASCII words in any encoding, UTF-16 too. */
function ascii(bytes: Buffer): string {
  return bytes.includes(0) ? bytes.toString('latin1').replaceAll('\0', '') : bytes.toString('latin1');
}
