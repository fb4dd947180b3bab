import type { TagDefinition } from '../../compiler/parse/parsed.js';
import { group } from '../../components/group.js';
import { debug } from './debug.js';
import { repeat } from './repeat.js';
import { composition, decorate, define, include, insert, param, remove } from './templates.js';

const component = group('Its content as one component. All that is around it in its file is dropped.');
const fragment = group('Its content as one component, without an element.');

export const UI_TAGS: Readonly<Record<string, TagDefinition>> = {
  component,
  composition,
  debug,
  decorate,
  define,
  fragment,
  include,
  insert,
  param,
  remove,
  repeat,
};
