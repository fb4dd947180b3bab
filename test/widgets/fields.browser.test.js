// What the fields do in a browser, where no recorded case shows it.
import t from 'tap';
import { startBrowser } from '../support/browser.js';
import { serveForms } from './fields-support.js';
import { openPage } from './support.js';

const ITEMS = '<f:selectItems value="#{b.people}" var="one" itemValue="#{one.id}" itemLabel="#{one.name}"/>';
const note = (what, event = 'change', update = '') =>
  `<p:ajax event="${event}" listener="#{b.note(${what})}" update="events ${update}"/>`;

const { url } = await serveForms(t, {
  text: [
    `<p:inputMask id="mask" value="#{b.text}" mask="(99) 999" autoClear="false">${note('b.text')}</p:inputMask>
     <p:inputNumber id="money" value="#{b.money}" symbol="$" minValue="10">${note("b.money += ''")}</p:inputNumber>
     <h:inputText id="plain"><p:keyFilter inputRegEx="/^\\d{0,2}$/"/></h:inputText><p:watermark for="plain" value="Age"/>
     <p:spinner id="turn" value="#{b.count}" min="1" max="3" rotate="true"/>
     <h:inputHidden id="low" value="#{b.other}"/><h:inputHidden id="high" value="#{b.loose}"/>
     <p:slider id="bar" for="low,high" range="true" maxValue="2" display="span"/><h:outputText id="span"/>
     <p:password id="secret" toggleMask="true"/><p:commandButton id="redraw" process="@this" update="secret plain"/>
     <p:commandButton id="reset" type="reset"/><p:remoteCommand name="refresh" process="@this" update="mask money"/>
     <p:inplace id="edit" editor="true"><p:inputText id="inner" value="#{b.iso}"/></p:inplace>`,
  ],
  selects: [
    `<p:selectOneMenu id="menu" value="#{b.count}" filter="true" widgetVar="menu">${ITEMS}${note('b.count')}</p:selectOneMenu>
     <p:selectManyMenu id="list" value="#{b.numbers}">${ITEMS}</p:selectManyMenu>
     <p:selectOneButton id="buttons" value="#{b.other}">${ITEMS}${note('b.other')}</p:selectOneButton>
     <p:selectCheckboxMenu id="boxes" value="#{b.list}" label="Who" updateLabel="true">${ITEMS}</p:selectCheckboxMenu>
     <p:triStateCheckbox id="tri" value="#{b.flag}">${note('b.flag')}</p:triStateCheckbox>
     <p:selectBooleanCheckbox id="fixed" readonly="true"/>
     <p:autoComplete id="find" value="#{b.text}" completeMethod="#{b.names}" queryDelay="0">${note('b.text')}</p:autoComplete>`,
  ],
  dates: [
    `<p:datePicker id="day" value="#{b.iso}" pattern="dd/MM/yyyy" mask="true" disabledDates="#{['2021-03-16']}">
       ${note('b.iso', 'dateSelect', '@this')}</p:datePicker>
     <p:calendar id="moment" value="#{b.moment}" pattern="yyyy-MM-dd hh:mm a" navigator="true" pagedate="2021-03-01"/>
     <p:datePicker id="month" value="#{b.day}" view="month" mindate="2021-02-01" maxdate="2021-11-30"/>`,
  ],
});
const browser = await startBrowser(t);

async function open(t, name) {
  const { page, byId } = await openPage(t, browser, `${url}/${name}.xhtml`);
  page.setDefaultTimeout(20_000);
  return {
    page,
    byId,
    type: (text) => page.keyboard.type(text),
    async press(keys) {
      for (const key of keys.split(' ')) await page.keyboard.press(key);
    },
    focused: () => page.evaluate(() => document.activeElement.id || document.activeElement.textContent),
    /** The bean's events, once there are so many. */
    async events(count) {
      await page.waitForFunction(
        (least) => JSON.parse(document.getElementById('events').textContent).length >= least,
        count,
      );
      return JSON.parse(await byId('events').textContent());
    },
  };
}

t.test('text and numbers', async (t) => {
  const { page, byId, type, press, focused, events } = await open(t, 'text');
  await byId('mask').focus();
  await type('1245');
  await press('ArrowLeft ArrowLeft');
  await type('3');
  t.equal(await byId('mask').inputValue(), '(12) 345', 'a digit in the middle moves the rest along');
  await press('Tab');
  await type('1234.567');
  t.equal(await byId('money_input').inputValue(), '$1,234.56');
  await press('Home ArrowRight ArrowRight');
  await type('99');
  t.equal(await byId('money_input').inputValue(), '$199,234.56', 'the caret keeps its place among the separators');
  await press('Control+A');
  await type('3');
  await press('Tab');
  t.equal(await byId('money_input').inputValue(), '$10.00');
  t.strictSame(await events(2), ['(12) 345', '10'], 'each change is announced once');

  await type('1a23');
  t.equal(await byId('plain').inputValue(), '12');
  await press('Tab ArrowUp ArrowDown');
  t.equal(await byId('turn_input').getAttribute('aria-valuenow'), '3');
  await press('Tab Tab ArrowRight Shift+Tab End');
  t.strictSame(
    [await byId('low').inputValue(), await byId('span').textContent()],
    ['1', '1 - 1'],
    'the handles do not pass',
  );

  const old = await byId('secret').elementHandle();
  await byId('redraw').click();
  await old.waitForElementState('hidden');
  t.equal(await page.locator('.ui-password-icon').count(), 1);
  t.equal(await byId('plain').getAttribute('placeholder'), 'Age');

  await page.locator('.ui-inplace-display').press('Enter');
  await type('Desk');
  await press('Enter');
  await page.locator('.ui-inplace-display:focus').waitFor();
  t.equal(await focused(), 'Desk');

  await byId('reset').click();
  await page.waitForFunction(() => document.getElementById('money_hinput').value === '');

  for (const [id, before, after, wanted] of [
    ['mask', '9', '8', '(98) ___'],
    ['money_input', '4', '2', '$42'],
  ]) {
    await byId(id).selectText();
    // The keys come while the request is under way.
    await page.route(
      '**',
      async (route) => {
        await type(before);
        await route.continue();
      },
      { times: 1 },
    );
    await page.evaluate(() => refresh());
    await type(after);
    t.equal(await byId(id).inputValue(), wanted, 'an update does not end an edit');
  }
});

t.test('selects by keyboard', async (t) => {
  const { page, byId, type, press, focused, events } = await open(t, 'selects');
  await byId('menu_input').focus();
  await type('be');
  await press('Enter');
  t.strictSame([await page.evaluate(() => PF('menu').getSelectedLabel()), await focused()], ['Bea', 'menu_input']);
  await press('Space ArrowUp Escape');
  t.strictSame([await byId('menu_input').inputValue(), await focused()], ['3', 'menu_input']);

  await press('Tab Space Shift+ArrowDown');
  t.strictSame(await byId('list_input').evaluate((list) => [...list.selectedOptions].map(({ value }) => value)), [
    '1',
    '2',
  ]);
  await press('Tab Space');
  await events(2);
  await press('Space');
  await events(3);
  await byId('boxes_input').focus();
  await press('ArrowDown ArrowDown Space Escape');
  t.strictSame(
    [await page.locator('.ui-selectcheckboxmenu-label').textContent(), await focused()],
    ['Anton', 'boxes_input'],
  );
  await press('Tab Space');
  t.strictSame(await events(4), [3, 1, null, true]);
  await press('Tab Space');
  t.equal(await byId('fixed_input').isChecked(), false);

  await press('Tab A');
  await page.locator('.ui-autocomplete-item.ui-state-focus').waitFor();
  await press('Tab');
  t.strictSame((await events(6)).slice(4), ['find A', 'Ann <b>']);
});

t.test('dates by keyboard, times and months', async (t) => {
  const { page, byId, type, press, focused, events } = await open(t, 'dates');
  await byId('day_input').focus();
  await press('ArrowDown ArrowRight Enter');
  t.equal(await focused(), '16', 'a disabled day is not taken');
  await press('ArrowDown PageDown Enter');
  t.strictSame([await events(1), await focused()], [['2021-04-23'], 'day_input']);
  await press('Control+A');
  await type('01022020');
  t.equal(await byId('day_input').inputValue(), '01/02/2020');

  await press('Tab');
  const panel = page.locator('.ui-datepicker:popover-open');
  await panel.getByLabel('Year').selectOption('2019');
  await panel.getByText('5', { exact: true }).click();
  await panel.getByLabel('Hour').selectOption('3 PM');
  t.equal(await byId('moment_input').inputValue(), '2019-03-05 03:00 PM');
  await press('Escape');
  t.strictSame([await panel.count(), await focused()], [0, 'moment_input']);

  await press('Tab');
  t.equal(await panel.locator('[aria-disabled=true]').count(), 2);
  await panel.getByText('Jun').click();
  t.equal(await byId('month_input').inputValue(), '06/2021');
});
