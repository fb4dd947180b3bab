/** The entry point of faces.js: the standard API, and the listeners behind the `data-faces-*` attributes. */
import { chain } from './author-code.js';
import { discover, handlers, watchBehaviors } from './behaviors.js';
import { edits, focusInvalid, watchEdits } from './continuity.js';
import { capture } from './dom.js';
import { getClientWindow, getViewState } from './forms.js';
import { adderTo, errorListeners, eventListeners } from './listeners.js';
import { request } from './request.js';
import { response, UPDATED } from './response.js';
import { contextPath, separator, stage } from './settings.js';
import { watchSubmissions } from './submit.js';

const api = {
  ajax: { request, response, addOnEvent: adderTo(eventListeners), addOnError: adderTo(errorListeners) },
  util: { chain },
  behaviors: handlers,
  getViewState,
  getClientWindow,
  getProjectStage: (): string => stage,
  separatorchar: separator,
  contextpath: contextPath,
  specversion: 40100,
  implversion: 1,
};

function start(): void {
  watchEdits();
  watchBehaviors();
  watchSubmissions();
  capture(UPDATED, discover);

  // The parser delivers mutations before it runs a script, so a command script exists by the time one calls it.
  const parsing = new MutationObserver(discover);
  const parsed = (): void => {
    parsing.disconnect();
    discover();
    if (!edits) focusInvalid();
  };
  if (document.readyState === 'loading') {
    parsing.observe(document, { childList: true, subtree: true });
    addEventListener('DOMContentLoaded', parsed);
    discover();
  } else parsed();
}

const globals = window as { faces?: Partial<typeof api>; jsf?: object };
if (!globals.faces?.specversion) {
  // An element with the id `faces` also shows up here; anything else was left by a script such as push.js.
  const earlier = globals.faces instanceof Element ? undefined : globals.faces;
  globals.jsf = globals.faces = Object.assign(earlier ?? {}, api);
  start();
}
