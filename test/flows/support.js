import { page, serveApp } from '../support/application.js';

/** A page that says its name in #at, with a form `f` that has a button for each outcome. */
export const step = (name, content = '', outcomes = {}) =>
  page(
    `<p id="at">${name}</p><h:form id="f">${content}${Object.entries(outcomes)
      .map(([id, action]) => `<h:commandButton id="${id}" action="${action}"/>`)
      .join('')}</h:form>`,
  );

export const facesConfig = (content) => `<faces-config>${content}</faces-config>`;

export const noticeOf = (reply) => /faces-page-notice[^>]*><strong>([^<]*)/.exec(reply.body)?.[1];

export const paramOf = (address, name) => new URL(address, 'http://localhost').searchParams.get(name);

/** Two instances of one application. The requests of each visitor go to them by turns. */
export async function servePair(t, files, settings) {
  const first = await serveApp(t, files, settings);
  const urls = [first.url, (await serveApp(t, first.root, settings)).url];
  let turn = 0;
  return () => Object.defineProperty(first.visitor(), 'url', { get: () => urls[turn++ % 2] });
}

/** Follows redirects. */
export async function arrived(pending) {
  const reply = await pending;
  return reply.status === 302 ? arrived(reply.visitor.open(reply.headers.get('location'))) : reply;
}

export const press = (reply, id, fields) => arrived(reply.submit(`f:${id}`, fields));
export const follow = (reply, id) => arrived(reply.visitor.open(reply.attribute(`f:${id}`, 'href')));
