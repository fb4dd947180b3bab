/** What each public role brings: a built-in tag, less its markup. */
import type { ComponentTag } from '../../view/tag.js';
import { selectBooleanCheckbox } from '../html/checkbox.js';
import { column } from '../html/data-table.js';
import { body, head } from '../html/document.js';
import { form } from '../html/form.js';
import { inputFile } from '../html/input-file.js';
import { link } from '../html/links.js';
import { message } from '../html/messages.js';
import { outputLabel } from '../html/outputs.js';
import { inputSecret } from '../html/text-inputs.js';
import { selectTag } from '../select/select-tag.js';
import { ACTION_SOURCE, CONTROL, FOCUSABLE, flags, own, POINTER_AND_KEYS, UNIVERSAL } from '../shared/attributes.js';
import { COMMAND_EVENTS, commandProcessor } from '../shared/command.js';
import { INPUT_EVENTS } from '../shared/control.js';
import { renderNothing } from '../shared/group.js';
import { fieldProcessor } from './fields.js';
import type { Role } from './interface.js';

type Usual = Partial<ComponentTag>;

const ELEMENT = { ...UNIVERSAL, ...POINTER_AND_KEYS };
const BARE = { description: '', attributes: {}, render: renderNothing };

/** The JSON API knows the kind of a field by its `original`. */
const field = (tag: ComponentTag): Usual => ({
  ...tag,
  original: tag,
  process: (component) => fieldProcessor(component),
});

export const NO_ROLE: Usual = { events: {}, attributes: ELEMENT };

export const ROLES: Readonly<Record<Role, Usual>> = {
  input: { role: 'input', ...INPUT_EVENTS, attributes: CONTROL, process: (component) => fieldProcessor(component) },
  password: field(inputSecret),
  checkbox: field(selectBooleanCheckbox),
  file: field(inputFile),
  selectOne: field(selectTag('one', BARE)),
  selectMany: field(selectTag('many', BARE)),
  command: {
    role: 'command',
    ...COMMAND_EVENTS,
    attributes: { ...FOCUSABLE, ...ACTION_SOURCE, ...flags('disabled'), ...own('value') },
    process: commandProcessor,
  },
  output: { role: 'output', events: {}, attributes: { ...ELEMENT, ...own('converter value') } },
  label: outputLabel,
  message: { setUp: message.setUp, events: {}, attributes: { ...ELEMENT, ...own('for globalOnly redisplay') } },
  link,
  column,
  form,
  head,
  body,
};
