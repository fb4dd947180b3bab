import type { TagLibrary } from '../compiler/parse/libraries.js';
import type { TagDefinition } from '../compiler/parse/parsed.js';
import { STANDARD_FUNCTIONS } from '../el/index.js';
import { COMPOSITE_TAGS } from './composite/index.js';
import { CORE_TAGS } from './core/index.js';
import { plainElement } from './html/panel-group.js';
import { HTML_TAGS } from './html-library.js';
import { JSTL_TAGS } from './jstl/index.js';
import { UI_TAGS } from './ui/index.js';

const library = (tags: Readonly<Record<string, TagDefinition>>): TagLibrary => ({
  tags: new Map(Object.entries(tags)),
});

/** By their usual prefix. */
export const STANDARD_LIBRARIES: ReadonlyMap<string, TagLibrary> = new Map([
  ['h', library(HTML_TAGS)],
  ['f', library(CORE_TAGS)],
  ['ui', library(UI_TAGS)],
  ['cc', library(COMPOSITE_TAGS)],
  ['c', library(JSTL_TAGS)],
  ['faces', library({ element: plainElement })],
  ['fn', { tags: new Map(), functions: STANDARD_FUNCTIONS }],
]);
