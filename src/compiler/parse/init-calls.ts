/**
 * In Java `init` is a name like any other, and pages often call such a method as they open. Here it is also how a
 * bean starts, so a page that calls it takes that over, and the method runs once.
 */
import type { ParsedNode, Tag } from './parsed.js';

const CALL_OF_INIT = /^\s*[#$]\{\s*([\w$]+)\s*(?:\.\s*init|\[['"]init['"]\])\s*(\(.*\))?\s*\}\s*$/s;
const METHOD_OF: Readonly<Record<string, string>> = { 'f:viewAction': 'action', 'f:event': 'listener' };

/** The bean whose `init` this is the whole of a call to. */
export const beanStartedBy = (source: string): string | undefined => CALL_OF_INIT.exec(source)?.[1];

/** The same where the expression is a value, in which only parentheses make a call. */
function beanStartedAsValue(source = ''): string | undefined {
  const [, bean, parentheses] = CALL_OF_INIT.exec(source) ?? [];
  return parentheses && bean;
}

/** The bean whose `init` the tag calls by itself, without anybody pressing a button. */
export function beanStartedAt({ standardName, attributes }: Tag): string | undefined {
  const sourceOf = (name = ''): string | undefined => attributes.get(name)?.template.source;
  if (standardName === 'h:outputText') return beanStartedAsValue(sourceOf('value'));
  return beanStartedBy(sourceOf(METHOD_OF[standardName]) ?? '');
}

/** The names whose `init` these nodes call by themselves. `each` is shown every tag on the way. */
export function startedIn(nodes: readonly ParsedNode[], each?: (tag: Tag) => void): string[] {
  return nodes.flatMap((node) => {
    if (node.kind === 'text')
      return node.segments.flatMap(
        (part) => (typeof part !== 'string' && beanStartedAsValue(part.expression.template.source)) || [],
      );
    each?.(node);
    return [beanStartedAt(node) ?? [], startedIn(node.children, each)].flat();
  });
}
