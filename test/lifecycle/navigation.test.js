import t from 'tap';
import { form, out, serve } from './support.js';

const follow = (reply) => reply.visitor.open(reply.headers.get('location'));
const put = (target, value) => `<f:setPropertyActionListener target="#{${target}}" value="${value}"/>`;

t.test("an address has the tag's parameters, then the outcome's, then the target's view parameters", async (t) => {
  const parameters = (bean, ...names) =>
    `<f:metadata>${names.map((name) => `<f:viewParam name="${name}" value="#{${bean}.${name}}"/>`).join('')}</f:metadata>`;
  const link =
    '<h:link id="link" outcome="next?b=2&amp;a=0" includeViewParams="true"><f:param name="a" value="1"/></h:link>';
  const app = await serve(t, {
    index: parameters('form', 'age', 'name') + link,
    next: parameters('req', 'name', 'age', 'text'),
  });
  const reply = await app.visitor().open('/index.xhtml?age=4&name=Grace');
  t.equal(
    reply.attribute('link', 'href'),
    '/next.xhtml?a=1&b=2&name=Ada&age=4',
    "where the target's model has no value, the current view's parameter is passed on",
  );
});

t.test('an Ajax action that leads to its own view starts it afresh, and updates only what it asked for', async (t) => {
  const button = '<h:commandButton id="again" actionListener="#{form.increment()}" action="index"/>';
  const app = await serve(t, { index: `${form(button)}<h:outputText id="count" value="#{form.count}"/>` });
  const first = await app.visitor().open();
  const { updates } = await first.ajax('f:again', { render: 'count' });
  t.equal(updates.count, '<span id="count">0</span>');
  t.equal(updates['jakarta.faces.ViewRoot'], undefined);
  t.equal((await first.submit('f:save')).text('log'), 'action@INVOKE_APPLICATION');
});

t.test('the flash lasts through several redirects, until a page is shown', async (t) => {
  const app = await serve(t, {
    index: form(`<h:commandButton id="go" action="guard?faces-redirect=true">${put('flash.x', 'v')}</h:commandButton>`),
    guard: '<f:metadata><f:viewAction action="next"/></f:metadata>',
    next: out("#{flash.x} #{flash.containsKey('x')} #{flash.keySet()}"),
  });
  const visitor = app.visitor();
  const shown = await follow(await follow(await (await visitor.open()).submit('f:go')));
  t.equal(shown.text('out'), 'v true [x]');
  t.equal((await visitor.open('/next.xhtml')).text('out'), 'false []');
});

t.test('flash.now is the request scope, and flash.keep passes a value on from there', async (t) => {
  const app = await serve(t, {
    index: form(
      `<h:commandButton id="go" action="next">${put('flash.now.x', 'v') + put('flash.now.y', 'w')}</h:commandButton>`,
    ),
    next: out('#{flash.keep.x} #{y}'),
    last: out('[#{flash.x}] [#{flash.y}]'),
  });
  const visitor = app.visitor();
  t.equal((await (await visitor.open()).submit('f:go')).text('out'), 'v w');
  t.equal((await visitor.open('/last.xhtml')).text('out'), '[v] []');
});
