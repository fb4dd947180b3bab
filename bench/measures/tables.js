// The bars for p:dataTable. Each is a ratio of the server's CPU time for two requests, which take turns in one run.
import { makeFolder } from '../../test/support/folder.js';
import { Visitor } from '../../test/support/visitor.js';
import { median, startPostback } from '../processes.js';

const ROUNDS = 5;

const page = (
  table,
) => `<!DOCTYPE html><html xmlns:h="jakarta.faces.html" xmlns:f="jakarta.faces.core" xmlns:p="primefaces">
  <h:head/><h:body><h:form id="f">${table}</h:form></h:body></html>`;

const withButtons = (prefix) =>
  page(`<${prefix}:dataTable id="t" value="#{people.some(200)}" var="person">
    ${['id', 'name', 'email'].map((name) => `<${prefix}:column><f:facet name="header">${name}</f:facet>#{person.${name}}</${prefix}:column>`).join('')}
    <${prefix}:column><p:commandButton value="Greet" action="#{people.greet(person)}"/></${prefix}:column></${prefix}:dataTable>`);

const paged = (value) =>
  page(`<p:dataTable id="t" value="#{${value}}" var="person" paginator="true" rows="20">
    <p:column id="name" headerText="Name" sortBy="#{person.name}">#{person.name}</p:column>
    <p:column><p:commandButton value="Greet" action="#{people.greet(person)}"/></p:column></p:dataTable>`);

const FILES = {
  'WEB-INF/beans/people.js': `const person = (id) => ({ id, name: 'Name ' + ((id * 2654435761) % 1000003).toString(36), email: id + '@example.org' });
    const lists = new Map([200, 1000, 10000].map((length) => [length, Array.from({ length }, (_, id) => person(id))]));
    export default class {
      static scope = 'application';
      some(length) { return lists.get(length); }
      greet() {}
      lazy(total) {
        return {
          count: async () => total,
          load: async (first, length) => Array.from({ length }, (_, step) => person(first + step)),
          getRowKey: ({ id }) => id,
        };
      }
    }`,
  'h.xhtml': withButtons('h'),
  'p.xhtml': withButtons('p'),
  'lazy-small.xhtml': paged('people.lazy(1000)'),
  'lazy-large.xhtml': paged('people.lazy(1000000)'),
  'sort-small.xhtml': paged('people.some(1000)'),
  'sort-large.xhtml': paged('people.some(10000)'),
};

/** Gives a function that sends one request, and checks that the answer has `mark`. With `fields`, it is the table's own. */
async function requestFor(server, name, mark, fields) {
  const origin = `http://127.0.0.1:${server.port}`;
  const visitor = new Visitor(origin);
  const { viewState } = await visitor.open(`/${name}.xhtml`);
  const headers = { cookie: [...visitor.cookies].map((pair) => pair.join('=')).join('; ') };
  const standard = { ViewState: viewState, source: 'f:t', 'partial.ajax': true, 'partial.execute': 'f:t' };
  const all = [['f', 'f'], ...Object.entries(standard).map(([key, value]) => [`jakarta.faces.${key}`, value])];
  const post = fields && { method: 'POST', body: new URLSearchParams([...all, ...Object.entries(fields)]) };
  return async () => {
    const text = await (await fetch(`${origin}/${name}.xhtml`, { headers, ...post })).text();
    if (!text.includes(mark)) throw new Error(`A response is wrong:\n${text.slice(0, 1000)}`);
    return text;
  };
}

async function compare(server, requests, count, bar) {
  const micros = requests.map(() => []);
  // The first round warms up.
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [index, request] of requests.entries()) {
      const before = server.cpuMicros();
      for (let done = 0; done < count; done++) await request();
      if (round > 0) micros[index].push((server.cpuMicros() - before) / count);
    }
  }
  const [first, second] = micros.map(median);
  return { 'first, µs': Math.round(first), 'second, µs': Math.round(second), ratio: (second / first).toFixed(2), bar };
}

export async function tables(scope) {
  const server = await startPostback(scope, 'postback', makeFolder(scope, FILES));
  const both = (names, mark, fields) => Promise.all(names.map((name) => requestFor(server, name, mark, fields)));
  const turns = await both(['lazy-small', 'lazy-large'], 'data-ri="519"', { 'data.do': 'page', 'data.first': 500 });
  const sorts = await both(['sort-small', 'sort-large'], 'data-ri="19"', {
    'data.do': 'sort',
    'data.sort': '[["name",true]]',
  });
  console.table({
    '200 rows with buttons: h:dataTable, p:dataTable': await compare(server, await both(['h', 'p'], '199@'), 400, 1.5),
    'a lazy page change: a thousand rows, a million': await compare(server, turns, 400, 1),
    'sorting: a thousand rows, ten thousand': await compare(server, sorts, 40, 15),
  });
  const states = await Promise.all(
    turns.map(async (turn) => /ViewState[^>]*><!\[CDATA\[([^\]]*)/.exec(await turn())[1].length),
  );
  console.log(
    `The view state after a lazy page change: ${states[0]} characters for a thousand rows, ${states[1]} for a million.`,
  );
}
