import { text } from 'node:stream/consumers';
import { page } from '../../support/application.js';
import { ajaxButton, BEAN, COUNT } from '../site.js';

const FILES = {
  ...BEAN,
  'index.xhtml': page(`<h:form id="f">${COUNT}<h:commandButton id="save" action="#{b.add}"/>
    <h:commandLink id="link" action="#{b.add}"/><h:commandButton id="download" action="#{b.download}"/>
    <h:commandButton id="leave" action="upload"/>${ajaxButton('go', '#{b.add}')}</h:form>`),
  'upload.xhtml': page(`<h:form id="u" enctype="multipart/form-data"><h:outputText id="out" value="#{b.other}"/>
    <h:inputFile id="file" value="#{b.file}"><f:ajax listener="#{b.read}" render="out"/></h:inputFile>
    ${ajaxButton('go', '#{b.read}', 'execute="@form" render="out"')}</h:form>`),
};

export default async function submits(t, open) {
  // With so long a limit, only a real sign can free a form.
  const { tab, ...site } = await open(FILES, { requestTimeoutMs: 900_000 });

  /** Counts the submissions that the page lets through. */
  const clickTwice = (id) =>
    tab.evaluate((target) => {
      let submissions = 0;
      addEventListener('formdata', () => submissions++);
      for (const _ of [1, 2]) document.getElementById(target).click();
      return submissions;
    }, id);

  await t.test('a second click on a button or a link sends nothing', async (t) => {
    await tab.goto('/');
    for (const [index, id] of ['f:save', 'f:link'].entries()) {
      const loaded = tab.waitForEvent('load');
      t.equal(await clickTwice(id), 1);
      await loaded;
      await site.shows('f:count', String(index + 1));
    }
    t.equal(site.proxy.posts, 2);
  });

  await t.test('the form works again after a download', async (t) => {
    await tab.goto('/');
    const [download] = await Promise.all([tab.waitForEvent('download'), clickTwice('f:download')]);
    t.equal(await text(await download.createReadStream()), 'figures');
    const post = await site.hold(() =>
      tab.evaluate(() => void setInterval(() => document.getElementById('f:save').click(), 50)),
    );
    post.pass();
    await site.shows('f:count', '1');
  });

  await t.test('the form works again after the back button', async (t) => {
    await tab.goto('/');
    await Promise.all([tab.waitForEvent('load'), site.press('f:leave')]);
    await tab.goBack();
    t.equal(await clickTwice('f:save'), 1);
    await site.shows('f:count', '1');
  });

  await t.test('every Ajax click counts, and a full submit waits for their state', async (t) => {
    await tab.goto('/');
    const first = await site.hold(() => site.press('f:go'));
    for (const id of ['f:go', 'f:go', 'f:save']) await site.press(id);
    const loaded = tab.waitForEvent('load');
    first.pass();
    await loaded;
    t.equal(await site.at('f:count').textContent(), '4');
  });

  await t.test('a file goes by Ajax, and so does a form without one', async (t) => {
    await tab.goto('/upload.xhtml');
    await site.ajax('u:go');
    t.equal(await site.at('u:out').textContent(), 'no file');
    await site.at('u:file').setInputFiles({ name: 'é.txt', mimeType: 'text/plain', buffer: Buffer.from('hello') });
    await site.idle();
    t.equal(await site.at('u:out').textContent(), 'é.txt: hello');
  });
}
