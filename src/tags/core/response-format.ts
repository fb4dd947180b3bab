/** The `contentType` and `encoding` of f:view. */
import type { Expansion } from '../../compiler/expand/expansion.js';
import type { Tag } from '../../compiler/parse/parsed.js';
import { toText } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';
import { encodingNamed } from '../../markup/encodings.js';
import type { PendingResponse } from '../../request/response.js';
import { combine, evaluate } from '../../view/tree/value.js';

type Format = Partial<Pick<PendingResponse, 'contentType' | 'encoding'>>;

function formatOf(typeValue: unknown, encodingValue: unknown): Format {
  const written = toText(typeValue);
  const contentType = written.replace(/;.*/s, '').trim().toLowerCase();
  if (written !== '' && !/^[\w.+-]+\/[\w.+-]+$/.test(contentType))
    throw new PostbackError('bad-attribute', 'contentType must be a media type, such as application/xml.');
  const name = toText(encodingValue) || /;\s*charset="?([^\s";]+)/i.exec(written)?.[1];
  return { ...(contentType && { contentType }), ...(name && { encoding: encodingNamed(name) }) };
}

export function chooseFormat(tag: Tag, expansion: Expansion): void {
  if (!tag.attributes.has('contentType') && !tag.attributes.has('encoding')) return;
  const format = combine([expansion.value(tag, 'contentType'), expansion.value(tag, 'encoding')], formatOf);
  expansion.effect((root) => Object.assign(root.exchange.response, evaluate(format, root)));
}
