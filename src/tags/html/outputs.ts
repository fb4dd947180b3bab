import { toText } from '../../el/index.js';
import type { Component } from '../../view/component.js';
import { element, needsElement } from '../../view/element.js';
import { unescaped } from '../../view/escape.js';
import { parameterPairs } from '../../view/parameter-tags.js';
import type { Row } from '../../view/row.js';
import type { ComponentTag } from '../../view/tag.js';
import type { Value } from '../../view/value.js';
import type { Writer } from '../../view/writer.js';
import { FOCUSABLE, own, UNIVERSAL } from '../shared/attributes.js';
import { outputText as textOf } from '../shared/converters.js';
import { forClientId, noteForTarget } from '../shared/for-target.js';
import { writeStrayChildren } from '../shared/stray-children.js';

const OUTPUT = own('converter escape value');

function writeText(component: Component, out: Writer, text: Value): void {
  out.when(
    component.flag('escape', true),
    (part) => part.text(text, component.escape),
    (part) => part.text(text, unescaped),
  );
}

/** Text gets a span only when the page has asked for something that needs one. */
function writeInSpan(component: Component, out: Writer, text: Value): void {
  if (needsElement(component)) element(out, component, 'span', {}, () => writeText(component, out, text));
  else writeText(component, out, text);
}

export const outputText: ComponentTag = {
  kind: 'component',
  description: 'A value as text.',
  attributes: { ...UNIVERSAL, ...OUTPUT },
  role: 'output',
  render: (component, out) => writeInSpan(component, out, textOf(component)),
};

export const outputFormat: ComponentTag = {
  kind: 'component',
  description: "A MessageFormat pattern, filled in with the values of the tag's f:param children.",
  attributes: { ...UNIVERSAL, ...OUTPUT },
  role: 'output',
  render(component, out) {
    const [pattern, params] = [textOf(component), parameterPairs(component)];
    const get = (row: Row): string => {
      const args = (params.get(row) as [unknown, unknown][]).map(([, value]) => value);
      const text = toText(pattern.get(row));
      return args.length === 0 ? text : row.exchange.services.standardMessages.format(text, args, row.exchange.locale);
    };
    writeStrayChildren(component, out);
    writeInSpan(component, out, { get, origin: pattern.origin });
  },
};

export const outputLabel: ComponentTag = {
  kind: 'component',
  description: 'A label. Its text also names the field in messages, unless that has a `label`.',
  attributes: { ...FOCUSABLE, ...OUTPUT, ...own('for') },
  role: 'output',
  events: {},
  setUp: (component) => noteForTarget(component, component.view.labels),
  render(component, out) {
    element(out, component, 'label', { for: forClientId(component) }, () => {
      writeText(component, out, textOf(component));
      out.nodes(component.children);
    });
  },
};
