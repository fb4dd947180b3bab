import { commandProcessor, submitAttribute } from '../../components/command.js';
import { writeForm } from '../../components/form.js';
import { writeAria } from '../../components/input/control.js';
import { eachRow, withColumns } from '../../components/loops.js';
import { addResource } from '../../components/resources.js';
import { toList, toText } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';
import { nearSpelling } from '../../errors/spelling.js';
import { escapeHtml, unescaped } from '../../markup/escape.js';
import { checkAttributeName, element, type OwnAttributes } from '../../view/html/element.js';
import type { Cursor } from '../../view/state/cursor.js';
import type { Component } from '../../view/tree/component.js';
import type { ComponentTag } from '../../view/tree/tag.js';
import { combine, computed, fixed, type Value } from '../../view/tree/value.js';
import type { Write, Writer } from '../../view/tree/writer.js';
import { STANDARD_LIBRARIES } from '../index.js';
import { writeBody, writeHead } from '../page/document.js';
import { fieldProcessor } from './fields.js';
import type * as Public from './interface.js';
import { READERS } from './readers.js';

export function standardTag(name: string): ComponentTag {
  const all = [...STANDARD_LIBRARIES].flatMap(([prefix, { tags }]) =>
    [...tags].flatMap(([local, tag]) => (tag.kind === 'component' ? [[`${prefix}:${local}`, tag] as const] : [])),
  );
  const byName = new Map<string, ComponentTag>(all);
  const found = byName.get(name);
  if (found) return { ...found };
  const suggestion = nearSpelling(name, byName.keys());
  throw new PostbackError('unknown-tag', `No built-in component is called ${name}.`, { suggestion });
}

export function checkElementName(name: string): string {
  if (/^[a-zA-Z][\w:.-]*$/.test(name)) return name;
  throw new PostbackError('bad-argument', `"${name}" cannot be the name of an element.`);
}

/** Only these elements submit a form by themselves, and only these may be said to be required or invalid. */
const [BUTTONS, FIELDS] = [/^(button|input)$/, /^(input|select|textarea)$/];

/** By role, which is also the name of the element. */
const FRAMES = new Map(Object.entries({ form: writeForm, head: writeHead, body: writeBody }));

function ownElement(out: Writer, component: Component, name: string, given: OwnAttributes = {}, content?: Write): void {
  const { role } = component.type;
  const own = { ...given };
  for (const attribute of Object.keys(own)) checkAttributeName(attribute);
  if (own.class) {
    const classes = [typeof own.class === 'string' ? fixed(own.class) : own.class, component.attribute('styleClass')];
    own.class = combine(classes as Value[], (...all) => all.filter(Boolean).map(toText).join(' ') || null);
  }
  const frame = role === name ? FRAMES.get(name) : undefined;
  if (frame) return frame(out, component, own, content);
  const extra = (): void => {
    if (role === 'input' && FIELDS.test(name)) writeAria(component, out);
    if (role === 'command' && (name === 'a' || BUTTONS.test(name)))
      out.text(submitAttribute(component, name === 'a' ? undefined : fixed(false)), unescaped);
  };
  element(out, component, checkElementName(name), own, content, { extra });
}

export const TOOLKIT: Public.Toolkit = Object.freeze({
  ...READERS,
  fixed,
  computed,
  combine,
  toText: (value: unknown) => toText(value ?? null),
  toList: (value: unknown) => toList(value ?? null),
  escape: (value: unknown) => escapeHtml(toText(value ?? null)),
  handle: (component: Component, cursor: Cursor) => cursor.handleOf(component),
  element: ownElement,
  eachRow,
  withColumns,
  resource: addResource,
  input: fieldProcessor,
  command: commandProcessor,
  standard: (name: string) => standardTag(name) as Public.ComponentTag,
  withAttributes: (component: Component, attributes: Readonly<Record<string, Value>>, render: () => void) =>
    component.view.services.overrides.describeWith(component, attributes, render),
});
