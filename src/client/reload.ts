/** The script of development mode: refreshes the page after a save, and works the panels that the server sends. */
const script = document.currentScript as HTMLScriptElement;
const { version, again } = script.dataset;
const RETRY_MS = 1000;
let events: EventSource | undefined;

function refresh(): void {
  events?.close();
  if (again === undefined) location.reload();
  else location.replace(again);
}

/** A hidden tab asks nothing, and catches up when it is shown. */
function watch(): void {
  events?.close();
  if (document.hidden) return;
  const source = new EventSource(new URL('version', script.src));
  source.onmessage = ({ data }) => data !== version && refresh();
  // The browser gives up after an answer that is no event stream, such as a proxy's while the server restarts.
  source.onerror = () => source.readyState === EventSource.CLOSED && setTimeout(watch, RETRY_MS);
  events = source;
}

function showPanels(xml: Document | null | undefined): void {
  const markup = xml?.querySelector('extension[id=postback-dev]')?.textContent;
  if (typeof markup !== 'string') return;
  document.getElementById('postback-dev')?.remove();
  document.body.append(Object.assign(document.createElement('div'), { id: 'postback-dev', innerHTML: markup }));
  document.querySelector<HTMLDialogElement>('#postback-error')?.showModal();
}

type AjaxEvent = { status: string; responseXML?: Document | null };
const { faces } = window as { faces?: { ajax: { addOnEvent(listener: (event: AjaxEvent) => void): void } } };
// After the response has been applied, since that may replace the whole body.
faces?.ajax.addOnEvent(({ status, responseXML }) => status === 'complete' && setTimeout(showPanels, 0, responseXML));

addEventListener('click', ({ target }) => {
  const panel = (target as Element).closest?.('#postback-dev [data-close]')?.parentElement;
  if (panel instanceof HTMLDialogElement) panel.close();
  else panel?.remove();
});

addEventListener('keydown', (event) => {
  const dialog = document.querySelector<HTMLDialogElement>('#postback-debug');
  const hotkey = dialog?.dataset.hotkey?.toUpperCase();
  // Shift turns a digit into another character.
  const isHotkey = event.key?.toUpperCase() === hotkey || event.code === `Digit${hotkey}`;
  if (!dialog || !event.ctrlKey || !event.shiftKey || !isHotkey) return;
  event.preventDefault();
  if (dialog.open) dialog.close();
  else dialog.showModal();
});

document.addEventListener('visibilitychange', watch);
watch();

export {};
