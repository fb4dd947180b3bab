import t from 'tap';
import { form, logOf, open, out } from './support.js';

t.test('a field that an earlier field hides as the model is updated is not written', async (t) => {
  const first = await open(
    t,
    form(`<h:inputText id="before" value="#{form.color}" rendered="#{form.shown}"/>
      <h:selectBooleanCheckbox id="shown" value="#{form.shown}"/>
      <h:panelGroup rendered="#{form.shown}"><h:inputText id="after" value="#{form.text}" rendered="true"/></h:panelGroup>`) +
      out('[#{form.color}] [#{form.text}]'),
  );
  const typed = { 'f:before': 'x', 'f:after': 'y' };
  t.equal((await first.submit('f:save', typed)).text('out'), '[x] [y]');
  t.equal((await first.submit('f:save', { ...typed, 'f:shown': null })).text('out'), '[x] []');
});

t.test('a group is asked once in a phase, so a field in it does not hide its neighbours', async (t) => {
  const inputs = '<h:inputText id="a" value="#{form.text}"/><h:inputText id="b" value="#{form.text2}"/>';
  const group = `<h:panelGroup rendered="#{empty form.text}">${inputs}</h:panelGroup>`;
  const first = await open(t, form(group) + out('#{form.text} #{form.text2}'));
  t.equal((await first.submit('f:save', { 'f:a': 'x', 'f:b': 'y' })).text('out'), 'x y');
});

t.test("a field that an earlier field's converted value hides is not validated", async (t) => {
  const first = await open(
    t,
    form(`<h:inputText id="a" binding="#{a}"/><h:inputText id="b" required="true" rendered="#{a.value ne 'skip'}"/>`),
  );
  t.strictSame(logOf(await first.submit('f:save', { 'f:a': 'skip' })), ['action@INVOKE_APPLICATION']);
  t.strictSame(logOf(await first.submit('f:save', { 'f:a': 'other' })), []);
});

t.test('a check box that a view parameter hides is not cleared', async (t) => {
  const metadata = '<f:metadata><f:viewParam name="page" value="#{req.page}"/></f:metadata>';
  const box = `<h:selectBooleanCheckbox value="#{form.shown}" rendered="#{req.page eq 'a'}"/>`;
  const first = await open(t, metadata + form(box) + out('#{form.shown}'), '?page=b');
  t.equal((await first.submit('f:save')).text('out'), 'true');
});
