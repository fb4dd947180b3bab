/** Fills in what an application's tag may leave out, and checks the rest. */
import { PostbackError } from '../../errors/error.js';
import type { Component } from '../../view/component.js';
import type { ComponentTag, Processor } from '../../view/tag.js';
import {
  ACTION_SOURCE,
  CONTROL,
  FOCUSABLE,
  flags,
  own,
  POINTER_AND_KEYS,
  perRow,
  UNIVERSAL,
} from '../shared/attributes.js';
import { COMMAND_EVENTS, commandProcessor } from '../shared/command.js';
import { INPUT_EVENTS } from '../shared/control.js';
import { InputProcessor } from '../shared/input.js';
import type * as Public from './interface.js';

const ELEMENT = { ...UNIVERSAL, ...POINTER_AND_KEYS };

const USUAL: Readonly<Record<string, Partial<ComponentTag>>> = {
  input: { ...INPUT_EVENTS, attributes: CONTROL, process: (component) => new InputProcessor(component) },
  command: {
    ...COMMAND_EVENTS,
    attributes: { ...FOCUSABLE, ...ACTION_SOURCE, ...flags('disabled'), ...own('value') },
    process: commandProcessor,
  },
  output: { events: {}, attributes: { ...ELEMENT, ...own('converter value') } },
  none: { events: {}, attributes: ELEMENT },
};

const LOOP = { ...own('rowStatePreserved value var varStatus'), ...perRow('rowKey') };

export const unfit = (message: string): PostbackError => new PostbackError('bad-module', message);

export function completeTag(given: Public.ComponentTag): ComponentTag {
  if (typeof given?.render !== 'function') throw unfit('The function must return a tag, which has a method render.');
  const tag = Object.fromEntries(Object.entries(given).filter(([, part]) => part !== undefined)) as Public.ComponentTag;
  const role = tag.role ?? 'none';
  // A built-in tag that was spread into this one has a kind, and may have a role that only built-in tags have.
  if (!Object.hasOwn(USUAL, role) && !('kind' in tag))
    throw unfit(`The role "${role}" is unknown. Use input, command or output.`);
  const usual = 'kind' in tag ? {} : USUAL[role];
  const complete = {
    kind: 'component',
    description: 'A component of the application.',
    ...usual,
    ...tag,
    render: given.render.bind(given),
    ...(tag.rows && { iterates: true, namingContainer: true }),
    attributes: { ...usual?.attributes, ...(tag.rows && LOOP), ...tag.attributes },
  } as ComponentTag;
  return role === 'input' ? { ...complete, process: (component) => inputProcessor(complete, component) } : complete;
}

/** Labels, messages and the JSON API ask an input's processor whether it is required, and for its converter. */
function inputProcessor(tag: ComponentTag, component: Component): Processor {
  const processor = tag.process?.(component);
  if (processor instanceof InputProcessor) return processor;
  throw unfit(`${component.tagName} is an input, so its method process must return what tools.input gives.`);
}
