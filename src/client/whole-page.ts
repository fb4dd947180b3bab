/** Updates of the head, the body or the whole document. */
import { preserving, quietly } from './continuity.js';
import { all, copyAttributes } from './dom.js';
import { formOf, OUR_FORM, viewOf } from './forms.js';
import { parse } from './markup.js';
import { collectScripts, loading, type Scripts } from './scripts.js';
import { pageNonce } from './settings.js';

const addressOf = (element: Element): string | null => element.getAttribute('src') ?? element.getAttribute('href');

/** Equal for two tags that bring the same thing, whatever their nonces. */
function identity(element: Element): string {
  const address = addressOf(element);
  return address
    ? element.localName + element.getAttribute('rel') + address
    : element.outerHTML.replace(/ nonce="[^"]*"/, '');
}

/** Script files that have run, though their tags may since have left the page. */
const alreadyRun = new Set<string>();

function prepare(element: Element, scripts: Scripts): void {
  if (!alreadyRun.has(identity(element))) collectScripts([element], scripts);
  if (element.matches('link[rel=stylesheet][href]')) {
    const loaded = loading(element);
    scripts.pending.push(() => loaded);
  }
}

export function addResources(markup: string, scripts: Scripts): void {
  const present = new Set(all('head>*,script[src],link').map(identity));
  for (const element of [...parse(markup).children]) {
    const wanted = identity(element);
    if (!present.has(wanted)) {
      prepare(element, scripts);
      document.head.append(element);
    }
    present.add(wanted);
    if (element.matches('script[src]')) alreadyRun.add(wanted);
  }
}

/** Tags that both heads have stay where they are, so that no script runs again and no style sheet flickers. */
function mergeHead(head: Element, scripts: Scripts, sameView: boolean): void {
  const stale = new Set(document.head.children);
  let previous: Element | undefined;
  for (const element of [...head.children]) {
    const wanted = identity(element);
    const kept = [...stale].find((old) => identity(old) === wanted);
    if (kept) stale.delete(kept);
    else {
      prepare(element, scripts);
      // A changed style element must follow the old one, which may stay, in order to override it.
      if (sameView && element.localName === 'style') document.head.append(element);
      else if (previous) previous.after(element);
      else document.head.prepend(element);
    }
    previous = kept ?? element;
  }
  for (const old of stale) {
    if (old.matches('script[src]')) alreadyRun.add(identity(old));
    // A library that made its own style element will not run again to make another.
    if (!sameView || old.localName !== 'style') old.remove();
  }
}

export function replacePage(part: string, markup: string, scripts: Scripts, since: number): void {
  // The parser checks style elements against the page's policy at once, so they need its nonce beforehand.
  const renonce = (tag: string): string => tag.replace(`nonce="${scripts.nonce}"`, `nonce="${pageNonce}"`);
  const text = scripts.nonce ? markup.replace(/<style [^>]*>/g, renonce) : markup;
  const page = new DOMParser().parseFromString(text, 'text/html');
  const sameView = part !== 'ViewRoot' || viewOf(all(OUR_FORM, page)[0]) === viewOf(formOf());
  if (part === 'ViewRoot') copyAttributes(page.documentElement, document.documentElement);
  if (part !== 'ViewBody') mergeHead(page.head, scripts, sameView);
  if (part === 'ViewHead') return;
  collectScripts([page.body], scripts);
  // The body element stays, with the listeners that scripts in the head gave it.
  const { body } = document;
  const swap = (): void => {
    for (const name of body.getAttributeNames()) body.removeAttribute(name);
    copyAttributes(page.body, body);
    body.replaceChildren(...page.body.childNodes);
  };
  if (sameView) preserving([...body.children], since, swap);
  else {
    quietly(swap);
    scrollTo(0, 0);
  }
}
