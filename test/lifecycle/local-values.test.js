import t from 'tap';
import { form, open, out } from './support.js';

const AGE = '<h:inputText id="age" value="#{form.age}" styleClass="valid-#{component.valid}"/>';
const TOGGLE = '<h:commandButton id="toggle" immediate="true" action="#{form.toggle}"/>';
const OTHER = '<h:form id="other"><h:commandButton id="go"/></h:form>';

t.test('being invalid lasts for one request', async (t) => {
  const failed = await (await open(t, form(AGE) + OTHER)).submit('f:save', { 'f:age': 'x' });
  t.equal(failed.attribute('f:age', 'class'), 'valid-false');
  t.equal((await failed.submit('other:go')).attribute('f:age', 'class'), 'valid-true');
});

t.test('a value that was held back reaches the model later, unless its input has been disabled since', async (t) => {
  const input = '<h:inputText id="a" value="#{form.text}" disabled="#{not form.shown}"/>';
  const first = await open(t, form(input + AGE + TOGGLE) + out('[#{form.text}]'));
  const failed = await first.submit('f:save', { 'f:a': 'held', 'f:age': 'x' });
  t.equal((await failed.submit('f:save', { 'f:a': null, 'f:age': '1' })).text('out'), '[held]');
  const saved = await (await failed.submit('f:toggle')).submit('f:save', { 'f:age': '1' });
  t.equal(saved.attribute('f:a', 'value'), 'held');
  t.equal(saved.text('out'), '[]');
});

t.test('a local value of null does not outlive its request', async (t) => {
  const first = await open(t, form(`<h:inputText id="count" value="#{form.count}"/>${AGE}`) + OTHER);
  const failed = await first.submit('f:save', { 'f:count': '', 'f:age': 'x' });
  t.notOk(failed.attribute('f:count', 'value'));
  t.equal((await failed.submit('other:go')).attribute('f:count', 'value'), '0');
});

t.test('an input that c:if takes away forgets its value, and one that is only not rendered keeps it', async (t) => {
  const inputs = `<c:if test="#{form.shown}"><h:inputText id="a" value="#{form.name}"/></c:if>
    <h:inputText id="b" value="#{form.text}" rendered="#{form.shown}"/>`;
  const first = await open(t, form(inputs + AGE + TOGGLE));
  const failed = await first.submit('f:save', { 'f:a': 'held', 'f:b': 'held', 'f:age': 'x' });
  const back = await (await failed.submit('f:toggle')).submit('f:toggle');
  t.strictSame([back.attribute('f:a', 'value'), back.attribute('f:b', 'value')], ['Ada', 'held']);
});
