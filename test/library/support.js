import { readFileSync } from 'node:fs';
import { pageWithTags } from '../extending/support.js';

export { errorsOf, inBothModes, pageWithTags } from '../extending/support.js';

/** A library for the prefix `x`. In `tags`, all of postback/library is `lib`, and `component(…)` fills in a tag. */
export const libraryOf = (tags, rest = '') => ({
  'WEB-INF/libraries/test.js': `import * as lib from 'postback/library';
    const component = (tag) => ({ kind: 'component', description: 'A test.', attributes: {}, anyAttribute: true, ...tag });
    export default { namespaces: ['urn:test'], tags: { ${tags} }, ${rest} };`,
});

/** `#{log.note(…)}` writes a line, and the element `log` shows what this request has written. */
export const LOG = {
  'WEB-INF/beans/log.js': `export default class {
    lines = []; #context;
    constructor(context) { this.#context = context; }
    note(...words) { this.lines.push(words.join(' ')); }
    heard({ component, detail }) { this.note(this.#context.phase, component.clientId, detail); }
  }`,
};

export const formPage = (content) =>
  pageWithTags(`<h:form id="f">${content}<h:commandButton id="go"/></h:form>
    <h:messages id="messages"/><h:outputText id="log" value="#{log.lines}"/>`);

/** The text of an Ajax response's update. */
export const updatedText = (reply, id) => reply.updates[id]?.replace(/<[^>]*>/g, '').trim();

/** The examples of docs/guides/libraries.md, by path. */
export function guideFiles() {
  const text = readFileSync(new URL('../../docs/guides/libraries.md', import.meta.url), 'utf8');
  return Object.fromEntries(
    Array.from(text.matchAll(/^```\w+ file=(.*)\n([\s\S]*?)^```$/gm), (found) => found.slice(1)),
  );
}
