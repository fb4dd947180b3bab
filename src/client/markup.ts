/** Replaces, inserts and removes the markup of one component. */
import { preserving } from './continuity.js';
import { all, byId } from './dom.js';
import { collectScripts, type Scripts } from './scripts.js';

/** A component's first and last node: its element twice, or its two comments. */
type Extent = [first: ChildNode, last: ChildNode];

function betweenComments(id: string): Extent | undefined {
  const comments = document.createTreeWalker(document, NodeFilter.SHOW_COMMENT);
  let first: Comment | undefined;
  while (comments.nextNode()) {
    const comment = comments.currentNode as Comment;
    if (comment.data === `faces:${id}`) first = comment;
    if (first && comment.data === `faces:/${id}`) return [first, comment];
  }
}

export function extentOf(id: string, markup = ''): Extent {
  const element = byId(id);
  const own: Extent | null = element && [element, element];
  // A composite may have both comments and an inner element that bears its id.
  const extent = markup.includes(`<!--faces:${id}-->`) ? (betweenComments(id) ?? own) : (own ?? betweenComments(id));
  if (!extent) throw new Error(`The page has no element with the id "${id}"`);
  return extent;
}

/** A template accepts rows, cells and options; SVG and MathML need a parent of their own kind. */
export function parse(markup: string, parent?: Element | null): ParentNode {
  const isForeign = parent && !(parent instanceof HTMLElement);
  const holder = isForeign ? (parent.cloneNode() as Element) : document.createElement('template');
  holder.innerHTML = markup;
  return (holder as HTMLTemplateElement).content ?? holder;
}

function nodesBeside(anchor: ChildNode, markup: string, scripts: Scripts): ChildNode[] {
  const parsed = parse(markup, anchor.parentElement);
  collectScripts([...parsed.children], scripts);
  for (const file of all('script[src]', parsed)) file.remove();
  return [...parsed.childNodes];
}

/** Rows that land straight in a table, as in an extent that was empty, get the tbody that a parser would imply. */
function implyBody(nodes: ChildNode[]): void {
  const table = nodes[0]?.parentElement;
  const row = nodes.findLast((node) => node.nodeName === 'TR') as Element | undefined;
  if (!row || table?.localName !== 'table') return;
  let body = row.nextElementSibling;
  if (body?.localName !== 'tbody') body = table.insertBefore(document.createElement('tbody'), nodes[0] as Node);
  body.prepend(...nodes);
}

export function insert(id: string, side: 'before' | 'after', markup: string, scripts: Scripts): void {
  const anchor = extentOf(id)[side === 'before' ? 0 : 1];
  anchor[side](...nodesBeside(anchor, markup, scripts));
}

export function replace(id: string, markup: string, scripts: Scripts, since: number): void {
  const [first, last] = extentOf(id, markup);
  // A range copes with comments that an implied tbody has put under different parents.
  const range = new Range();
  range.setStartBefore(first);
  range.setEndBefore(last);
  const leaving =
    first === last
      ? [first as Element]
      : all(':scope>*', range.commonAncestorContainer as Element).filter((child) => range.intersectsNode(child));
  const nodes = nodesBeside(last, markup, scripts);
  preserving(leaving, since, () => {
    // Removing a focused field runs its blur handlers, which may move nodes in the middle of the removal.
    if (leaving.some((old) => old.contains(document.activeElement))) (document.activeElement as HTMLElement).blur();
    range.deleteContents();
    last.replaceWith(...nodes);
    implyBody(nodes);
  });
}

export function setAttribute(element: Element, name: string, value: string): void {
  const isFlag = /^(checked|selected|disabled|readonly|multiple|required)$/i.test(name);
  if (isFlag) element.toggleAttribute(name, value !== 'false');
  else if (name === 'style') (element as HTMLElement).style.cssText = value;
  else element.setAttribute(name, value);
  // These attributes are only defaults: the property is what the person sees.
  if (/^(value|checked|selected)$/.test(name)) Object.assign(element, { [name]: isFlag ? value !== 'false' : value });
}
