import t from 'tap';
import { composite, page, serveApp } from '../support/application.js';

const { visitor } = await serveApp(t, {
  'index.xhtml':
    page(`<h:outputStylesheet library="my" name="site.css"/><h:outputStylesheet library="my" name="site.css"/>
    <k:badge xmlns:k="jakarta.faces.composite/kit"/>`),
  'resources/my/site.css': `a::before { content: "\\201C"; background: url("#{resource['this:dot.svg']}") }${' '.repeat(2000)}`,
  'resources/my/dot.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
  'resources/my/tag.xhtml': composite('', 'x'),
  'resources/my/tag.properties': 'a=b',
  'robots.txt': 'User-agent: *',
  '.env': 'A=b',
  'META-INF/context.xml': '<Context/>',
  'WEB-INF/package.json': '{ "dependencies": { "kit": "1" } }',
  'WEB-INF/node_modules/kit/package.json': '{ "name": "kit" }',
  'WEB-INF/node_modules/kit/META-INF/resources/kit/badge.xhtml': composite(
    '',
    '<h:outputScript library="kit" name="kit.js" target="head"/>from a package',
  ),
  'WEB-INF/node_modules/kit/META-INF/resources/kit/kit.js': 'kit();',
});
const browser = visitor();
const index = await browser.open();
const addresses = [...index.body.matchAll(/(?:href|src)="([^"]*)"/g)].map(([, url]) => url.replaceAll('&amp;', '&'));

t.test('a stylesheet is named once, cached for ever, compressed and revalidated', async (t) => {
  t.equal(addresses.filter((url) => url.includes('site.css')).length, 1);
  const { headers, body } = await browser.open(addresses[0]);
  t.match(Object.fromEntries(headers), {
    'cache-control': /immutable/,
    'content-type': /^text\/css/,
    'content-encoding': /br|gzip/,
  });
  t.match(body, '"\\201C"');
  const image = new URL(/url\("(.*)"\)/.exec(body)[1], `http://host${addresses[0]}`);
  t.match((await browser.open(image.pathname + image.search)).headers.get('content-type'), /^image\/svg\+xml/);
  t.equal((await browser.open(addresses[0], { headers: { 'if-none-match': headers.get('etag') } })).status, 304);
});

t.test('an npm package brings composites and their scripts', async (t) => {
  t.equal(index.text(), 'from a package');
  t.equal((await browser.open(addresses[1])).body, 'kit();');
  t.equal((await browser.open('/javax.faces.resource/kit.js.jsf?ln=kit')).body, 'kit();');
});

t.test('static files are served, but no source and nothing private', async (t) => {
  t.equal((await browser.open('/robots.txt')).body, 'User-agent: *');
  const hidden = [
    '/.env',
    '/META-INF/context.xml',
    '/WEB-INF/package.json',
    '/web-inf/package.json',
    '/%57EB-INF/package.json',
    '/resources/my/tag.xhtml',
    '/resources/my/tag.properties',
    '/jakarta.faces.resource/tag.xhtml?ln=my',
    '/jakarta.faces.resource/tag.xhtml.xhtml?ln=my',
    '/jakarta.faces.resource/package.json?ln=../WEB-INF',
  ];
  for (const path of hidden) t.equal((await browser.open(path)).status, 404, path);
});
