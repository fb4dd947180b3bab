import { once } from 'node:events';
import { WebSocket } from 'ws';
import { page } from '../support/application.js';
import { eventually } from '../support/redis.js';

const button = (id) => `<h:commandButton id="${id}" action="#{talk.${id}}"><f:ajax execute="@form"/></h:commandButton>`;

export const FILES = {
  'index.xhtml': page(`
    <h:form id="f">
      <h:inputText id="channel" value="#{talk.channel}"/><h:inputText id="text" value="#{talk.text}"/>
      ${['send', 'sendToUsers', 'sendToNobody', 'flood', 'logOut', 'logIn'].map(button).join('')}
    </h:form>
    <f:websocket id="all" channel="all"/>
    <f:websocket id="session" channel="session" scope="SESSION"/>
    <f:websocket id="view" channel="view" scope="view"/>
    <f:websocket id="user" channel="user" user="#{param.user}"/>`),
  'plain.xhtml': page('<h:form id="f"><h:commandButton id="go"/></h:form>'),
  'WEB-INF/beans/talk.js': `export default class {
    channel = ''; text = ''; #context;
    constructor(context) { this.#context = context; }
    send() { return this.#context.push(this.channel).send(this.text); }
    sendToUsers() { return this.#context.push('user').send(new Map([['to', 7n]]), this.text.split(',')); }
    sendToNobody() { return this.#context.push('all').send('private', undefined); }
    flood() { for (let i = 0; i < 500; i++) this.#context.push('all').send('x'.repeat(60000)); }
    logOut() { this.#context.invalidateSession(); }
    logIn() { this.#context.renewSessionId(); }
  }`,
};

export const urlOf = (shown, id) => JSON.parse(shown.attribute(id, 'data-faces-push')).url;
export const say = (shown, channel, text, options) =>
  shown.ajax('f:send', { execute: 'f', fields: { 'f:channel': channel, 'f:text': text }, ...options });

/** Opens a channel of a page as its browser would. Resolves once the server has welcomed or closed it. */
export async function listen(t, shown, id, { server = shown.visitor.url, url, cookies, headers, ...options } = {}) {
  const cookie = [...(cookies ?? shown.visitor.cookies)].map((pair) => pair.join('=')).join('; ');
  const socket = new WebSocket(server + (url ?? urlOf(shown, id)), { headers: { cookie, ...headers }, ...options });
  t.teardown(() => socket.terminate());
  const listener = { socket, messages: [], beats: 0, closed: once(socket, 'close').then(([code]) => code) };
  socket.on('message', (data) => (data.length > 0 ? listener.messages.push(JSON.parse(data)) : listener.beats++));
  listener.hears = (message) => eventually(() => listener.messages.includes(message));
  listener.refusal = await Promise.race([once(socket, 'message').then(() => null), listener.closed]);
  return listener;
}
