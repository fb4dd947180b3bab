// Holds the links of the Markdown files to the files and headings that they name.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import t from 'tap';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const pagesIn = (folder, options) =>
  readdirSync(join(ROOT, folder), options)
    .filter((name) => name.endsWith('.md') && !name.includes('node_modules'))
    .map((name) => join(ROOT, folder, name));
const FOLDERS = ['docs', 'bench', 'examples'].filter((folder) => existsSync(join(ROOT, folder)));
const PAGES = [...pagesIn('.'), ...FOLDERS.flatMap((folder) => pagesIn(folder, { recursive: true }))];

const proseOf = (page) => readFileSync(page, 'utf8').replace(/^```.*?^```$/gms, '');

/** Each with the `file` that it names, and its `anchor` if it has one. */
function linksOf(page) {
  const text = proseOf(page).replace(/`[^`\n]*`/g, '');
  return Array.from(text.matchAll(/\]\((?![a-z]+:)([^)#\s]*)(?:#([^)\s]*))?\)/g), ([, path, anchor]) => ({
    file: path === '' ? page : resolve(dirname(page), path),
    anchor,
  }));
}

/** As GitHub makes them. */
const anchorsOf = (page) =>
  Array.from(proseOf(page).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

t.test('every relative link leads to a file, and to a heading in it', async (t) => {
  const links = PAGES.flatMap((page) => linksOf(page).map((link) => ({ page, ...link })));
  t.ok(links.length > 100);
  const broken = links
    .filter(({ file, anchor }) => !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor)))
    .map(({ page, file, anchor = '' }) => `${relative(ROOT, page)}: ${relative(ROOT, file)}#${anchor}`);
  t.strictSame(broken, []);
});

t.test('the index lists every guide and every reference page', async (t) => {
  const listed = linksOf(join(ROOT, 'docs/README.md')).map(({ file }) => file);
  const pages = [...pagesIn('docs/guides'), ...pagesIn('docs/reference')];
  t.strictSame(
    pages.filter((page) => !listed.includes(page)),
    [],
  );
});
