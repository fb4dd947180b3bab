/** Makes a value safe for one place in a page. Which one applies is decided when the view is compiled. */
export type Escape = (text: string) => string;

const MARKUP = /[&<>"]/;
/** Up to this length, looking at each character costs less than starting a regular expression. */
const SHORT = 16;

/** For text and for attribute values in double quotes. */
export function escapeHtml(text: string): string {
  if (text.length > SHORT && !MARKUP.test(text)) return text;
  let escaped = '';
  let from = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code > 62) continue;
    const entity = code === 38 ? '&amp;' : code === 60 ? '&lt;' : code === 62 ? '&gt;' : code === 34 ? '&quot;' : '';
    if (entity === '') continue;
    escaped += text.slice(from, index) + entity;
    from = index + 1;
  }
  return from === 0 ? text : escaped + text.slice(from);
}

export const unescaped: Escape = (text) => text;

/** A comment has no escapes, so only what could end it changes, or could end a textarea or a title around it. */
export const escapeComment: Escape = (text) =>
  text.replace(/(?<=^|[-!])>|<(?=\/|$)|[-!]$/g, (character) => `&#${character.charCodeAt(0)};`);

/** For a CDATA section outside scripts, which an HTML parser ends at the first `>`. */
export const escapeCdata: Escape = escapeHtml;

// The last branch of these patterns covers a terminator whose rest would come from whatever is written next.
const ENDS_SCRIPT = /<(?=\/?script|\/(?:noscript|textarea|title)|!--|[/!]?[a-z-]{0,5}$)/gi;
const ENDS_STYLE = /<(?=\/(?:style|noscript|textarea|title)|\/?[a-z]{0,4}$)/gi;

/** Outside a string a value is code, such as JSON, as it is in other implementations. It just cannot end the element. */
export const escapeScript: Escape = (text) =>
  text.replace(ENDS_SCRIPT, '\\u003C').replace(/^[/!](?=script|--|[a-z-]{0,5}$)/i, unicodeEscape);

export const escapeStyle: Escape = (text) => text.replace(ENDS_STYLE, '\\3c ').replace(/^\/(?=style)/i, '\\2f ');

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

function inScriptString(special: RegExp): Escape {
  return (text) => escapeScript(text.replace(special, unicodeEscape));
}

function inStyleString(special: RegExp): Escape {
  return (text) => escapeStyle(text.replace(special, (character) => `\\${character.charCodeAt(0).toString(16)} `));
}

/** By what is open at that place in a script: a quote, a comment, or nothing. */
export const SCRIPT_ESCAPES = {
  '': escapeScript,
  "'": inScriptString(/['\\\n\r\u2028\u2029]/g),
  '"': inScriptString(/["\\\n\r\u2028\u2029]/g),
  '`': inScriptString(/[`\\\r]|\$(?=\{|$)|^\{/g),
  '//': inScriptString(/[\n\r\u2028\u2029]/g),
  '/*': inScriptString(/\*(?=\/|$)|^\//g),
} as const;

export const STYLE_ESCAPES: Readonly<Record<keyof typeof SCRIPT_ESCAPES, Escape>> = {
  '': escapeStyle,
  "'": inStyleString(/['\\\n\r\f]/g),
  '"': inStyleString(/["\\\n\r\f]/g),
  '`': escapeStyle,
  '//': escapeStyle,
  '/*': inStyleString(/\*(?=\/|$)|^\//g),
};

/** Inside SVG, the HTML parser looks for tags and entities even in a script or a stylesheet. */
export const NO_MARKUP: Readonly<Record<'script' | 'style', Escape>> = {
  script: inScriptString(/[&<>]/g),
  style: inStyleString(/[&<>]/g),
};

/** A browser undoes percent-encoding before it runs a `javascript:` address, and drops its tabs. */
export const escapeInScriptUrl: Escape = (text) => text.replace(/[%\t]/g, encodeURIComponent);

/** JSON for an attribute in single quotes, where it needs fewer escapes. */
export function jsonAttribute(name: string, value: unknown): string {
  return ` ${name}='${JSON.stringify(value).replace(/[&'<>]/g, unicodeEscape)}'`;
}
