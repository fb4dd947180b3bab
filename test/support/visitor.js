import { decodeXML } from 'entities';
import { parse } from 'parse5';

function* descendants(node) {
  for (const child of node.childNodes ?? []) {
    if (child.tagName) yield child;
    yield* descendants(child);
  }
}

const attribute = (element, name) => element?.attrs.find((found) => found.name === name)?.value;
const textOf = (node) => (node.nodeName === '#text' ? node.value : (node.childNodes ?? []).map(textOf).join(''));

/** What a browser would send for a form, without any button. */
function fieldsOf(form) {
  return [...descendants(form)].flatMap((control) => {
    const [name, type] = [attribute(control, 'name'), attribute(control, 'type')];
    if (!name || attribute(control, 'disabled') !== undefined) return [];
    if (control.tagName === 'textarea') return [[name, textOf(control)]];
    if (control.tagName === 'select') {
      const options = [...descendants(control)].filter(({ tagName }) => tagName === 'option');
      const selected = options.filter((option) => attribute(option, 'selected') !== undefined);
      const isMenu = attribute(control, 'size') === '1' && attribute(control, 'multiple') === undefined;
      return (selected.length === 0 && isMenu ? options.slice(0, 1) : selected).map((option) => [
        name,
        attribute(option, 'value'),
      ]);
    }
    if (control.tagName !== 'input' || /^(submit|button|reset|image|file)$/.test(type)) return [];
    if (/^(checkbox|radio)$/.test(type))
      return attribute(control, 'checked') === undefined ? [] : [[name, attribute(control, 'value') ?? 'on']];
    return [[name, attribute(control, 'value') ?? '']];
  });
}

/** One response. A page can be submitted any number of times, as with tabs and the back button. */
class Reply {
  constructor(visitor, response, body) {
    Object.assign(this, { visitor, status: response.status, headers: response.headers, body });
    this.elements = [...descendants(parse(body))];
  }

  element(id) {
    return this.elements.find((element) => attribute(element, 'id') === id);
  }

  attribute(id, name) {
    return attribute(this.element(id), name);
  }

  /** The text of an element, or of the body. Undefined when there is no such element. */
  text(id) {
    const element = id ? this.element(id) : this.elements.find(({ tagName }) => tagName === 'body');
    return element && textOf(element).replace(/\s+/g, ' ').trim();
  }

  get viewState() {
    return attribute(
      this.elements.find((element) => attribute(element, 'name') === 'jakarta.faces.ViewState'),
      'value',
    );
  }

  /** Of an Ajax response: markup by id. */
  get updates() {
    const found = this.body.matchAll(/<update id="([^"]*)"><!\[CDATA\[(.*?)\]\]><\/update>/gs);
    return Object.fromEntries(
      [...found].map(([, id, markup]) => [decodeXML(id), markup.replaceAll(']]]]><![CDATA[>', ']]>')]),
    );
  }

  /** Clicks a command. In `fields`, null leaves a field out and an array repeats it. `options.url` names another instance. */
  submit(source, fields = {}, options = {}) {
    let form = this.element(source);
    while (form && form.tagName !== 'form') form = form.parentNode;
    if (!form) throw new Error(`No form holds ${source} in:\n${this.body}`);
    const body = new URLSearchParams(fieldsOf(form));
    const own = options.ajax ? {} : { [source]: source };
    for (const [name, value] of Object.entries({
      'jakarta.faces.ViewState': this.latestState ?? this.viewState,
      ...own,
      ...fields,
    })) {
      body.delete(name);
      for (const one of [value ?? []].flat()) body.append(name, one);
    }
    return this.visitor.request(attribute(form, 'action'), { ...options, method: 'POST', body });
  }

  /** Sends an Ajax request. The page takes the new view state, but none of the updates. */
  async ajax(source, { execute = source, render = '', event = 'action', fields = {}, ...options } = {}) {
    const partial = {
      source,
      'behavior.event': event,
      'partial.ajax': 'true',
      'partial.execute': execute,
      'partial.render': render,
    };
    const standard = Object.fromEntries(
      Object.entries(partial).map(([name, value]) => [`jakarta.faces.${name}`, value]),
    );
    const headers = { 'faces-request': 'partial/ajax', ...options.headers };
    const reply = await this.submit(source, { ...standard, ...fields }, { ...options, headers, ajax: true });
    this.latestState =
      Object.entries(reply.updates).find(([id]) => id.includes('faces.ViewState'))?.[1] ?? this.latestState;
    return reply;
  }
}

/** A browser without scripts: a cookie jar and forms. It does not follow redirects. */
export class Visitor {
  cookies = new Map();

  constructor(url) {
    this.url = url;
  }

  open(path = '/index.xhtml', options = {}) {
    return this.request(path, options);
  }

  async request(path, { url = this.url, method, body, headers } = {}) {
    const cookie = [...this.cookies].map(([name, value]) => `${name}=${value}`).join('; ');
    const response = await fetch(url + path, {
      method,
      body,
      redirect: 'manual',
      headers: { ...(cookie && { cookie }), ...headers },
    });
    for (const line of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]*)=([^;]*)/.exec(line);
      if (/max-age=0\b/i.test(line)) this.cookies.delete(name);
      else this.cookies.set(name, value);
    }
    return new Reply(this, response, await response.text());
  }
}
