import t from 'tap';
import { form, logOf, open, out, serve } from './support.js';

const words = (content) =>
  form(`<ui:repeat id="r" value="#{form.words}" var="word" varStatus="row">${content}</ui:repeat>`) +
  out('#{form.words}');

t.test("a row's action is about the item that its input has just put in the list", async (t) => {
  for (const listener of ['', 'valueChangeListener="#{log.valueChange}"']) {
    const first = await open(
      t,
      words(`<h:inputText id="word" value="#{form.words[row.index]}" ${listener}/>
        <h:commandButton id="remove" action="#{form.removeWord(word)}"/>`),
    );
    const reply = await first.submit('f:r:1:remove', { 'f:r:0:word': 'first', 'f:r:1:word': 'second' });
    t.equal(reply.text('out'), '[first, three]');
  }
});

t.test('writing to a loop variable changes nothing, and is logged', async (t) => {
  const app = await serve(t, { index: words('<h:inputText id="word" value="#{word}"/>') });
  const reply = await (await app.visitor().open()).submit('f:save', { 'f:r:0:word': 'x' });
  t.equal(reply.text('out'), '[one, two, three]');
  t.strictSame(logOf(reply), ['action@INVOKE_APPLICATION']);
  t.ok(app.logs.some(({ code, msg }) => code === 'not-writable' && msg.includes('word')));
});

t.test("a status repeats its tag's bounds", async (t) => {
  const repeat = (bounds) =>
    `<ui:repeat value="#{[1, 2, 3]}" varStatus="s" ${bounds}>#{s.first ? [s.begin, s.end, s.step] : ''}</ui:repeat>`;
  const reply = await open(t, out(['', 'begin="1" end="2" step="1"', 'offset="1" size="3"'].map(repeat).join('')));
  t.equal(reply.text('out'), '[null, null, null][1, 2, 1][1, 3, null]');
});

t.test("a table's client id names the row within its rows, and Ajax still finds the table by it", async (t) => {
  const first = await open(
    t,
    form(`<h:dataTable id="t" binding="#{table}" value="#{['a', 'b']}">
      <h:column>#{table.clientId}/#{table.rowAvailable}</h:column></h:dataTable>`) +
      out('#{table.clientId} #{table.rowAvailable} #{table.first} #{table.rows}'),
  );
  t.equal(first.text('f:t'), 'f:t:0/true f:t:1/true');
  t.equal(first.text('out'), 'f:t false 0 0');
  t.ok((await first.ajax('f:save', { render: 'f:t:1' })).updates['f:t']);
});

t.test('a table without columns has one row, and a comma at the end adds no row class', async (t) => {
  const { body } = await open(
    t,
    `<h:dataTable id="bare" value="#{[1, 2]}"><h:column rendered="false"/></h:dataTable>
    <h:dataTable value="#{[1, 2]}" rowClasses="a,"><h:column/></h:dataTable>`,
  );
  t.match(body, '<table id="bare"><tbody><tr></tr></tbody>');
  t.equal(body.match(/<tr class="a">/g).length, 2);
});
