import { readFileSync } from 'node:fs';
import { page, serveApp } from '../support/application.js';

const MODULES = 'beans/data beans/form beans/log beans/req beans/shop model/model'.split(' ');
const BEANS = Object.fromEntries(
  [...MODULES.map((name) => `${name}.js`), 'package.json'].map((file) => [
    `WEB-INF/${file}`,
    readFileSync(new URL(`../conformance/app/WEB-INF/${file}`, import.meta.url), 'utf8'),
  ]),
);

const LOG = '<h:outputText id="log" value="#{log.text}"/>';

/** Serves pages, given by name and body, with the conformance cases' beans. Each page ends with the `log` bean's text. */
export async function serve(t, bodies, files = {}) {
  const pages = Object.entries(bodies).map(([name, body]) => [`${name}.xhtml`, page(body + LOG)]);
  return serveApp(t, { ...BEANS, ...Object.fromEntries(pages), ...files });
}

export const open = async (t, body, query = '') =>
  (await serve(t, { index: body })).visitor().open(`/index.xhtml${query}`);

/** The form `f`, which ends with the button `f:save`. */
export const form = (content) =>
  `<h:form id="f">${content}<h:commandButton id="save" action="#{log.action}"/></h:form>`;

export const out = (text) => `<p id="out">${text}</p>`;

/** What ran, in order, each with its phase. */
export const logOf = (reply) => reply.text('log').split(' | ').filter(Boolean);
