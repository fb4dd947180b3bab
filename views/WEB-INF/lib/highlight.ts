import { extname } from 'node:path';

// The name of the group that matches is the class of its span.
const MARKUP =
  /(?<comment><!--.*?-->)|(?<expression>#\{[^}]*\})|(?<keyword><\/?[\w:-]+|\/?>)|(?<name>[\w:-]+(?=="))/gs;
const SCRIPT =
  /(?<comment>\/\/[^\n]*|\/\*.*?\*\/)|(?<expression>'[^'\n]*'|`[^`]*`)|(?<keyword>(?<![.#])\b(?:async|await|class|const|default|export|from|get|if|import|interface|new|null|readonly|return|static|this|type)\b)|(?<name>\b[A-Z]\w*)/gs;
const BUNDLE = /(?<name>^\w+(?= =))|(?<expression>\{[^{}]*\})/gm;

const GRAMMARS: Readonly<Record<string, RegExp>> = {
  '.ts': SCRIPT,
  '.js': SCRIPT,
  '.properties': BUNDLE,
};

const escapeHtml = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** A file's text as HTML, with spans round what stands out. */
export function highlight(path: string, text: string): string {
  let html = '';
  let end = 0;
  for (const match of text.matchAll(GRAMMARS[extname(path)] ?? MARKUP)) {
    const kind = Object.entries(match.groups ?? {}).find(
      ([, found]) => found,
    )?.[0];
    html += `${escapeHtml(text.slice(end, match.index))}<span class="${kind}">${escapeHtml(match[0])}</span>`;
    end = match.index + match[0].length;
  }
  return html + escapeHtml(text.slice(end));
}
