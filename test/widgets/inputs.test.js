import t from 'tap';
import { finished, fit, slotsOf, withBlanks } from '../../dist/widgets/inputs/mask-text.js';
import { rounded, undecorated, writeNumber } from '../../dist/widgets/inputs/number-text.js';
import { serveForms } from './fields-support.js';

const { open, save } = await serveForms(t, {
  labels: [
    `<p:outputLabel id="a" for="@next" value="Age:"/><p:spinner id="age" value="#{b.count}" required="true"/>
     <h:outputLabel id="b" for="note" value="Note"/><p:inputText id="note"/>
     <h:outputLabel id="c" for="fee" value="Fee"/><p:inputNumber id="fee" pt:data-x="1" style="color:red" title="T"/>
     <p:outputLabel id="d" for="tagged" value="Tagged"/><h:inputText id="tagged" value="x"><f:validateRequired/></h:inputText>
     <p:outputLabel id="e" for="age" value="Again" indicateRequired="false"/>`,
  ],
  nested: [
    '<p:inputText><p:tooltip id="a" value="A"/></p:inputText><p:spinner><p:tooltip id="b" value="B"/></p:spinner>',
  ],
  length: ['<p:inputTextarea id="x" label="X" value="#{b.text}" maxlength="3"/>', 'b.text'],
  locked: [
    `<p:inputText id="x" value="#{b.text}" disabled="true"/><p:inputNumber id="y" value="#{b.count}" readonly="true"/>
     <p:inplace disabled="true"><p:inputText id="z" value="#{b.loose}"/></p:inplace>`,
    '[b.text, b.count, b.loose]',
  ],
  password: [
    '<p:password id="y" label="Repeat"/><p:password id="x" label="Secret" value="#{b.text}" match="y"/>',
    'b.text',
  ],
  mask: ['<p:inputMask id="x" label="X" value="#{b.text}" mask="(99) aa?-9"/>', 'b.text'],
  color: ['<p:colorPicker id="x" label="X" value="#{b.text}"/>', 'b.text'],
  limits: [
    `<p:inputNumber id="x" label="X" value="#{b.money}" minValue="-1.5" maxValue="1e30"/>
     <p:spinner id="y" value="#{b.count}" min="1" max="5" validatorMessage="One to five"/>`,
    "[b.money += '', b.count]",
  ],
  german: [
    `<f:view locale="de"><p:inputNumber id="x" value="#{b.exact}" symbol=" €" symbolPosition="s"/>
     <p:inputNumber id="y" value="#{b.loose}"><f:convertNumber maxFractionDigits="1"/></p:inputNumber></f:view>`,
    '[b.exact, b.loose]',
  ],
});

t.test('a label finds the control, marks a required field and names it', async (t) => {
  const page = await open('labels');
  t.strictSame(
    [...'abc'].map((id) => page.attribute(id, 'for')),
    ['age_input', 'note', 'fee_input'],
  );
  t.strictSame(
    [...'ade'].map((id) => page.text(id)),
    ['Age:*', 'Tagged*', 'Again'],
  );
  const refused = await page.submit('save');
  t.equal(refused.text('messages'), 'Age is required.');
  t.match(refused.attribute('a', 'class'), /ui-state-error/);
  t.equal(refused.attribute('age_input', 'aria-invalid'), 'true');
});

t.test('the style goes to the wrapper, and other attributes to the control', async (t) => {
  const page = await open('labels');
  const of = (id) => ['style', 'title', 'data-x'].map((name) => page.attribute(id, name));
  t.strictSame(
    [of('fee'), of('fee_input')],
    [
      ['color:red', undefined, undefined],
      [undefined, 'T', '1'],
    ],
  );
});

t.test('what a field holds is written too', async (t) => {
  const page = await open('nested');
  t.strictSame([page.text('a'), page.text('b')], ['A', 'B']);
});

t.test('the server keeps to maxlength, and counts a line break once', async (t) => {
  t.equal(await save('length', { x: 'a\r\nb' }), 'a\r\nb');
  t.match(await save('length', { x: 'abcd' }), /^X .*3 characters/);
});

t.test('a locked field takes nothing', async (t) => {
  t.strictSame(await save('locked', { x: 'a', y: '1', z: 'a' }), [null, null, null]);
});

t.test('passwords must match whichever comes first, and are not sent back', async (t) => {
  t.equal(await save('password', { x: 'tulip', y: 'tulip' }), 'tulip');
  t.equal(await save('password', { x: 'tulip', y: null }), 'Secret and Repeat must be the same.');
  const refused = await (await open('password')).submit('save', { x: 'tulip', y: 'daisy' });
  t.strictSame(
    [...'xy'].map((id) => refused.attribute(id, 'aria-invalid')),
    ['true', 'true'],
  );
  t.notMatch(refused.body, /tulip|daisy/);
});

t.test('the server keeps to a mask', async (t) => {
  for (const text of ['(12) ab', '(12) ab-3']) t.equal(await save('mask', { x: text }), text);
  for (const text of ['12ab', '(12) a_', '(12) ab-34'])
    t.equal(await save('mask', { x: text }), 'X must have the form (__) __.');
  t.equal(await save('mask', { x: '(__) __' }), '');
});

t.test('only a colour gets through a colour picker', async (t) => {
  for (const text of ['#0af', 'a0b1c2', 'rgba(1, 2, 3, 0.5)']) t.equal(await save('color', { x: text }), text);
  t.match(await save('color', { x: 'red; display: none' }), /^X must be a colour/);
});

t.test('numbers keep their limits and all their digits', async (t) => {
  t.strictSame(await save('limits', { x: '12345678901234567890.12', y: '5' }), ['12345678901234567890.12', 5]);
  t.equal(await save('limits', { x: '-1.51' }), 'X must be at least -1.5.');
  t.equal(await save('limits', { y: '6' }), 'One to five');
  t.match(await save('limits', { x: 'many' }), /^X must be a number/);
});

t.test('numbers are shown by the locale, and sent plain', async (t) => {
  const page = await (await open('german')).submit('save', { y: '1234.5' });
  t.strictSame([page.attribute('x_input', 'value'), page.attribute('y_input', 'value')], ['1,23 €', '1.234,5']);
  t.equal(page.text('out'), '[1.23456,1234.5]', 'a number that was not edited keeps its decimals');
});

t.test('rounding and writing numbers', async (t) => {
  const cases = {
    1.005: '1.01',
    '-1.005': '-1.01',
    '-0.004': '0',
    99.999: '100',
    '1e21': '1000000000000000000000',
    '1e-7': '0',
    '.5': '0.5',
    '100.': '100',
  };
  for (const [plain, wanted] of Object.entries(cases)) t.equal(rounded(plain, 2), wanted, plain);
  const style = { point: ',', group: '.', prefix: 'Rs. ', suffix: ' m2', places: 2, pads: true };
  t.equal(writeNumber('-1234567.5', style), '-Rs. 1.234.567,50 m2');
  t.equal(undecorated('-Rs. 1.234.567,50 m2', style), '-1234567.50');
  t.strictSame(
    ['3', '3.1'].map((plain) => writeNumber(plain, { ...style, prefix: '', suffix: '', pads: 'floats' })),
    ['3', '3,10'],
  );
});

t.test('fitting text into masks', async (t) => {
  const cases = [
    ['99/99', '1x234', '12/34'],
    ['(999)', '123', '(123)'],
    ['+4\\9 999', '+49 123', '+49 123'],
    ['AA-9{2,3}', 'äb12', 'ÄB-12'],
    ['9[9]:99', '1:30', '1:30'],
    ['99?x99', '123', '12x3'],
    ['999', '12', undefined],
  ];
  for (const [mask, text, wanted] of cases) t.equal(finished(fit(slotsOf(mask), text)), wanted, mask);
  t.equal(withBlanks(fit(slotsOf('99/99/9999'), '123'), 'dd/mm/yyyy'), '12/3m/yyyy');
});
