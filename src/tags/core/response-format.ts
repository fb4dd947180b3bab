/** The `contentType` and `encoding` of f:view. */
import type { Expansion } from '../../compiler/expand/expansion.js';
import type { Tag } from '../../compiler/parse/parsed.js';
import { toText } from '../../el/index.js';
import { formatOf } from '../../markup/encodings.js';
import { combine, evaluate } from '../../view/tree/value.js';

export function chooseFormat(tag: Tag, expansion: Expansion): void {
  if (!tag.attributes.has('contentType') && !tag.attributes.has('encoding')) return;
  const format = combine([expansion.value(tag, 'contentType'), expansion.value(tag, 'encoding')], (type, encoding) =>
    formatOf(toText(type), toText(encoding)),
  );
  expansion.effect((root) => Object.assign(root.exchange.response, evaluate(format, root)));
}
