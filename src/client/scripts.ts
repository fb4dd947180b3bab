/** The scripts of one response. Parsed markup holds them inert; each is swapped for a live copy in its turn. */
import { all, copyAttributes } from './dom.js';
import { pageNonce, timeoutMs } from './settings.js';

type Script = HTMLScriptElement;

export interface Scripts {
  /** The response's nonce, when the server's policy is on. */
  nonce: string | null;
  /** Scripts to run and style sheets to wait for, in order. */
  pending: (() => Promise<unknown> | undefined)[];
}

/** Settles when the element has loaded or failed; a stalled file must not hold the queue for ever. */
export const loading = (element: Element): Promise<unknown> =>
  new Promise((resolve) => {
    element.addEventListener('load', resolve);
    element.addEventListener('error', resolve);
    setTimeout(resolve, timeoutMs);
  });

function run(inert: Script, nonce: string): Promise<unknown> | undefined {
  const script = document.createElementNS(inert.namespaceURI, 'script') as Script;
  copyAttributes(inert, script);
  script.textContent = inert.textContent;
  if (nonce) script.nonce = nonce;
  if (inert.isConnected) inert.replaceWith(script);
  else if (!script.src) document.head.appendChild(script).remove();
  // A file from an update joins the head, so that later updates find it there and do not run it again.
  else if (all<Script>('script').some(({ src }) => src === script.src)) return;
  else document.head.append(script);
  const isFetched = script.src && !script.noModule && /^$|(java|ecma)script|^module$/i.test(script.type);
  return isFetched ? loading(script) : undefined;
}

/** Queues the scripts in parsed markup, and gives the page's nonce to whatever carries the response's. */
export function collectScripts(roots: Element[], { nonce, pending }: Scripts): void {
  for (const element of roots.flatMap((root) => [root, ...all('script,noscript,[nonce]', root)]) as Script[]) {
    const trusted = !!nonce && element.nonce === nonce;
    const isScript = element.localName === 'script';
    if (trusted || (nonce && isScript)) element.removeAttribute('nonce');
    if (trusted) element.nonce = pageNonce;
    // The parser ran with scripting off, so it made live elements of what a page holds as text.
    if (element.localName === 'noscript') element.textContent = element.innerHTML;
    // Without a nonce the policy refuses inline code, and judges a file by its origin.
    if (isScript && (trusted || !nonce || element.src)) pending.push(() => run(element, trusted ? pageNonce : ''));
  }
}

/** Queues an `eval` element's text, which is the server's own and never part of a page's markup. */
export function collectCode(text: string, { nonce, pending }: Scripts): void {
  pending.push(() => run(Object.assign(document.createElement('script'), { text }), nonce ? pageNonce : ''));
}
