import t from 'tap';
import { form, logOf, open, out } from './support.js';

const metadata = (content) => `<f:metadata>${content}</f:metadata>`;
const AGE = '<f:viewParam name="age" value="#{form.age}"/>';

t.test('a view parameter is never immediate', async (t) => {
  const parameter =
    '<f:viewParam id="age" name="age" value="#{form.age}" immediate="true" required="true" validator="#{log.validate}"/>';
  const reply = await open(t, metadata(parameter) + out('#{form.age}'), '?age=4');
  t.strictSame(logOf(reply), ['validate(age: 4)@PROCESS_VALIDATIONS']);
  t.equal(reply.text('out'), '4');
});

t.test('a view parameter without a value is in the request scope, on postbacks too', async (t) => {
  const first = await open(t, metadata('<f:viewParam name="q"/>') + form('') + out('#{q}'), '?q=tea');
  t.equal(first.text('out'), 'tea');
  t.equal((await first.submit('f:save')).text('out'), 'tea');
});

t.test('rendering follows the last view action, whatever its phase', async (t) => {
  const early = '<f:viewAction immediate="true" action="#{log.action}"/>';
  const age = async (actions) => (await open(t, metadata(AGE + actions) + out('#{form.age}'), '?age=4')).text('out');
  t.equal(await age(early), '');
  t.equal(await age(`<f:viewAction action="#{log.action}"/>${early}`), '4');
});
