/** Plays a case over plain HTTP. It refuses whatever a browser might do differently, so nothing passes by being ignored. */
import { describeMissing, describeNavigation, typedText } from './cases.js';
import { fieldsOf, plainDocument } from './plain-document.js';
import { describePage } from './snapshot.js';

const MAX_REDIRECTS = 10;
const ACTIVE_ELEMENT = /^(base|details|dialog|embed|iframe|img|link|noscript|object|script|style|svg|template)$/;
const ACTIVE_ATTRIBUTE =
  /^(on.*|data-faces(-ajax|-script|-push)?|hidden|http-equiv|form.*|target|required|pattern|m(in|ax)(length)?)$/;
const PLAIN_TYPE = /^(text|password|hidden|checkbox|radio|submit|button|reset)$/;
const HARMLESS_STYLE = /^(color|margin|width): [\w%]+$/;

const isFacesScript = ({ localName, src }) => localName === 'script' && /\/faces\.js/.test(src);

function needsBrowser(what) {
  throw new Error(`${what} needs a browser. If that is as it should be, add the case to browser-cases.txt.`);
}

function refuseActive(element) {
  const { localName, attributes, type } = element;
  if (ACTIVE_ELEMENT.test(localName) && !isFacesScript(element)) needsBrowser(`<${localName}>`);
  if (localName === 'input' && !PLAIN_TYPE.test(type)) needsBrowser(`type="${type}"`);
  for (const { name, value } of attributes) {
    if (ACTIVE_ATTRIBUTE.test(name) || (name === 'style' && !HARMLESS_STYLE.test(value))) needsBrowser(name);
  }
}

export class PlainPlayer {
  #cookies = new Map();
  #language = 'en-US';
  #tabs = [];
  #tab = 1;
  #events = [];

  constructor(base) {
    this.base = base;
  }

  async perform(verb, target, rest) {
    await this.#act(verb, target, rest);
    return this.#events.splice(0);
  }

  describe() {
    return this.#page.status >= 400 ? '(error page)' : describePage(this.#page);
  }

  close() {}

  get #page() {
    return this.#tabs[this.#tab] ?? { document: plainDocument(''), location: new URL('about:blank') };
  }

  #act(verb, target, rest) {
    switch (verb) {
      case 'open':
        return this.#navigate(new URL(target ?? 'page.xhtml', this.base));
      case 'click':
        return this.#click(this.#usable(target));
      case 'fill':
        return fill(this.#usable(target), typedText(rest));
      case 'select':
        return select(this.#usable(target), rest ? rest.split(',') : []);
      case 'check':
      case 'uncheck':
        return check(this.#usable(target), verb === 'check');
      case 'tamper':
        return tamper(this.#find(target), rest);
      case 'language':
        this.#language = target;
        return undefined;
      case 'tab':
        this.#tab = Number(target);
        return undefined;
      default:
        return needsBrowser(`The step ${verb}`);
    }
  }

  #find(id) {
    if (/^(css|text)=/.test(id)) needsBrowser('A selector');
    const found = this.#page.document.descendants.filter((element) => element.id === id);
    if (found.length !== 1) throw new Error(`${found.length} elements have the id ${id}.`);
    return found[0];
  }

  #usable(id) {
    const element = this.#find(id);
    if (element.isDisabled || element.type === 'hidden') throw new Error(`${id} is disabled or hidden.`);
    return element;
  }

  #click(element) {
    const { localName, type, form, attributes } = element;
    const { location } = this.#page;
    const href = localName === 'a' ? element.getAttribute('href') : null;
    if (attributes.some(({ name }) => name.startsWith('data-faces'))) needsBrowser('A click that faces.js handles');
    if (href && !href.includes('#')) return this.#navigate(new URL(href, location));
    if (type !== 'submit' || form?.getAttribute('method') !== 'post') needsBrowser('This click');
    if (form.getAttribute('enctype')?.startsWith('multipart/')) needsBrowser('An upload');
    return this.#navigate(new URL(form.getAttribute('action'), location), new URLSearchParams(fieldsOf(form, element)));
  }

  async #navigate(location, body, redirects = 0) {
    if (location.origin !== new URL(this.base).origin) throw new Error(`${location} is on another site.`);
    const response = await this.#fetch(location, body);
    const { status, headers } = response;
    const html = await response.text();
    this.#events.push(describeNavigation(body ? 'POST' : 'GET', location, status));
    if (headers.has('location')) {
      if (![302, 303].includes(status) || redirects === MAX_REDIRECTS) needsBrowser('This redirect');
      return this.#navigate(new URL(headers.get('location'), location), undefined, redirects + 1);
    }
    const document = plainDocument(html);
    this.#tabs[this.#tab] = { document, location, status };
    if (status >= 400) return undefined;
    if (!/^text\/html; ?charset=utf-8$/i.test(headers.get('content-type'))) needsBrowser('This content type');
    for (const element of document.descendants) refuseActive(element);
    for (const { src } of document.descendants.filter(isFacesScript)) {
      const address = new URL(src, location);
      const script = await this.#fetch(address);
      await script.arrayBuffer();
      if (!script.ok) this.#events.push(describeMissing(address));
    }
    return undefined;
  }

  async #fetch(url, body) {
    const headers = { accept: 'text/html,*/*', 'accept-language': this.#language };
    if (this.#cookies.size > 0) headers.cookie = [...this.#cookies.values()].join('; ');
    if (body) headers.origin = url.origin;
    const response = await fetch(url, { method: body ? 'POST' : 'GET', body, headers, redirect: 'manual' });
    for (const line of response.headers.getSetCookie()) {
      const [pair, name] = /^([^=]*)=[^;]*/.exec(line);
      if (!/; path=\/(;|$)/i.test(line)) needsBrowser('A cookie with a path');
      if (/; max-age=0\b/i.test(line)) this.#cookies.delete(name);
      else this.#cookies.set(name, pair);
    }
    return response;
  }
}

function fill(control, text) {
  const isText = control.localName === 'input' && /^(text|password)$/.test(control.type);
  if (!(isText || control.localName === 'textarea') || control.hasAttribute('readonly'))
    throw new Error(`${control.id} takes no text.`);
  if (isText && text.includes('\n')) needsBrowser('A line break in a text field');
  control.value = text;
}

function select(control, labels) {
  const options = labels.map((label) => control.options.find((option) => option.label === label));
  if (options.some((option) => !option || option.isDisabled)) throw new Error(`${control.id} does not offer these.`);
  for (const option of control.options) option.selected = options.includes(option);
}

function check(control, isChecked) {
  if (!control.isCheckable) throw new Error(`${control.id} cannot be checked.`);
  if (control.type === 'radio') {
    for (const other of control.form.descendants) if (other.name === control.name) other.checked = false;
  }
  control.checked = isChecked;
}

/** Makes a control send `value`, although the page did not offer it. */
function tamper(control, value) {
  control.removeAttribute('disabled');
  control.removeAttribute('readonly');
  if (control.localName === 'select') control.addOption(value);
  else if (value) control.value = value;
}
