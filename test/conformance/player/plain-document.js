/** As much of the DOM as snapshot.js reads, for pages on which neither scripts nor stylesheets have any effect. */
import { parse } from 'parse5';

const NODE_TYPES = { '#text': 3, '#comment': 8, '#document': 9, '#documentType': 10 };

/** The elements that the default stylesheet sets apart from the text around them, and those whose text it hides. */
const APART =
  /^(address|article|aside|blockquote|br|caption|d[dlt]|div|fieldset|figcaption|figure|footer|form|h[1-6r]|header|legend|li|main|nav|[ou]l|optgroup|option|p|pre|section|t[dhr]|table)$/;
const UNREAD = /^(script|style|textarea|title)$/;

class PlainNode {
  constructor(parsed, parent) {
    this.parent = parent;
    this.nodeType = NODE_TYPES[parsed.nodeName] ?? 1;
    this.localName = parsed.tagName;
    this.data = parsed.value ?? parsed.data;
    this.attributes = parsed.attrs ?? [];
    this.childNodes = (parsed.childNodes ?? []).map((child) => new PlainNode(child, this));
    if (this.localName === 'input') {
      this.value = (this.getAttribute('value') ?? (this.isCheckable ? 'on' : '')).replace(/[\r\n]/g, '');
      this.checked = this.isCheckable && this.hasAttribute('checked');
    } else if (this.localName === 'textarea') this.value = this.text;
    else if (this.localName === 'option') this.value = this.getAttribute('value') ?? this.label;
    else if (this.localName === 'select') this.choose(this.options.filter((one) => one.hasAttribute('selected')));
  }

  getAttribute(name) {
    return this.attributes.find((attribute) => attribute.name === name)?.value ?? null;
  }

  hasAttribute(name) {
    return this.getAttribute(name) !== null;
  }

  removeAttribute(name) {
    this.attributes = this.attributes.filter((attribute) => attribute.name !== name);
  }

  closest(localName) {
    return this.localName === localName ? this : this.parent?.closest(localName);
  }

  get descendants() {
    return this.childNodes.flatMap((child) => (child.localName ? [child, ...child.descendants] : []));
  }

  get id() {
    return this.getAttribute('id') ?? '';
  }

  get name() {
    return this.getAttribute('name') ?? '';
  }

  get src() {
    return this.getAttribute('src') ?? '';
  }

  get type() {
    return this.getAttribute('type') ?? (this.localName === 'button' ? 'submit' : 'text');
  }

  get form() {
    return this.closest('form');
  }

  get isCheckable() {
    return this.type === 'checkbox' || this.type === 'radio';
  }

  get isDisabled() {
    return this.hasAttribute('disabled') || Boolean(this.parent?.isDisabled);
  }

  get text() {
    return this.nodeType === 3 ? this.data : this.childNodes.map((child) => child.text).join('');
  }

  get label() {
    return this.text.replace(/[ \t\r\n]+/g, ' ').replace(/^ | $/g, '');
  }

  /** Right in all but the amount of white space between words, which a snapshot leaves out. */
  get innerText() {
    return this.#laidOut();
  }

  #laidOut() {
    if (this.nodeType === 3) return this.data;
    if (UNREAD.test(this.localName)) return '';
    const text = this.childNodes.map((child) => child.#laidOut()).join('');
    if (this.localName === 'button') return text.trim();
    return APART.test(this.localName) ? ` ${text} ` : text;
  }

  get options() {
    return this.descendants.filter(({ localName }) => localName === 'option');
  }

  /** A select for one value keeps the last of them, and a menu without a choice shows its first option. */
  choose(wanted) {
    let chosen = wanted;
    if (!this.hasAttribute('multiple')) {
      const isMenu = Number(this.getAttribute('size') ?? 1) <= 1;
      chosen = [wanted.at(-1) ?? (isMenu && this.options.find((option) => !option.hasAttribute('disabled')))];
    }
    for (const option of this.options) option.selected = chosen.includes(option);
  }

  addOption(value) {
    const attrs = [{ name: 'value', value }];
    const option = new PlainNode({ tagName: 'option', attrs, childNodes: [{ nodeName: '#text', value }] }, this);
    this.childNodes.push(option);
    this.choose([...this.options.filter(({ selected }) => selected), option]);
  }
}

export function plainDocument(html) {
  const parsed = parse(html);
  const document = new PlainNode(parsed, null);
  document.doctype = parsed.childNodes.find(({ nodeName }) => nodeName === '#documentType');
  document.body = document.descendants.find(({ localName }) => localName === 'body');
  // The snapshot looks only for the notices of faces.js, and a page with one needs a browser.
  document.querySelectorAll = () => [];
  return document;
}

/** What a form sends, in page order. */
export function fieldsOf(form, submitter) {
  return form.descendants.flatMap((control) => {
    const { localName, name, type } = control;
    if (!name || control.isDisabled || !/^(input|button|select|textarea)$/.test(localName)) return [];
    if (localName === 'select')
      return control.options.filter((one) => one.selected && !one.isDisabled).map(({ value }) => [name, value]);
    if (/^(submit|button|reset)$/.test(type) && control !== submitter) return [];
    if (control.isCheckable && !control.checked) return [];
    return [[name, (control.value ?? control.getAttribute('value') ?? '').replace(/\r?\n/g, '\r\n')]];
  });
}
