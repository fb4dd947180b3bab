import { readFileSync } from 'node:fs';
import t from 'tap';
import { STANDARD_LIBRARIES } from '../../dist/tags/index.js';
import { TAG_REFERENCE, tagReference, WIDGET_REFERENCE, widgetReference } from '../../scripts/tag-reference.js';

t.test('every h: and f: tag of Faces 4.1 is declared, with every attribute', async (t) => {
  const lines = readFileSync(new URL('standard-attributes.txt', import.meta.url), 'utf8')
    .trim()
    .split(/\r?\n/);
  for (const [tag, ...attributes] of lines.map((line) => line.split(' '))) {
    const [prefix, name] = tag.split(':');
    const declared = STANDARD_LIBRARIES.get(prefix).tags.get(name)?.attributes;
    t.strictSame(declared && attributes.filter((attribute) => !Object.hasOwn(declared, attribute)), [], tag);
  }
});

t.test('docs/reference/tags.md is what `npm run docs` writes', async (t) => {
  t.equal(readFileSync(TAG_REFERENCE, 'utf8').replaceAll('\r\n', '\n'), tagReference());
});

t.test('so is docs/widgets/tags.md', async (t) => {
  t.equal(readFileSync(WIDGET_REFERENCE, 'utf8').replaceAll('\r\n', '\n'), widgetReference());
});
