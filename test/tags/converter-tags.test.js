// Mojarra on Java 17 gives the same texts.
import t from 'tap';
import { page, serveApp } from '../support/application.js';
import { form } from './support.js';

const MOMENT = '#{b.moment}';
const both = (date, time, locale) =>
  `<f:convertDateTime type="both" dateStyle="${date}" timeStyle="${time}" locale="${locale}"/>`;
const OUTPUTS = [
  ['1234.5', '<f:convertNumber minFractionDigits="2"/>', '1,234.50'],
  ['3/9/2024', '<f:convertDateTime pattern="MM/dd/yyyy"/>', '03/09/2024'],
  ['#{b.text}', '<f:convertNumber minFractionDigits="2"/>', '1234.5'],
  ['#{1234.5}', '<f:convertNumber type="currency" currencySymbol="" locale="en_US"/>', '1,234.50'],
  ['#{1.256}', '<f:convertNumber maxFractionDigits="#{5 / 2}"/>', '1.26'],
  [MOMENT, '<f:convertDateTime pattern="z zzzz"/>', 'GMT Greenwich Mean Time'],
  [MOMENT, '<f:convertDateTime pattern="z" timeZone="UTC"/>', 'UTC'],
  [MOMENT, both('full', 'short', 'en'), 'Saturday, March 9, 2024, 2:05 PM'],
  [MOMENT, both('long', 'short', 'de'), '9. März 2024, 14:05'],
  [MOMENT, both('medium', 'short', 'fr'), '9 mars 2024 14:05'],
  [MOMENT, both('short', 'long', 'en'), '3/9/24, 2:05:07 PM GMT'],
];

const app = await serveApp(t, {
  'WEB-INF/beans/b.js': `export default class { text = '1234.5'; moment = new Date('2024-03-09T14:05:07Z'); }`,
  'index.xhtml': page(
    OUTPUTS.map(([value, tag], index) => `<h:outputText id="o${index}" value="${value}">${tag}</h:outputText>`).join(
      '',
    ),
  ),
  'unreadable.xhtml': page('<h:outputText value="n/a"><f:convertNumber/></h:outputText>'),
  'limit.xhtml': page(
    form('<h:inputText id="n" validatorMessage="Over"><f:validateLongRange maximum="#{5 / 2}"/></h:inputText>'),
  ),
});

t.test('converter tags format values', async (t) => {
  const reply = await app.visitor().open();
  for (const [index, [value, tag, text]] of OUTPUTS.entries()) t.equal(reply.text(`o${index}`), text, value + tag);
});

t.test('a literal that the converter cannot read is shown as it is', async (t) => {
  t.equal((await app.visitor().open('/unreadable.xhtml')).text(), 'n/a');
});

t.test('a computed limit loses its fraction', async (t) => {
  const view = await app.visitor().open('/limit.xhtml');
  t.equal((await view.submit('f:save', { 'f:n': '2' })).text('f:problems'), '');
  t.equal((await view.submit('f:save', { 'f:n': '3' })).text('f:problems'), 'Over');
});
