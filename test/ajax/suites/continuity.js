import { page } from '../../support/application.js';
import { ajaxButton, BEAN, COUNT } from '../site.js';

const FILES = {
  ...BEAN,
  'index.xhtml': page(`<h:form id="f">${COUNT}<h:inputText id="early" value="#{b.other}"/>
    <h:inputText id="late" value="#{b.text}"><f:ajax event="focus" disabled="#{b.count eq 0}"/></h:inputText>
    <h:selectBooleanCheckbox id="box" value="#{b.agree}"/>
    <h:selectOneMenu id="menu"><f:selectItem itemValue="1"/><f:selectItem itemValue="2"/></h:selectOneMenu>
    <div class="list" style="height:50px;overflow:auto"><p style="height:500px"></p></div>
    ${ajaxButton('go', '#{b.add}', 'render="@form"')}<p style="height:3000px"></p></h:form>`),
  'invalid.xhtml': page(`<h:form id="f"><h:inputText id="fine"><f:ajax event="keyup" execute="@form"/></h:inputText>
    <h:inputHidden id="hidden" required="true"/>
    <h:selectOneRadio id="group" required="true"><f:selectItem itemValue="a"/></h:selectOneRadio>
    <h:inputText id="last" required="true"/>
    ${ajaxButton('go', '#{b.add}', 'execute="@form"')}<h:commandButton id="save"/></h:form>`),
};

export default async function continuity(t, open) {
  const { tab, ...site } = await open(FILES);

  await t.test(
    'focus, caret, scrolling and what was entered in flight survive; the rest is the server’s',
    async (t) => {
      await tab.goto('/');
      await site.at('f:early').fill('mine');
      const post = await site.hold(() => site.press('f:go'));
      t.equal(await site.at('f:go').getAttribute('aria-busy'), 'true');
      await site.at('f:box').check();
      await site.at('f:menu').selectOption('2');
      await site.at('f:late').focus();
      await site.at('f:late').evaluate((late) => late.setSelectionRange(1, 1));
      await tab.keyboard.type('XY');
      await tab.$eval('.list', (list) => {
        list.scrollTop = 70;
        scrollTo(0, 400);
      });
      post.pass();
      await site.shows('f:count', '1');
      await site.idle();
      const found = await tab.$eval('.list', (list) => {
        const { 'f:early': early, 'f:late': late, 'f:box': box, 'f:menu': menu } = document.forms.f.elements;
        return [early.value, late.value, late.selectionStart, box.checked, menu.value, list.scrollTop, scrollY];
      });
      t.strictSame(found, ['model', 'aXYb', 3, true, '2', 70, 400]);
      t.equal(await site.focused(), 'f:late');
      t.equal(site.proxy.posts, 1, 'giving focus back starts no request');
    },
  );

  await t.test(
    'after failed validation a command moves focus to the first invalid field; a field does not',
    async (t) => {
      await tab.goto('/invalid.xhtml');
      await site.at('f:fine').press('End');
      await site.idle();
      t.equal(await site.focused(), 'f:fine');
      await site.ajax('f:go');
      t.equal(await site.focused(), 'f:group:0');
      await site.at('f:group:0').check();
      await Promise.all([tab.waitForEvent('load'), site.press('f:save')]);
      t.equal(await site.focused(), 'f:last', 'also in a whole page');
    },
  );
}
