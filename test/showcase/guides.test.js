// Follows the opening examples of the guides, and tries what they say of code that has no example.
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import t from 'tap';
import { page, serveApp } from '../support/application.js';
import { examplesOf } from '../support/examples.js';
import { makeFolder } from '../support/folder.js';

async function visitorOf(t, guide, more = {}) {
  const app = await serveApp(t, { ...examplesOf(guide), ...more }, { strict: true });
  return app.visitor();
}

t.test('navigation', async (t) => {
  const visitor = await visitorOf(t, 'guides/navigation.md');
  const saved = await (await visitor.open('/new.xhtml')).submit('note:save');
  const shown = await visitor.open(saved.headers.get('location'));
  t.strictSame([shown.text('title'), shown.text('messages')], ['Note 7', 'Saved.']);
});

t.test('forms', async (t) => {
  const desk = await (await visitorOf(t, 'guides/forms.md')).open('/tickets.xhtml');
  const assigned = await desk.submit('desk:tickets:1:assign', { 'desk:tickets:1:team': '2' });
  t.equal(assigned.text('desk:messages'), 'Wrong size goes to Support.');
});

t.test('conversion', async (t) => {
  const visitor = await visitorOf(t, 'guides/conversion.md', {
    'WEB-INF/beans/code.js': `export default class Code {
      static scope = 'view';
      converterId = 'jakarta.faces.Integer';
      a = null; b = null; c = null;
      constructor(context) { this.context = context; }
      choose() {
        const view = this.context.viewRoot;
        view.findComponent('f:b').setAttribute('converter', this.converterId);
        view.findComponent('f:c').add(view.createComponent('jakarta.faces.core', 'convertNumber', { pattern: '0 kg' }));
      }
      get values() { return JSON.stringify([this.a, this.b, this.c]); }
    }`,
    'code.xhtml': page(`<h:form id="f"><h:inputText id="a" value="#{code.a}" converter="#{code.converterId}"/>
      <h:inputText id="b" value="#{code.b}"/><h:inputText id="c" value="#{code.c}"/>
      <h:commandButton id="choose" action="#{code.choose}"/><p id="values">#{code.values}</p></h:form>`),
  });
  const fields = { 'booking:guests': '3', 'booking:price': '1.234,50', 'booking:day': '09.03.2024' };
  const booked = await (await visitor.open('/booking.xhtml')).submit('booking:save', fields);
  t.equal(booked.text('saved'), '3 1234.50 2024-03-09');

  const chosen = await (await visitor.open('/code.xhtml')).submit('f:choose');
  t.equal((await chosen.submit('f', { 'f:a': '1', 'f:b': '2', 'f:c': '3 kg' })).text('values'), '[1,2,3]');
});

t.test('ajax', async (t) => {
  const form = await (await visitorOf(t, 'guides/ajax.md')).open('/greeting.xhtml');
  const options = { event: 'blur', render: 'form:problem form:greeting' };
  const leave = async (name) => (await form.ajax('form:name', { ...options, fields: { 'form:name': name } })).updates;
  t.match(await leave(''), { 'form:problem': 'Name' });
  t.match(await leave('Ada'), { 'form:greeting': 'Hello, Ada' });
});

t.test('resources', async (t) => {
  const visitor = await visitorOf(t, 'guides/resources.md', {
    'contracts/dark/layout.xhtml': '<p id="look">dark</p>',
    'layout.xhtml': '<p id="look">plain</p>',
    'index.xhtml': '<ui:composition template="/layout.xhtml" xmlns:ui="jakarta.faces.facelets"/>',
  });
  const greeting = async (language) =>
    (await visitor.open('/hello.xhtml', { headers: { 'accept-language': language } })).text('greeting');
  t.strictSame([await greeting('de-CH'), await greeting('fr')], ['Guten Tag', 'Hello']);
  t.equal((await visitor.open()).text('look'), 'dark');
});

t.test('templating', async (t) => {
  const list = await (await visitorOf(t, 'guides/templating.md')).open('/list.xhtml');
  t.match(list.text('list'), /^1\. Tea\s*2\. Rice\s*\(new\)$/);
});

t.test('the JSON API', async (t) => {
  const folder = makeFolder(t, { ...examplesOf('guides/getting-started.md'), ...examplesOf('guides/json-api.md') });
  const { url } = await serveApp(t, join(folder, 'views'));
  const options = { cwd: folder, env: { POSTBACK_URL: url } };
  t.equal((await promisify(execFile)(process.execPath, ['order.mjs'], options)).stdout, 'true Ordered 3.\n');
});
