/** The entry point of push.js: keeps a socket for each f:websocket in the page, and provides `faces.push`. */
import { guarded } from './author-code.js';
import { all, byId, capture, idOf, readData } from './dom.js';
import type { AjaxBehavior, PushChannel } from './protocol.js';
import { PushSocket } from './push-socket.js';

interface Faces {
  push?: object;
  ajax?: { request(source: string, event: null, options: object): void };
}

const globals = window as { faces?: Faces };
/** By client id. One whose tag is not rendered stays here, closed, for as long as its place is in the page. */
const sockets = new Map<string, PushSocket>();

/** A message that is the name of an event sends the f:ajax for that event. */
function sendBehaviors(id: string, message: unknown): void {
  for (const { on, source = id, ...options } of readData<AjaxBehavior[]>(byId(id), 'ajax') ?? []) {
    if (on !== message) continue;
    guarded(() => globals.faces?.ajax?.request(source, null, { ...options, 'jakarta.faces.behavior.event': on }));
  }
}

function hasPlace(id: string): boolean {
  const comments = document.createTreeWalker(document, NodeFilter.SHOW_COMMENT);
  while (comments.nextNode()) if (comments.currentNode.nodeValue === `faces:${id}`) return true;
  return false;
}

/** Only a change of `connected` counts, so an update does not undo what a script has opened or closed. */
function follow(id: string, settings: PushChannel): void {
  const known = sockets.get(id);
  const staysAsItIs = known && known.settings.connected === settings.connected;
  if (known?.settings.key === settings.key) {
    known.settings = settings;
    if (staysAsItIs) return;
    if (settings.connected) known.open();
    else known.close();
    return;
  }
  const socket = new PushSocket(settings, (message) => sendBehaviors(id, message));
  sockets.set(id, socket);
  known?.close();
  if (settings.connected) socket.open();
}

function followPage(): void {
  const present = new Map(all('[data-faces-push]').map((span) => [idOf(span), readData<PushChannel>(span, 'push')]));
  for (const [id, socket] of sockets) {
    if (present.has(id)) continue;
    socket.settings = { ...socket.settings, connected: false };
    socket.close();
    if (!hasPlace(id)) sockets.delete(id);
  }
  for (const [id, settings] of present) follow(id, settings as PushChannel);
}

/** Pages written for Faces 2.3 name the channel. */
function named(name: string): PushSocket[] {
  const lookUp = (): PushSocket[] =>
    [...sockets].filter(([id, { settings }]) => id === name || settings.channel === name).map(([, socket]) => socket);
  if (lookUp().length === 0) followPage();
  const found = lookUp();
  if (found.length === 0) throw new Error(`faces.push: the page has no f:websocket "${name}"`);
  return found;
}

function start(): void {
  capture('faces:updated', followPage);
  // Each Ajax request asks for these tags again, because `connected` and `rendered` count without being named in `render`.
  capture<FormDataEvent>('formdata', ({ target, formData }) => {
    if (sockets.size > 0 && (target as Element).hasAttribute('data-faces-form'))
      formData.set('faces.push', [...sockets.keys()].join(' '));
  });
  // An open socket would keep the page out of the back-forward cache.
  addEventListener('pagehide', () => {
    for (const socket of sockets.values()) socket.suspend();
  });
  addEventListener('pageshow', ({ persisted }) => {
    for (const socket of persisted ? sockets.values() : []) socket.resume();
  });
  if (document.readyState === 'loading') addEventListener('DOMContentLoaded', followPage);
  else followPage();
}

if (!globals.faces || globals.faces instanceof Element) globals.faces = {};
if (!globals.faces.push) {
  globals.faces.push = {
    open(clientId: string): void {
      for (const socket of named(clientId)) socket.open();
    },
    close(clientId: string): void {
      for (const socket of named(clientId)) socket.close();
    },
  };
  start();
}
