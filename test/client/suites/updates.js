import { ajax, button, form, partial, STATE, state, update } from '../mock-site.js';

const extent = (id, markup) => `<!--faces:${id}-->${markup}<!--faces:/${id}-->`;
const row = (text) => `<tr><td>${text}</td></tr>`;

export default function updates(t, open) {
  async function start(t, body, options) {
    const site = await open(t, `${form(button('go'))}<div id="box">${body}</div>`, options);
    const apply = async (changes) => {
      await site.press('go');
      await site.answer(changes);
    };
    return { ...site, apply, box: () => site.page.innerHTML('#box') };
  }

  t.test('the view state goes to every form of ours and no other', async (t) => {
    const site = await start(t, `<form id="theirs"><input name="${STATE}" value="x"></form><p id="p"></p>`);
    await site.apply(state('s1') + update('p', '<form id="g" data-faces-form></form>'));
    const states = await site.page.$$eval('form', (forms, name) => forms.map((each) => each[name].value), STATE);
    t.strictSame(states, ['s1', 'x', 's1']);
  });

  t.test('rows, cells, options and SVG are parsed in their context', async (t) => {
    const markup = (n) => ({
      r: `<tr id="r"><td>${n}</td></tr>`,
      c: `<td id="c">${n}</td>`,
      o: `<option id="o">${n}</option>`,
      s: `<circle id="s" r="${n}"></circle>`,
    });
    const whole = ({ r, c, o, s }) =>
      `<table><tbody>${r}<tr>${c}</tr></tbody></table><select>${o}</select><svg>${s}</svg>`;
    const site = await start(t, whole(markup(1)));
    await site.apply(Object.entries(markup(2)).reduce((changes, entry) => changes + update(...entry), ''));
    t.equal(await site.box(), whole(markup(2)));
    t.equal(await site.page.$eval('#s', (circle) => circle.r.baseVal.value), 2);
  });

  t.test('an extent between comments is replaced, also around an inner element with its id', async (t) => {
    const site = await start(t, `a${extent('x', 'b<i id="x">c</i>')}d`);
    for (const content of ['<b id="x">1</b>2', '', 'text']) {
      await site.apply(update('x', extent('x', content)));
      t.equal(await site.box(), `a${extent('x', content)}d`);
    }
  });

  for (const [name, before] of Object.entries({ 'with rows': row(0), 'that was empty': '' })) {
    for (const after of ['', row('z')]) {
      t.test(`an extent ${name} under an implied tbody, with ${after ? 'a row' : 'nothing'} after it`, async (t) => {
        const site = await start(t, `<table>${extent('x', before)}${after}</table>`);
        for (const rows of [row(1) + row(2), '', row(3)]) {
          await site.apply(update('x', extent('x', rows)));
          t.equal(await site.box(), `<table><tbody>${extent('x', rows)}${after}</tbody></table>`);
        }
      });
    }
  }

  t.test('insert, delete, attributes, eval and extension apply in order', async (t) => {
    const site = await start(t, '<i id="a"></i><input id="b" disabled>');
    await site.apply(`<insert><before id="a"><![CDATA[<b>1</b>]]></before></insert>
      <insert><after id="a"><![CDATA[<b>]]]]><![CDATA[></b>]]></after></insert>
      <eval>log.push(!!document.getElementById('a'))</eval><delete id="a"/><extension id="other"/>
      <attributes id="b"><attribute name="value" value="v"/><attribute name="disabled" value="false"/></attributes>`);
    t.equal(await site.box(), '<b>1</b><b>]]&gt;</b><input id="b" value="v">');
    t.strictSame(await site.log(), [true]);
  });

  t.test('scripts run once, in order, after the markup and the new resources', async (t) => {
    const files = { '/lib.js': 'log.push("lib")', '/own.js': 'log.push("own")', '/a.css': '#p { order: 7 }' };
    const site = await start(t, '<p id="p"></p><p id="q"></p>', { files });
    const changes =
      update(
        'p',
        `<div id="p"><script>log.push(q.textContent + getComputedStyle(p).order);
          p.querySelectorAll('script').forEach((script) => script.remove())</script>
          <script src="/own.js"></script><script type="text/plain" src="/own.js"></script>
          <script>log.push('last')</script><noscript><b id="never"></b></noscript></div>`,
      ) +
      update('q', '<p id="q">new</p>') +
      update('jakarta.faces.Resource', '<script src="/lib.js"></script><link rel="stylesheet" href="/a.css">');
    await site.apply(changes);
    await site.apply(changes);
    t.strictSame(await site.log(), ['lib', 'new7', 'own', 'last', 'new7', 'last']);
    t.equal(await site.page.locator('head [src="/lib.js"], head link, #never').count(), 2);
  });

  t.test('a listener attached after each update is attached once', async (t) => {
    const markup = `<p id="p"><b id="b"></b><script>b.addEventListener('click', () => log.push('click'))</script></p>`;
    const site = await start(t, markup);
    await site.apply(update('p', markup));
    await site.press('b');
    t.strictSame(await site.log(), ['click']);
  });

  t.test('ViewRoot brings the title, head and body attributes, and working behaviours', async (t) => {
    const files = { '/old.js': 'log.push("old")', '/new.js': 'log.push("new")' };
    const site = await start(t, '', {
      files,
      head: '<script src="/old.js"></script><link rel="stylesheet" href="/o.css">',
    });
    const head =
      '<title>Next</title><script src="/faces.js"></script><script src="/old.js"></script><script src="/new.js"></script>';
    const body = form(`<input id="a" ${ajax({ on: 'dblclick' })}><script>log.push('body')</script>`, {
      action: '/next',
    });
    const root = `<?xml version="1.0"?><!DOCTYPE html><html lang="de"><head>${head}</head><body class="c">${body}</body></html>`;
    await site.apply(update('jakarta.faces.ViewRoot', root) + state('s1'));
    t.equal((await site.page.innerHTML('head')).replace(/>\s+/g, '>'), head);
    t.equal(await site.page.locator('html[lang=de] > body.c').count(), 1);
    t.strictSame(await site.log(), ['old', 'new', 'body']);
    await site.page.dblclick('#a');
    const changes =
      update('jakarta.faces.ViewHead', '<head><title>Third</title></head>') +
      update('jakarta.faces.ViewBody', '<body id="b">end</body>');
    t.has(await site.answer(changes), { [STATE]: 's1' });
    t.equal(await site.page.title(), 'Third');
    t.equal(await site.page.$eval('body', (element) => element.outerHTML), '<body id="b">end</body>');
  });

  t.test('a redirect loads the address and drops the queue', async (t) => {
    const site = await start(t, '');
    await site.press('go');
    await site.press('go');
    (await site.next()).reply(partial('<redirect url="/done?a=1&amp;b=2"/>'));
    await site.page.waitForURL('**/done?a=1&b=2');
    t.equal(site.posts.length, 1);
  });

  t.test('faces.ajax.response applies a response that the page fetched itself', async (t) => {
    const site = await start(t, '<p id="p"></p>');
    const shown = await site.page.evaluate(
      (xml) => {
        faces.ajax.response({ responseXML: new DOMParser().parseFromString(xml, 'text/xml') }, {});
        return document.getElementById('box').textContent;
      },
      partial(`<changes>${update('p', '<p>by hand</p>')}</changes>`),
    );
    t.equal(shown, 'by hand');
  });
}
