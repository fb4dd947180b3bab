import t from 'tap';
import { composite, page, serveApp } from '../support/application.js';

t.test('a converter without a type shows a declared date as it reads it', async (t) => {
  const app = await serveApp(t, {
    'WEB-INF/beans/trip.js': `export default class {
      static types = { day: 'localDate', time: 'localTime', start: 'localDateTime', days: 'localDate[]' };
      day = '2024-03-31'; time = '14:05'; start = '2024-03-31T02:30'; days = ['2024-04-01']; note = '2024-03-31';
    }`,
    'resources/my/date.xhtml': composite(
      '<cc:attribute name="value"/>',
      '<h:inputText id="in" value="#{cc.attrs.value}"><f:convertDateTime locale="de"/></h:inputText>',
    ),
    'index.xhtml': page(`<h:form id="f"><h:messages id="messages"/>
      <my:date id="day" value="#{trip.day}"/>
      <h:inputText id="time" value="#{trip.time}"><f:convertDateTime timeStyle="short" locale="de"/></h:inputText>
      <h:inputText id="start" value="#{trip.start}">
        <f:convertDateTime pattern="d.M.yyyy HH:mm" timeZone="Europe/Berlin"/></h:inputText>
      <h:selectManyListbox id="days" value="#{trip.days}">
        <f:convertDateTime pattern="d.M.yyyy"/><f:selectItems value="#{['2024-04-01', '2024-04-02']}"/></h:selectManyListbox>
      <h:outputText id="shown" value="#{trip.day}"><f:convertDateTime pattern="d MMMM"/></h:outputText>
      <h:outputText id="note" value="#{trip.note}"><f:convertDateTime pattern="d MMMM"/></h:outputText>
      <h:commandButton id="go"/></h:form><p id="model">#{trip.day} #{trip.time} #{trip.start} #{trip.days}</p>`),
  });
  const form = await app.visitor().open();
  const values = ['f:day:in', 'f:time', 'f:start'].map((id) => form.attribute(id, 'value'));
  t.strictSame(values, ['31.03.2024', '14:05', '31.3.2024 02:30']);
  t.strictSame([form.text('f:shown'), form.text('f:note')], ['31 March', '2024-03-31']);
  const unchanged = await form.submit('f:go');
  t.strictSame([unchanged.text('f:messages'), unchanged.text('model')], ['', form.text('model')]);
  const changed = await form.submit('f:go', { 'f:day:in': '1.5.2024', 'f:time': '9:30', 'f:days': '2.4.2024' });
  t.equal(changed.text('model'), '2024-05-01 09:30 2024-03-31T02:30 [2024-04-02]');
});
