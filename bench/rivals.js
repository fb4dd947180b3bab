// The table and cards pages as a Node developer might otherwise write them: `node bench/rivals.js react|eta PORT`.
import { Eta } from 'eta';
import Fastify from 'fastify';
import { rows } from './app/WEB-INF/beans/catalog.js';

const catalog = rows(10000);
const money = new Intl.NumberFormat('en-US', { minimumFractionDigits: 2, maximumFractionDigits: 2 });
const HEADINGS = ['Id', 'Name', 'Email', 'Price', 'State'];
const LINKS = [
  ['/hello.xhtml', 'Home'],
  ['/table.xhtml', 'Table'],
  ['/form.xhtml', 'Form'],
];

async function withReact() {
  process.env.NODE_ENV = 'production';
  const { createElement: h } = await import('react');
  const { renderToString } = await import('react-dom/server');
  const Layout = ({ title, n, children }) =>
    h(
      'html',
      null,
      h('head', null, h('title', null, title)),
      h(
        'body',
        null,
        h('nav', null, ...LINKS.map(([href, text]) => h('a', { href }, text))),
        h('main', null, h('h1', null, title), h('p', null, `Request ${n}`), children),
        h('footer', null, 'Prices include tax.'),
      ),
    );
  const Line = ({ row }) =>
    h(
      'tr',
      { className: row.id % 2 ? 'even' : 'odd' },
      h('td', null, row.id),
      h('td', null, h('span', { className: 'name' }, row.name)),
      h('td', null, h('a', { href: `mailto:${row.email}` }, row.email)),
      h('td', null, money.format(row.price)),
      h('td', null, row.active && 'active'),
    );
  const Badge = ({ on, label = 'Status' }) => h('span', { className: `badge ${on ? 'on' : 'off'}` }, label);
  const Card = ({ item, footer, children }) =>
    h(
      'div',
      { id: `cards:${item.id}:card`, className: 'card' },
      h('h2', null, item.name),
      h(Badge, { on: item.active }),
      children,
      h('footer', null, footer),
    );
  const page = (title, n, content) => `<!DOCTYPE html>${renderToString(h(Layout, { title, n }, content))}`;
  const head = () => h('thead', null, h('tr', null, ...HEADINGS.map((name) => h('th', { scope: 'col' }, name))));
  return {
    table: (items, n) =>
      page(
        'Table',
        n,
        h(
          'table',
          { id: 'items' },
          head(),
          h(
            'tbody',
            null,
            items.map((row) => h(Line, { key: row.id, row })),
          ),
        ),
      ),
    cards: (items, n) =>
      page(
        'Cards',
        n,
        items.map((row) =>
          h(Card, { key: row.id, item: row, footer: row.email }, h('p', null, `In stock: ${row.qty}`)),
        ),
      ),
  };
}

function withEta() {
  const eta = new Eta({ cache: true, autoTrim: false });
  const templates = {
    layout: `<!DOCTYPE html><html><head><title><%= it.title %></title></head><body>
      <nav>${LINKS.map(([href, text]) => `<a href="${href}">${text}</a>`).join(' ')}</nav>
      <main><h1><%= it.title %></h1><p>Request <%= it.n %></p><%~ it.body %></main><footer>Prices include tax.</footer></body></html>`,
    table: `<% layout('@layout', { title: 'Table' }) %><table id="items">
      <thead><tr>${HEADINGS.map((name) => `<th scope="col">${name}</th>`).join('')}</tr></thead><tbody><% for (const row of it.items) { %>
<tr class="<%= row.id % 2 ? 'even' : 'odd' %>"><td><%= row.id %></td><td><span class="name"><%= row.name %></span></td>
<td><a href="mailto:<%= row.email %>"><%= row.email %></a></td><td><%= it.money.format(row.price) %></td><td><%= row.active ? 'active' : '' %></td></tr><% } %></tbody></table>`,
    badge: `<span class="badge <%= it.on ? 'on' : 'off' %>"><%= it.label ?? 'Status' %></span>`,
    card: `<div id="cards:<%= it.item.id %>:card" class="card">
      <h2><%= it.item.name %></h2>
      <%~ include('@badge', { on: it.item.active }) %>
        <p>In stock: <%= it.item.qty %></p>
      <footer><%= it.footer %></footer>
    </div>`,
    cards: `<% layout('@layout', { title: 'Cards' }) %><% for (const item of it.items) { %><%~ include('@card', { item, footer: item.email }) %><% } %>`,
  };
  for (const [name, text] of Object.entries(templates)) eta.loadTemplate(`@${name}`, text);
  const render = (name) => (items, n) => eta.render(name, { items, n, money });
  return { table: render('@table'), cards: render('@cards') };
}

const [engine, port] = process.argv.slice(2);
const pages = await { react: withReact, eta: withEta }[engine]();
const app = Fastify();
for (const [name, render] of Object.entries(pages)) {
  app.get(`/${name}.xhtml`, ({ query }, reply) => {
    reply.type('text/html; charset=utf-8').send(render(catalog.slice(0, Number(query.rows)), query.n));
  });
}
await app.listen({ host: '127.0.0.1', port: Number(port) });
