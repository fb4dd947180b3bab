/** Applies a `<partial-response>`. */
import { edits, focusInvalid } from './continuity.js';
import { all, idOf } from './dom.js';
import { PREFIX, writeState } from './forms.js';
import { type Context, sendError, sendEvent } from './listeners.js';
import { extentOf, insert, replace, setAttribute } from './markup.js';
import { hideNotice } from './notice.js';
import { collectCode, type Scripts } from './scripts.js';
import { addResources, replacePage } from './whole-page.js';

/** Fired on the document when new markup is in place, before its scripts run. */
export const UPDATED = 'faces:updated';

const SPECIAL_ID = /(?:jakarta|javax)\.faces\.(ViewState|ClientWindow|ViewRoot|ViewHead|ViewBody|Resource)/;

const textOf = (element?: Element): string => element?.textContent ?? '';
const specialPart = (change: Element): string | undefined => SPECIAL_ID.exec(idOf(change))?.[1];
const isState = (change: Element): boolean => /^(ViewState|ClientWindow)$/.test(specialPart(change) ?? '');

function goTo(url: string): void {
  const target = new URL(url, document.baseURI);
  const onlyScrolls = target.hash && target.href.split('#')[0] === location.href.split('#')[0];
  location.href = target.href;
  if (onlyScrolls) location.reload();
}

function applyChange(change: Element, scripts: Scripts, since: number): void {
  const id = idOf(change);
  const part = specialPart(change);
  switch (change.localName) {
    case 'update':
      if (!part) replace(id, textOf(change), scripts, since);
      else if (part === 'Resource') addResources(textOf(change), scripts);
      else if (!isState(change)) replacePage(part, textOf(change), scripts, since);
      break;
    case 'insert':
      for (const place of all('before,after', change)) {
        insert(idOf(place), place.localName as 'before' | 'after', textOf(place), scripts);
      }
      break;
    case 'delete':
      replace(id, '', scripts, since);
      break;
    case 'attributes':
      for (const attribute of change.children) {
        const [name = '', value = ''] = ['name', 'value'].map((key) => attribute.getAttribute(key) ?? '');
        setAttribute(extentOf(id)[0] as Element, name, value);
      }
      break;
    case 'eval':
      collectCode(textOf(change), scripts);
  }
}

/** Gives what could not be applied. One bad change does not stop the rest, least of all the view state. */
async function applyChanges(changes: Element[], nonce: string | null, since: number): Promise<string[]> {
  const faults: string[] = [];
  const scripts: Scripts = { nonce, pending: [] };
  const isResource = (change: Element): number => Number(specialPart(change) === 'Resource');
  changes.sort((a, b) => isResource(b) - isResource(a));
  for (const change of changes) {
    try {
      applyChange(change, scripts, since);
    } catch (error) {
      faults.push((error as Error).message);
    }
    // An eval sees the changes before it and none of those after.
    if (change.localName !== 'eval' && change !== changes.at(-1)) continue;
    for (const state of changes.filter(isState)) writeState(PREFIX + specialPart(state), textOf(state));
    document.dispatchEvent(new Event(UPDATED));
    for (const step of scripts.pending.splice(0)) {
      const loading = step();
      if (loading) await loading;
    }
  }
  return faults;
}

function reportUnusable(xhr: XMLHttpRequest, context: Context): void {
  const { status } = xhr;
  if (status < 200 || status > 299) {
    const description = status ? `The server answered ${status}` : 'The connection failed or timed out';
    sendError(context, 'httpError', xhr, { description });
  } else {
    const description = 'The answer is not a partial response';
    sendError(context, xhr.responseText ? 'malformedXML' : 'emptyResponse', xhr, { description });
  }
}

/** Resolves, when the response's scripts have run, to whether it was a redirect. */
export async function response(xhr: XMLHttpRequest, context: Context = {}): Promise<boolean> {
  const root = xhr.responseXML?.documentElement;
  if (root?.localName !== 'partial-response') {
    reportUnusable(xhr, context);
    return false;
  }
  const find = (selector: string): Element | undefined => all(selector, root)[0];
  const url = find('redirect')?.getAttribute('url');
  if (url) {
    goTo(url);
    return true;
  }
  // An expired view is shown afresh, and the server knows nothing of what was typed in its other forms.
  const since = xhr.status === 409 ? 0 : (context.edits ?? edits);
  context.args = JSON.parse(textOf(find('[id="faces.args"]')) || '{}');
  // It asked the person to try again, and they have.
  if (context.command) all('.faces-page-notice')[0]?.remove();
  const faults = await applyChanges(all('changes>*', root), xhr.getResponseHeader?.('Faces-Nonce'), since);
  if (find('error')) {
    const [errorName, errorMessage] = [textOf(find('error-name')), textOf(find('error-message'))];
    sendError(context, 'serverError', xhr, { description: `${errorName}: ${errorMessage}`, errorName, errorMessage });
    // As in Mojarra: pages end what they began, such as a spinner, on this event.
    sendEvent(context, 'success', xhr);
  } else if (faults.length) {
    sendError(context, 'malformedXML', xhr, { description: faults.join('; ') });
  } else {
    hideNotice();
    const invalid = find('extension[id=faces][validationFailed=true]');
    // Someone who has gone on typing is not interrupted.
    if (invalid && context.command && since === edits) focusInvalid(invalid.getAttribute('invalid')?.split(' '));
    sendEvent(context, 'success', xhr);
  }
  return false;
}
