import t from 'tap';
import { page, serveApp } from '../support/application.js';

const mortal = (scope) => `export default class {
  static scope = '${scope}';
  name = '';
  init() { this.name = '${scope}'; }
  async preDestroy() { await null; globalThis.ended.push(this.name); if (this.name === 'view') throw new Error('late'); }
  destroy() { globalThis.ended.push('a record'); }
}`;
const button = (id, action) => `<h:commandButton id="${id}" action="${action}"/>`;

t.test('preDestroy() is called where the end of a scope is known', async (t) => {
  const app = await serveApp(t, {
    ...Object.fromEntries(
      ['request', 'view', 'session', 'application'].map((scope) => [`WEB-INF/beans/${scope}Bean.js`, mortal(scope)]),
    ),
    'WEB-INF/beans/user.js': `export default class {
      constructor(context) { this.context = context; }
      logout() { this.context.invalidateSession(); return 'other'; }
      fail() { this.context.bean('requestBean'); return 'broken'; }
    }`,
    'index.xhtml': page(`#{requestBean.name} #{viewBean.name} #{sessionBean.name} #{applicationBean.name}<h:form id="f">
      ${button('stay', '')}${button('leave', 'other?faces-redirect=true')}${button('out', '#{user.logout}')}${button('fail', '#{user.fail}')}</h:form>`),
    'other.xhtml': page(''),
    'broken.xhtml': page('#{user.nothing}'),
  });
  const endedBy = async (work) => {
    globalThis.ended = [];
    await work();
    return globalThis.ended;
  };
  let shown;
  t.strictSame(await endedBy(async () => (shown = await app.visitor().open())), ['request']);
  t.strictSame(await endedBy(() => shown.submit('f:stay')), ['request']);
  t.strictSame(await endedBy(() => shown.submit('f:fail')), ['request'], 'a request that fails has not left its view');
  t.strictSame(await endedBy(() => shown.submit('f:leave')), ['view'], 'also for a bean that the request did not use');
  t.ok(app.logs.some(({ msg }) => msg === 'A preDestroy() failed'));
  t.strictSame(await endedBy(() => shown.submit('f:out')), ['view', 'session']);
  t.strictSame(await endedBy(() => app.server.close()), ['application']);
});

t.test('a bean is stored only when its init() has ended', async (t) => {
  const app = await serveApp(t, {
    'WEB-INF/beans/wallet.js': `export default class {
      static scope = 'session';
      credit = 0;
      async init() { await new Promise((done) => setTimeout(done, 20)); this.credit = 75; }
    }`,
    'WEB-INF/beans/banner.js': `import Wallet from './wallet.js';
      export default class { constructor(context) { this.touch = () => void context.bean(Wallet); } }`,
    'index.xhtml': page('#{banner.touch()}'),
    'wallet.xhtml': page('#{wallet.credit}'),
  });
  const visitor = app.visitor();
  t.equal((await visitor.open()).status, 200);
  t.equal((await visitor.open('/wallet.xhtml')).text(), '75');
});

t.test('a DataModel knows the row of an action, and is stored', async (t) => {
  const app = await serveApp(t, {
    'WEB-INF/beans/shelf.ts': `import { DataModel } from 'postback';
      export default class {
        static scope = 'view';
        model = new DataModel(['a', 'b', 'c']);
        async remove() { await null; this.model.wrappedData = [...this.model].filter((one) => one !== this.model.rowData); }
      }`,
    'index.xhtml': page(`<h:form id="f"><h:dataTable id="t" value="#{shelf.model}" var="book"><h:column>
      #{shelf.model.rowIndex}#{book} ${button('x', '#{shelf.remove}')}</h:column></h:dataTable>
      #{shelf.model.getRowCount()} #{shelf.model.rowAvailable}</h:form>`),
  });
  const shown = await app.visitor().open();
  t.equal(shown.text(), '0a 1b 2c 3 false');
  t.equal((await (await shown.submit('f:t:1:x')).submit('f:t:0:x')).text(), '0c 1 false');
});

t.test('a failure after the action says what was kept', async (t) => {
  const app = await serveApp(t, {
    'WEB-INF/beans/order.js': 'export default class { placed = false; place() { this.placed = true; } }',
    'index.xhtml': page(
      `<h:form id="f">${button('go', '#{order.place}')}</h:form>#{order.placed or param.x ? order.nothing : ''}`,
    ),
  });
  const failed = await (await app.visitor().open()).submit('f:go');
  t.match(
    failed.text(),
    /What it had saved by then has been kept, but the changes to this page and to your session have not/,
  );
  t.equal(app.logs.find(({ code }) => code === 'unknown-property').afterAction, true);
  t.match((await app.visitor().open('/index.xhtml?x=true')).text(), /Try again later/);
});

t.test('development mode shows what was waited for', async (t) => {
  const files = {
    'WEB-INF/beans/shop.js': `export default class Shop {
      get ids() { return Promise.resolve([...Array(12).keys()]); }
      async price(id) { return id; }
    }`,
    'index.xhtml': page('<ui:debug/><ui:repeat value="#{shop.ids}" var="id">#{shop.price(id)}</ui:repeat>'),
  };
  const app = await serveApp(t, files, { dev: true });
  const { body } = await app.visitor().open();
  t.match(body, /Shop\.ids<\/code><\/td><td>1 ×.*Shop\.price\(\)<\/code><\/td><td>12 ×/);
  t.match(body, /<li>Shop\.price\(\) was waited for 12 times, once for each row or item\.<\/li><\/ul>/);
});
