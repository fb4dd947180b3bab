import type { TagDefinition } from '../../compiler/parse/parsed.js';
import { catchTag, choose, ifTag, otherwise, when } from './conditions.js';
import { forEach } from './for-each.js';
import { set } from './set.js';

export const JSTL_TAGS: Readonly<Record<string, TagDefinition>> = {
  catch: catchTag,
  choose,
  forEach,
  if: ifTag,
  otherwise,
  set,
  when,
};
