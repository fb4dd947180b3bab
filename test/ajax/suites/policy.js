import { composite, page } from '../../support/application.js';
import { ajaxButton, BEAN, COUNT } from '../site.js';

const inline = (word, more = '') => `<h:outputScript ${more}>log.push('${word}')</h:outputScript>`;

const FILES = {
  ...BEAN,
  'resources/app.js': 'var app = { seen: ({ status }) => status === "success" && log.push("onevent") };',
  'resources/late.js': 'log.push("late")',
  'resources/late.css': 'form { order: 4 }',
  'plain.js': 'log.push("plain")',
  'resources/my/part.xhtml': composite('', `<i id="part">#{b.count}</i>`),
  'index.xhtml': page(
    `<h:form id="f">${COUNT}<my:part id="part"/>${inline('body', 'target="body"')}
    <h:panelGroup id="box"><c:if test="#{b.count gt 0}">${inline('inline')}<script src="/plain.js"></script>
      <h:outputScript name="late.js" target="head"/><h:outputStylesheet name="late.css"/></c:if></h:panelGroup>
    ${ajaxButton('reveal', '#{b.add}', 'render="count box part" onevent="app.seen"')}
    ${ajaxButton('eval', '#{b.evaluate}')}${ajaxButton('all', '#{b.add}', 'render="@all"')}
    ${ajaxButton('fail', '#{b.fail}')}${ajaxButton('forward', 'next')}${ajaxButton('redirect', 'next?faces-redirect=true')}
    <h:commandLink id="ajaxLink" action="#{b.add}"><f:param name="p" value="1"/><f:ajax render="@form"/></h:commandLink>
    <h:selectBooleanCheckbox id="agree"><f:ajax listener="#{b.add}" render="count"/></h:selectBooleanCheckbox>
    <h:selectOneRadio id="radio"><f:selectItem itemValue="a"/><f:ajax listener="#{b.add}" render="count"/></h:selectOneRadio>
    <h:commandScript name="app.add" action="#{b.add}" render="count"/>
    <h:commandLink id="link" action="#{b.add}"><f:param name="p" value="1"/></h:commandLink>
    <h:commandButton id="button" action="#{b.add}"><f:param name="p" value="1"/></h:commandButton>
    <h:button id="leave" outcome="next"/></h:form>`,
    '<h:outputScript name="app.js"/>',
  ),
  'next.xhtml': page(
    `<h:form id="g">${COUNT}<h:commandScript name="begin" autorun="true" action="#{b.add}" render="count"/></h:form>
    ${inline('next')}`,
    inline('next head'),
  ),
  'refused.xhtml': page('<script>log.push("refused")</script>'),
};

export default async function policy(t, open) {
  const { tab, ...site } = await open(FILES, { csp: true });
  const response = await tab.goto('/');
  t.match(response.headers()['content-security-policy'], /^script-src 'self' 'nonce-[^']+';/);

  await site.ajax('f:reveal');
  await site.ajax('f:eval');
  t.strictSame(await site.log(), ['body', 'late', 'inline', 'plain', 'onevent', 'eval']);
  t.equal(await site.at('f').evaluate((form) => getComputedStyle(form).order), '4');
  t.equal(await site.at('part').textContent(), '1');

  for (const id of ['ajaxLink', 'agree', 'radio:0', 'all', 'fail']) await site.ajax(`f:${id}`);
  await tab.waitForSelector('.faces-notice');
  await tab.evaluate(() => app.add());
  await site.shows('f:count', '6');
  for (const [index, id] of ['link', 'button'].entries()) {
    await site.press(`f:${id}`);
    await site.shows('f:count', String(7 + index));
    await tab.waitForLoadState();
  }
  for (const id of ['forward', 'redirect', 'leave']) {
    await tab.goto('/');
    await site.press(`f:${id}`);
    await site.shows('g:count', '1');
    t.strictSame((await site.log()).slice(-2), ['next head', 'next'], id);
  }
  t.strictSame(site.problems, [], 'no violation is reported');

  await Promise.all([tab.waitForEvent('pageerror'), tab.goto('/refused.xhtml')]);
  t.match(site.problems, [/script-src-elem refused inline/], 'though one would have been seen');
}
