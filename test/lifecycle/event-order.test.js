import t from 'tap';
import { form, logOf, open, out, serve } from './support.js';

const EARLY = 'id="a" value="#{form.text}" immediate="true" valueChangeListener="#{log.add(\'change\')}"';

t.test('a value change is heard before an immediate action that stands earlier, even one that navigates', async (t) => {
  const button = '<h:commandButton id="go" immediate="true" action="#{log.go(\'next\')}"/>';
  const app = await serve(t, { index: form(`${button}<h:inputText ${EARLY}/>`), next: '' });
  const reply = await (await app.visitor().open()).submit('f:go', { 'f:a': 'x' });
  t.strictSame(logOf(reply), ['change@APPLY_REQUEST_VALUES', 'go(next)@APPLY_REQUEST_VALUES']);
});

t.test("an immediate input's value change is heard before its Ajax listener", async (t) => {
  const first = await open(t, form(`<h:inputText ${EARLY}><f:ajax listener="#{log.add('ajax')}"/></h:inputText>`));
  const { updates } = await first.ajax('f:a', { event: 'valueChange', render: 'log', fields: { 'f:a': 'x' } });
  t.match(updates.log, '>change@APPLY_REQUEST_VALUES | ajax@APPLY_REQUEST_VALUES<');
});

t.test('an immediate input has no validation events', async (t) => {
  const events = ['preValidate', 'postValidate']
    .map((type) => `<f:event type="${type}" listener="#{log.systemEvent}"/>`)
    .join('');
  const inputs = `<h:inputText id="a" immediate="true">${events}</h:inputText><h:inputText id="b">${events}</h:inputText>`;
  const reply = await (await open(t, form(inputs))).submit('f:save');
  const heard = 'systemEvent(f:b)@PROCESS_VALIDATIONS';
  t.strictSame(logOf(reply), [heard, heard, 'action@INVOKE_APPLICATION']);
});

t.test(
  "a view's afterPhase hears of the first phase of a GET, and of the phase in which the view is left",
  async (t) => {
    const view = (content) => `<f:view afterPhase="#{log.phase}">${content}</f:view>`;
    const app = await serve(t, {
      index: view(form('<h:commandButton id="go" action="next"/>')),
      next: '',
      params: view('<f:metadata><f:viewParam name="a" value="#{form.text}"/></f:metadata>'),
    });
    const phases = (reply) => logOf(reply).map((entry) => entry.split('@')[1]);
    const all = [
      'RESTORE_VIEW',
      'APPLY_REQUEST_VALUES',
      'PROCESS_VALIDATIONS',
      'UPDATE_MODEL_VALUES',
      'INVOKE_APPLICATION',
    ];
    const first = await app.visitor().open();
    t.strictSame(phases(first), ['RESTORE_VIEW']);
    t.strictSame(phases(await first.submit('f:go')), all);
    t.strictSame(phases(await app.visitor().open('/params.xhtml')), all);
  },
);

t.test('promises are awaited one after another, in the order of the phases', async (t) => {
  // Each step is quicker than the one before it, so any two that overlapped would end in the wrong order.
  const slow = `import { setTimeout as sleep } from 'node:timers/promises';
    export default class Slow {
      steps = [];
      #delay = 24;
      async step(name) {
        this.steps.push('(' + name);
        await sleep((this.#delay -= 2));
        this.steps.push(')');
      }
      init() { return this.step('init'); }
      get converter() {
        return { getAsObject: (_, { id }, text) => this.step('convert ' + id).then(() => text + '!'),
          getAsString: (_, __, value) => value };
      }
      async validate(context, { id }, value) {
        await this.step('validate ' + id);
        if (value === 'bad!') context.reject('Refused');
      }
      async go(value) {
        await this.step('action ' + value);
        return 'next';
      }
    }`;
  const input = (id, property) =>
    `<h:inputText id="${id}" value="#{req.${property}}" converter="#{slow.converter}" validator="#{slow.validate}"
      valueChangeListener="#{slow.step('change ${id}')}"/>`;
  const button = `<h:commandButton id="go" actionListener="#{slow.step('listener')}" action="#{slow.go(req.text2)}"/>`;
  const steps = out("#{fn:join(slow.steps, '')}");
  const app = await serve(
    t,
    { index: `${form(button + input('a', 'text') + input('b', 'text2'))}<h:messages id="m"/>${steps}`, next: steps },
    { 'WEB-INF/beans/slow.js': slow },
  );
  const first = await app.visitor().open();
  t.equal(first.text('out'), '(init)');
  const checked = '(init)(convert a)(validate a)(convert b)(validate b)';
  const saved = await first.submit('f:go', { 'f:a': 'x', 'f:b': 'y' });
  t.equal(saved.text('out'), `${checked}(change a)(change b)(listener)(action y!)`);
  t.equal(saved.element('f'), undefined, 'the outcome is followed');
  const refused = await first.submit('f:go', { 'f:a': 'bad', 'f:b': 'y' });
  t.equal(refused.text('out'), `${checked}(change b)`);
  t.equal(refused.text('m'), 'Refused');
});
