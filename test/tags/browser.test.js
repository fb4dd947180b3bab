import t from 'tap';
import { page, serveApp } from '../support/application.js';
import { startBrowser } from '../support/browser.js';

const app = await serveApp(t, {
  'WEB-INF/beans/m.js': `export default class {
    static scope = 'view';
    files = []; read = ''; word = '';
    async take() { this.read = (await Promise.all(this.files.map((file) => file.text()))).join('+'); }
  }`,
  'index.xhtml': page(`<h:form id="f" enctype="multipart/form-data">
    <h:inputFile id="files" value="#{m.files}" multiple="true"><f:ajax listener="#{m.take}" render="out"/></h:inputFile>
    <h:selectOneRadio id="a" group="g" value="#{m.word}"><f:selectItems value="#{['x', 'y']}"/></h:selectOneRadio>
    <h:selectOneRadio id="b" group="g"><f:ajax render="out"/></h:selectOneRadio>
    <h:commandLink id="link" value="Open" target="side"/>
    <h:outputText id="out" value="[#{m.read} #{m.word}]"/></h:form><iframe name="side"></iframe>`),
});
const tab = await (await startBrowser(t)).newPage();
await tab.goto(app.url);
const shows = (t, frame, text) => t.resolves(frame.getByText(text, { exact: true }).waitFor(), text);

t.test('files are uploaded by Ajax', async (t) => {
  const files = ['one', 'two'].map((name) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(name) }));
  await tab.setInputFiles('[id="f:files"]', files);
  await shows(t, tab, '[one+two ]');
});

t.test('a button of a radio group is sent by Ajax', async (t) => {
  await tab.check('[id="f:b"]');
  await shows(t, tab, '[one+two y]');
});

t.test('a command link posts to its target, which is no attribute of the link', async (t) => {
  t.equal(await tab.getAttribute('[id="f:link"]', 'target'), null);
  await tab.click('[id="f:link"]');
  await shows(t, tab.frameLocator('iframe'), '[one+two y]');
});
