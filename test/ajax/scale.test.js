import t from 'tap';
import { page, serveApp } from '../support/application.js';

const BEAN = `export default class {
  static scope = 'application';
  calls = 0;
  #rows = Array.from({ length: 2000 }, () => this);
  get rows() { this.calls++; return this.#rows; }
  get shown() { this.calls++; return true; }
  get text() { this.calls++; return 'text'; }
  set text(text) { this.calls++; }
  check() { this.calls++; }
  take() { const { calls } = this; this.calls = 0; return calls; }
}`;

const field = (suffix, bean) => `<h:outputLabel for="in${suffix}" value="#{${bean}.text}"/>
  <h:inputText id="in${suffix}" value="#{${bean}.text}" rendered="#{${bean}.shown}" validator="#{b.check}">
  <f:ajax render="@this"/></h:inputText>`;
const LAYOUTS = {
  flat: ['f:in7', (size) => Array.from({ length: size }, (_, index) => field(index, 'b')).join('')],
  rows: [
    'f:r:7:in',
    (size) => `<ui:repeat id="r" value="#{b.rows}" var="r" size="${size}">${field('', 'r')}</ui:repeat>`,
  ],
};
const SIZES = [20, 2000];

const files = { 'WEB-INF/beans/b.js': BEAN, 'calls.xhtml': page('#{b.take()}') };
for (const [name, [, fields]] of Object.entries(LAYOUTS))
  for (const size of SIZES) files[`${name}${size}.xhtml`] = page(`<h:form id="f">${fields(size)}</h:form>`);
const visitor = (await serveApp(t, files)).visitor();
const takeCalls = async () => Number((await visitor.open('/calls.xhtml')).text());

for (const [name, [source]] of Object.entries(LAYOUTS)) {
  t.test(`${name}: updating one of 2,000 fields costs what one of 20 does`, async (t) => {
    const costs = [];
    for (const size of SIZES) {
      const view = await visitor.open(`/${name}${size}.xhtml`);
      t.ok((await takeCalls()) > size * 2, 'the whole page evaluates every field');
      const reply = await view.ajax(source, { event: 'valueChange', render: source, fields: { [source]: 'new' } });
      t.match(reply.updates[source], '<input');
      costs.push({ calls: await takeCalls(), bytes: reply.body.length });
    }
    t.strictSame(costs[1], costs[0]);
    t.ok(costs[0].calls > 0 && costs[0].calls < 12, `${costs[0].calls} calls`);
  });
}
