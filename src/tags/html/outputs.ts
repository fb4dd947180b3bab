import type { Component, ComponentTag, Cursor, Value, Writer } from '../../library/index.js';
import {
  computed,
  element,
  FOCUSABLE,
  forClientId,
  formatMessage,
  hasElement,
  noteForTarget,
  own,
  parameterPairs,
  shownValue,
  toText,
  UNIVERSAL,
  writeStrayChildren,
  writeText,
} from '../../library/index.js';

const OUTPUT = own('converter escape value');

/** Text gets a span only when the page has asked for something that needs one. */
function writeInSpan(component: Component, out: Writer, text: Value): void {
  const bare = (part: Writer): void => writeText(component, part, text);
  out.when(hasElement(component), (part) => element(part, component, 'span', {}, () => bare(part)), bare);
}

export const outputText: ComponentTag = {
  kind: 'component',
  description: 'A value as text.',
  attributes: { ...UNIVERSAL, ...OUTPUT },
  role: 'output',
  render: (component, out) => writeInSpan(component, out, shownValue(component)),
};

export const outputFormat: ComponentTag = {
  kind: 'component',
  description: "A MessageFormat pattern, filled in with the values of the tag's f:param children.",
  attributes: { ...UNIVERSAL, ...OUTPUT },
  role: 'output',
  render(component, out) {
    const [pattern, params] = [shownValue(component), parameterPairs(component)];
    const get = (cursor: Cursor): string => {
      const args = (params.get(cursor) as [unknown, unknown][]).map(([, value]) => value);
      const text = toText(pattern.get(cursor));
      return args.length === 0 ? text : formatMessage(cursor, text, args);
    };
    writeStrayChildren(component, out);
    writeInSpan(component, out, computed(get, pattern));
  },
};

export const outputLabel: ComponentTag = {
  kind: 'component',
  description: 'A label. Its text also names the field in messages, unless that has a `label`.',
  attributes: { ...FOCUSABLE, ...OUTPUT, ...own('for') },
  role: 'output',
  events: {},
  setUp: (component) => noteForTarget(component, 'label'),
  render(component, out) {
    element(out, component, 'label', { for: forClientId(component) }, () => {
      writeText(component, out, shownValue(component));
      out.nodes(component.children);
    });
  },
};
