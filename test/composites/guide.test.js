import t from 'tap';
import { page, serveApp } from '../support/application.js';
import { examplesOf } from '../support/examples.js';

t.test('the examples of the guide to composites', async (t) => {
  const tree = `<s:tree xmlns:s="jakarta.faces.composite/shop" node="#{{'name': 'a', 'children': [{'name': 'b', 'children': [{'name': 'c'}]}]}}"/>`;
  const { visitor } = await serveApp(t, { ...examplesOf('guides/composites.md'), 'tree.xhtml': page(tree) });
  const first = await visitor().open();
  t.match(first.text(), 'Up to four letters');
  t.match((await first.submit('f:code:send', { 'f:code:input': 'abcde' })).text(), /Code.*4/);
  t.equal((await first.submit('f:code:send', { 'f:code:input': 'abcd' })).headers.get('location'), '/index.xhtml');
  t.equal((await visitor().open('/tree.xhtml')).text(), 'a b c');
});

t.test('the examples of the guide to templating', async (t) => {
  const { visitor } = await serveApp(t, examplesOf('guides/templating.md'));
  t.match(
    (await visitor().open()).body,
    /<title>Welcome<\/title>.*<main>\s*<aside class="tip">Hello<\/aside>\s*<\/main>/s,
  );
});
