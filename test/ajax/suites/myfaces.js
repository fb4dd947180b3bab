// An independent client shows that the protocol is the standard one.
import { readFileSync } from 'node:fs';
import { page } from '../../support/application.js';
import { BEAN, COUNT } from '../site.js';

const CLIENT = readFileSync(
  new URL('../../../node_modules/jsf.js_next_gen/dist/window/faces.js', import.meta.url),
  'utf8',
)
  .replace('#{facesContext.namingContainerSeparatorChar}', ':')
  .replace('#{facesContext.externalContext.requestContextPath}', '');

// This client renews the state only in the forms that a request executes or renders.
const button = (id, action) => `<h:commandButton id="${id}" action="${action}"
  onclick="faces.ajax.request(this, event, { execute: '@form', render: 'f g', onerror: told }); return false"/>`;

const FILES = {
  ...BEAN,
  'resources/late.js': 'log.push("late")',
  'index.xhtml': page(
    `<h:form id="f">${COUNT}<h:inputText id="text" label="Text" value="#{b.text}" required="true"/>
    <h:message id="problem" for="text"/><h:outputText id="echo" value="#{b.text}"/>
    <c:if test="#{b.count gt 0}"><h:outputScript name="late.js" target="head"/></c:if>
    ${button('go', '#{b.add}')}${button('fail', '#{b.fail}')}${button('forward', 'next')}
    ${button('redirect', 'next?faces-redirect=true')}</h:form>
    <h:form id="g">${button('go', '#{b.add}')}</h:form>`,
    '<script>function told({ errorName }) { log.push(errorName); }</script>',
  ),
  'next.xhtml': page('<p id="next">arrived</p>'),
};

export default async function myFaces(t, open) {
  const { tab, ...site } = await open(FILES);
  await tab.route('**/jakarta.faces.resource/faces.js*', (route) =>
    route.fulfill({ contentType: 'text/javascript', body: CLIENT }),
  );
  await tab.goto('/');
  t.ok(await tab.evaluate(() => 'myfaces' in window), 'MyFaces’ client has taken the place of ours');

  await site.at('f:text').fill('a]]>b');
  for (const [index, id] of ['f:go', 'f:go', 'g:go', 'f:go'].entries()) {
    await site.press(id);
    await site.shows('f:count', String(index + 1));
  }
  t.equal(await site.at('f:echo').textContent(), 'a]]>b', 'updates, with the state passed from form to form');

  await site.press('f:fail');
  await tab.waitForFunction(() => log.length > 1);
  t.strictSame(await site.log(), ['late', 'application-error'], 'a new resource, and an error');

  await site.at('f:text').fill('');
  await site.press('f:go');
  t.match(await tab.textContent('[id="f:problem"]:not(:empty)'), /^Text is required/, 'a validation failure');

  for (const [id, path] of Object.entries({ forward: '/', redirect: '/next.xhtml' })) {
    await tab.goto('/');
    await site.press(`f:${id}`);
    await site.shows('next', 'arrived');
    t.equal(new URL(tab.url()).pathname, path, `a ${id}`);
  }
}
