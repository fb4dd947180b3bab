import t from 'tap';
import { readDate, splitDates, writeDate } from '../../dist/widgets/dates/date-text.js';
import { serveForms } from './fields-support.js';

const picker = (property, attributes, content = '') => [
  `<p:datePicker id="x" label="X" value="#{b.${property}}" ${attributes}>${content}</p:datePicker>`,
  `b.${property}`,
];

const NOTATIONS = [
  ['en', "EEE, MMM d, yyyy 'at' h:mm a"],
  ['de', 'EEEE, d. MMMM yyyy HH:mm'],
  ['fr', 'd MMM yy HH:mm'],
  ['ru', 'd MMMM yyyy kk:mm'],
  ['ja', 'yyyy年M月d日 aK:mm'],
  ['es', 'yyyyMMddHHmm'],
];

const { open, save } = await serveForms(t, {
  ...Object.fromEntries(
    NOTATIONS.map(([locale, pattern]) => [locale, picker('moment', `locale="${locale}" pattern="${pattern}"`)]),
  ),
  sloppy: ['<p:calendar id="x" value="#{b.moment}" pattern="dd/MM/YYYY"/>', 'b.moment'],
  usual: picker('day', ''),
  usualGerman: picker('moment', 'locale="de"'),
  time: picker('time', 'hourFormat="12" mindate="08:00"'),
  month: picker('day', 'view="month"'),
  iso: picker('iso', 'pattern="dd/MM/yyyy"'),
  zone: picker(
    'date',
    'pattern="dd/MM/yyyy" showTime="true" timeZone="Asia/Tokyo" mindate="#{b.noon}" maxdate="11/03/2021"',
  ),
  converter: picker(
    'date',
    'pattern="MM/dd/yyyy"',
    '<f:convertDateTime pattern="dd.MM.yyyy" timeZone="Europe/Berlin"/>',
  ),
  limits: picker(
    'day',
    `pattern="dd/MM/yyyy" mindate="#{b.noon}" maxdate="2021-03-20" disabledDays="#{[0]}" disabledDates="#{['2021-03-16']}"`,
  ),
  range: picker('days', 'pattern="yyyy-MM-dd" selectionMode="range" maxdate="2021-03-20"'),
  multiple: picker('days', 'pattern="MMM d, yyyy" selectionMode="multiple" maxDateCount="2"'),
});

const optionsOf = async (name) => JSON.parse((await open(name)).attribute('x', 'data-options'));

for (const [locale] of NOTATIONS) {
  t.test(`the browser and the server write and read the same in ${locale}`, async (t) => {
    const page = await open(locale);
    const notation = JSON.parse(page.attribute('x', 'data-options'));
    for (const iso of ['2021-03-07T00:05', '1999-12-31T12:00', '1921-05-01T23:59', '2024-02-29T09:30']) {
      const text = writeDate(new Date(`${iso}Z`), notation);
      const reply = await page.submit('save', { x: text });
      t.equal(reply.text('messages') || reply.text('out'), `"${iso}"`, text);
      t.strictSame(readDate(text, notation), new Date(`${iso}Z`));
      if (!iso.startsWith('1921')) t.equal(reply.attribute('x_input', 'value'), text);
    }
  });
}

t.test('without a pattern, the locale and the type of the property decide', async (t) => {
  t.equal(await save('usual', { x: '5/17/1930' }), '1930-05-17');
  t.equal(await save('usualGerman', { x: '17.05.1930 14:30' }), '1930-05-17T14:30');
  t.equal(await save('time', { x: '02:30 PM' }), '14:30');
  t.equal(await save('month', { x: '03/2021' }), '2021-03-01');
  t.equal(await save('usual', { x: '' }), null);
});

t.test('a calendar adds no time to its pattern, and takes YYYY for the year', async (t) => {
  t.equal(await save('sloppy', { x: '31/12/2024' }), '2024-12-31T00:00');
});

t.test('a property that holds ISO text goes on doing so', async (t) => {
  t.equal((await open('iso')).attribute('x_input', 'value'), '15/03/2021');
  t.equal(await save('iso', { x: '16/03/2021' }), '2021-03-16');
});

t.test('f:convertDateTime gives the panel its pattern', async (t) => {
  t.equal((await optionsOf('converter')).pattern, 'dd.MM.yyyy');
  t.equal(await save('converter', { x: '02.01.2021' }), '2021-01-01T23:00:00.000Z');
});

t.test('the server keeps to the limits, by whole days unless there is a time', async (t) => {
  t.equal(await save('limits', { x: '10/03/2021' }), '2021-03-10');
  t.equal(await save('limits', { x: '09/03/2021' }), 'X must be 10/03/2021 or later.');
  t.equal(await save('limits', { x: '22/03/2021' }), 'X must be 20/03/2021 or earlier.');
  for (const x of ['14/03/2021', '16/03/2021'])
    t.equal(await save('limits', { x }), 'X is a day that cannot be chosen.');
  t.equal(await save('zone', { x: '10/03/2021 20:59' }), 'X must be 10/03/2021 21:00 or later.');
  t.equal(await save('zone', { x: '11/03/2021 23:59' }), '2021-03-11T14:59:00.000Z');
  t.equal(await save('time', { x: '07:59 AM' }), 'X must be 08:00 AM or later.');
});

t.test('a range has two days in order, and a list has a bound', async (t) => {
  t.strictSame(await save('range', { x: '2021-03-01 - 2021-03-02' }), ['2021-03-01', '2021-03-02']);
  t.strictSame(await save('range', { x: '' }), []);
  for (const x of ['2021-03-01', '2021-03-02 - 2021-03-01'])
    t.match(await save('range', { x }), /first day, and then a last/);
  t.match(await save('range', { x: '2021-03-01 - 2021-03-21' }), /or earlier/);
  t.strictSame(await save('multiple', { x: 'Mar 1, 2021, Apr 2, 2021' }), ['2021-03-01', '2021-04-02']);
  t.match(await save('multiple', { x: 'Mar 1, 2021, Mar 2, 2021, Mar 3, 2021' }), /at most 2/);
});

t.test('text that is no date gives the panel none', async (t) => {
  for (const text of ['', '31/02/2021', '15/03', '15/03/2021 x', '15/13/2021'])
    t.equal(readDate(text, { pattern: 'dd/MM/yyyy', names: {} }), undefined, text);
  t.strictSame(splitDates('1-2-3 - 4-5-6', '-', 'd-M-y'), ['1-2-3', '4-5-6']);
});
