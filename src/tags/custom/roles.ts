/** What each public role brings: a built-in tag, less its markup. */

import {
  ACTION_SOURCE,
  CONTROL,
  FOCUSABLE,
  flags,
  own,
  POINTER_AND_KEYS,
  UNIVERSAL,
} from '../../components/attributes.js';
import { COMMAND_EVENTS, commandProcessor } from '../../components/command.js';
import { renderNothing } from '../../components/group.js';
import { INPUT_EVENTS } from '../../components/input/input.js';
import { selectTag } from '../../components/select/select-tag.js';
import type { ComponentTag } from '../../view/tree/tag.js';
import { selectBooleanCheckbox } from '../html/checkbox.js';
import { column } from '../html/data-table.js';
import { link } from '../html/links.js';
import { message } from '../html/messages.js';
import { outputLabel } from '../html/outputs.js';
import { inputSecret } from '../html/text-inputs.js';
import { body, head } from '../page/document.js';
import { form } from '../page/form.js';
import { inputFile } from '../page/input-file.js';
import { fieldProcessor } from './fields.js';
import type { Role } from './interface.js';

type Usual = Partial<ComponentTag>;

const ELEMENT = { ...UNIVERSAL, ...POINTER_AND_KEYS };
const BARE = { description: '', attributes: {}, render: renderNothing };

const field = (tag: ComponentTag): Usual => ({
  ...tag,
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
