import { serveApp } from '../support/application.js';
import { widgetPage } from './support.js';

const BEAN = `
const PEOPLE = [{ id: 1, name: 'Ann <b>', team: 'Red' }, { id: 2, name: 'Anton', team: 'Red' }, { id: 3, name: 'Bea', team: 'Blue' }];
const show = (value) => JSON.stringify(value, (key, one) => (typeof one === 'bigint' ? String(one) : one));

export default class {
  static scope = 'view';
  static types = { count: 'integer', other: 'integer', money: 'decimal', date: 'date', day: 'localDate', days: 'localDate[]',
    moment: 'localDateTime', time: 'localTime', numbers: 'integer[]', state: 'string' };
  text = null; loose = null; count = null; other = null; money = null; flag = null; state = null; list = []; numbers = [];
  date = null; day = null; days = []; moment = null; time = null; iso = '2021-03-15'; exact = 1.23456;
  noon = new Date('2021-03-10T12:00:00Z');
  events = [];

  get people() { return PEOPLE; }
  async find(query) { this.events.push('find ' + query); return PEOPLE.filter(({ name }) => name.startsWith(query)); }
  async names(query) { return (await this.find(query)).map(({ name }) => name); }
  note(event) { this.events.push(event); }
  select({ object }) { this.note(show(object)); }
  show(value) { return show(value); }
}`;

const PERSON = `export default {
  getAsObject: async (context, component, text) => context.bean('b').people.find(({ id }) => String(id) === text) ?? null,
  getAsString: (context, component, person) => String(person?.id ?? ''),
};`;

/**
 * Serves a page for each entry of `forms`: the fields, in a form without a prefix, and the expression that `out` shows
 * as JSON. Each page also has the button `save`, `messages`, and the bean's `events`.
 */
export async function serveForms(t, forms, settings) {
  const pageOf = ([fields, shown = 'null']) =>
    widgetPage(`<h:form id="f" prependId="false">${fields}<h:commandButton id="save" value="Save"/>
      <h:messages id="messages"/><h:outputText id="out" value="#{b.show(${shown})}"/>
      <h:outputText id="events" value="#{b.show(b.events)}"/></h:form>`);
  const pages = Object.entries(forms).map(([name, form]) => [`${name}.xhtml`, pageOf(form)]);
  const files = { ...Object.fromEntries(pages), 'WEB-INF/beans/b.js': BEAN, 'WEB-INF/converters/person.js': PERSON };
  const app = await serveApp(t, files, settings);
  const open = (name) => app.visitor().open(`/${name}.xhtml`);
  /** What the bean has after these fields were saved, or else the messages. */
  const save = async (name, fields) => {
    const reply = await (await open(name)).submit('save', fields);
    return reply.text('messages') || JSON.parse(reply.text('out'));
  };
  return { ...app, open, save };
}
