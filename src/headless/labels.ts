/** Reading a page as a person does. The markup is the application's own, so patterns will do. */
import { decodeHTML } from 'entities/decode';

const UNSEEN = /<(head|script|style)\b.*?<\/\1>|<!--.*?-->/gis;
const TAG = /<\/?([^\s>/]+)(?:"[^"]*"|'[^']*'|[^>"'])*>/g;
const INLINE = /^(a|abbr|b|code|em|i|mark|small|span|strong|sub|sup|u)$/i;
const LABEL = /(<label\b(?:"[^"]*"|'[^']*'|[^>"'])*>)(.*?)<\/label>/gs;
const CONTROL = /<(?:input|select|textarea|button|a|fieldset)\s(?:"[^"]*"|'[^']*'|[^>"'])*>/g;
const CONTROL_CONTENT = /<(select|textarea)\b.*?<\/\1>/gs;

export function textOf(html: string): string {
  const bare = html.replace(UNSEEN, '').replace(TAG, (_tag, name: string) => (INLINE.test(name) ? '' : ' '));
  return decodeHTML(bare).replace(/\s+/g, ' ').trim();
}

function attributeOf(tag: string, name: string): string | undefined {
  const found = [...tag.matchAll(/\s([^\s=]+)=(["'])(.*?)\2/gs)].find((match) => match[1] === name);
  return found && decodeHTML(found[3] as string);
}

/** Without the colon or the star that often follows it. */
const bareLabel = (text: string): string => text.replace(/[ :*]+$/, '');

/** The client ids of the controls that have this text as a `label` for or round them, or as their `aria-label`. */
export function labelledIn(html: string, text: string): Set<string | undefined> {
  const seen = html.replace(UNSEEN, '');
  const isWanted = (label: string | undefined): boolean => label !== undefined && bareLabel(label) === bareLabel(text);
  const idOf = (tag: string): string | undefined => attributeOf(tag, 'name') ?? attributeOf(tag, 'id');
  const ids = (seen.match(CONTROL) ?? []).filter((tag) => isWanted(attributeOf(tag, 'aria-label'))).map(idOf);
  for (const [, start = '', content = ''] of seen.matchAll(LABEL)) {
    if (isWanted(textOf(content.replace(CONTROL_CONTENT, ''))))
      ids.push(attributeOf(start, 'for') ?? idOf(content.match(CONTROL)?.[0] ?? ''));
  }
  return new Set(ids);
}
