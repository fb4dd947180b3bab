// A package must get the postback/library of the server that runs it, wherever Node would look for one.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import Fastify from 'fastify';
import t from 'tap';
import { postback } from '../../dist/index.js';
import { page, SECRET, spawnApp } from '../support/application.js';
import { makeFolder, writeFiles } from '../support/folder.js';
import { Visitor } from '../support/visitor.js';

const FILES = {
  'package.json': '{ "dependencies": { "kit": "1" } }',
  'node_modules/kit/package.json': '{ "name": "kit", "type": "module" }',
  'node_modules/kit/META-INF/libraries/kit.js': `export { default } from '../../index.js';`,
  'node_modules/kit/index.js': `import { computed, EDITABLE_VALUE, element, field, remember, shownValue } from 'postback/library';
    const text = {
      ...field(), description: 'A field.', attributes: EDITABLE_VALUE,
      render(component, out) {
        const title = computed((cursor) => remember(component, cursor, 'title', async () => 'waited'));
        element(out, component, 'input', { name: component.clientIdValue, value: shownValue(component), title });
      },
    };
    export default { namespaces: ['urn:kit'], tags: { text } };`,
  'views/index.xhtml': page(`<h:form id="f" xmlns:k="urn:kit">
    <k:text id="name" value="#{requestScope.name}"/><h:commandButton id="go"/></h:form><p id="said">#{requestScope.name}</p>`),
};

const INSTALLATIONS = {
  'no Postback': () => {},
  'this Postback': (root) =>
    symlinkSync(fileURLToPath(new URL('../..', import.meta.url)), join(root, 'node_modules/postback')),
  'another Postback': (root) =>
    writeFiles(join(root, 'node_modules/postback'), {
      'package.json': '{ "type": "module", "exports": { "./library": "./library.js" } }',
      'library.js': 'export let computed, EDITABLE_VALUE, element, field = () => ({}), remember, shownValue;',
    }),
};

const SERVERS = {
  'the command': async (t, root) => (await spawnApp(t, root)).url,
  'the plugin': (t, root) => {
    const host = Fastify({ forceCloseConnections: true }).register(postback, { root, secrets: SECRET });
    t.teardown(() => host.close());
    return host.listen({ host: '127.0.0.1', port: 0 });
  },
};

for (const [installed, install] of Object.entries(INSTALLATIONS)) {
  for (const [server, serve] of Object.entries(SERVERS)) {
    t.test(`under ${server}, in a project that has ${installed}`, async (t) => {
      const project = makeFolder(t, FILES);
      install(project);
      const shown = await new Visitor(await serve(t, join(project, 'views'))).open();
      t.equal(shown.attribute('f:name', 'title'), 'waited');
      t.equal((await shown.submit('f:go', { 'f:name': 'Ann' })).text('said'), 'Ann');
    });
  }
}
