import { NAMESPACES, page } from '../../support/application.js';
import { ajaxButton, BEAN, COUNT } from '../site.js';

const LATE = `<c:if test="#{b.count gt 0}"><h:outputScript name="late.js" target="form"/>
  <h:outputStylesheet name="late.css"/></c:if><h:outputScript name="placed.js" rendered="#{b.count gt 0}"/>`;
const FORMS = `<h:form id="f">${COUNT}${LATE}${ajaxButton('go', '#{b.add}', 'render="@form"')}</h:form>
  <h:form id="g"><ui:repeat id="r" value="#{[1, 2]}" var="n"><h:outputText id="cell" value="#{n * b.count}"/>
  ${ajaxButton('go', '#{b.add}', 'render="cell _f_count"')}</ui:repeat></h:form>
  <form id="theirs" method="post" action="/elsewhere"></form>`;

const FILES = {
  ...BEAN,
  'WEB-INF/web.xml': `<web-app><context-param><param-name>jakarta.faces.SEPARATOR_CHAR</param-name>
    <param-value>_</param-value></context-param></web-app>`,
  'resources/late.js': 'log.push("late")',
  'resources/placed.js': 'log.push("placed")',
  'resources/late.css': 'form { order: 4 }',
  'index.xhtml': page(FORMS),
  'headless.xhtml': `<html ${NAMESPACES}><head><title>Test</title></head><body>${FORMS}</body></html>`,
  'computed.xhtml':
    page(`<h:form id="f"><p id="line">${ajaxButton('go', '#{b.add}', `render="#{b.text ? '' : '@next'}"`)}
    <h:outputText value="#{b.count}"/></p></h:form>`),
};

export default async function updates(t, open) {
  const { tab, ...site } = await open(FILES);
  for (const name of ['index', 'headless']) {
    await t.test(`${name}: new resources run once, and the state follows every form of ours`, async (t) => {
      await tab.goto(`/${name}.xhtml`);
      for (const id of ['f_go', 'f_go', 'g_r_1_go', 'f_go']) await site.ajax(id);
      const texts = ['f_count', 'g_r_0_cell', 'g_r_1_cell'].map((id) => site.at(id).textContent());
      t.strictSame(await Promise.all(texts), ['4', '0', '6']);
      t.strictSame(await site.log(), ['late', 'placed']);
      t.equal(await site.at('f').evaluate((form) => getComputedStyle(form).order), '4');
      t.equal(await tab.locator('#theirs input, .faces-notice').count(), 0);
      t.equal(await tab.evaluate(() => faces.separatorchar), '_');
    });
  }

  await tab.goto('/computed.xhtml');
  await site.ajax('f_go');
  t.equal((await site.at('line').textContent()).trim(), '1', 'text without an element is updated');
  t.strictSame(site.problems, []);
}
