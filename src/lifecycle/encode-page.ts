/** Writing a page in an encoding other than UTF-8. */
import type { Encoding } from '../markup/encodings.js';

/** The parts in which a character reference means nothing, and the start tags of forms. */
const IN_HTML = /<!--.*?-->|<(script|style)(?=[\s>])[^>]*>.*?<\/\1\s*>|<form(?=[\s>])[^>]*>/gis;
const IN_XML = /<!--.*?-->|<!\[CDATA\[.*?\]\]>|<form(?=[\s>])[^>]*>/gs;

const hex = (character: string): string => (character.codePointAt(0) as number).toString(16);
const reference = (character: string): string => `&#x${hex(character)};`;
const inStyle = (character: string): string => `\\${hex(character)} `;
const inCdata = (character: string): string => `]]>${reference(character)}<![CDATA[`;
const inScript = (character: string): string => character.replace(/./gs, (unit) => `\\u${hex(unit).padStart(4, '0')}`);

const DECLARED_ENCODING = /^(<\?xml[^>]*?\sencoding\s*=\s*["'])([^"']*)/;

/** An XML declaration must name the encoding of the response, not that in which its file was saved. */
export const declaringUtf8 = (markup: string): string =>
  markup.replace(DECLARED_ENCODING, (whole, start, name) => (/^utf-8$/i.test(name) ? whole : `${start}UTF-8`));

export function encodePage(markup: string, { name, spell, bytesOf }: Encoding, contentType: string): Buffer {
  const isHtml = contentType === 'text/html';
  const isXml = /[/+]xml$/.test(contentType);
  // Other formats have no references.
  if (!isHtml && !isXml) return bytesOf(spell(markup, /json|script/.test(contentType) ? inScript : () => '?'));

  const special = (part: string, element?: unknown): string => {
    if (typeof element === 'string') {
      const start = part.indexOf('>');
      return part.slice(0, start) + spell(part.slice(start), /^script$/i.test(element) ? inScript : inStyle);
    }
    if (part.startsWith('<!')) return part.startsWith('<![') ? spell(part, inCdata) : part;
    // A browser would otherwise answer in the page's encoding, and lose what that lacks.
    if (!isHtml && contentType !== 'application/xhtml+xml') return part;
    return `${part.slice(0, 5)} accept-charset="UTF-8"${part.slice(5).replace(/ accept-charset="[^"]*"/i, '')}`;
  };
  const declared = markup.replace(DECLARED_ENCODING, `$1${name}`);
  return bytesOf(spell(declared.replace(isHtml ? IN_HTML : IN_XML, special), reference));
}
