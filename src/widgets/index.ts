/** Postback's own implementation of the PrimeFaces and OmniFaces tags. docs/widgets.md is its guide. */
import type { Library } from '../library/index.js';
import { COMMAND_TAGS } from './commands/index.js';
import { type Application, withResources } from './core/resources.js';
import { FUNCTIONS, SEARCH_KEYWORDS } from './core/search.js';
import { DATE_TAGS } from './dates/index.js';
import { FILE_TAGS } from './files/index.js';
import { INPUT_TAGS } from './inputs/index.js';
import { LIST_TAGS } from './lists/index.js';
import { MENU_TAGS } from './menus/index.js';
import { NOTE_TAGS } from './notes/index.js';
import {
  CONVERTERS,
  importConstants,
  importEnum,
  OMNIFACES_FUNCTIONS,
  OMNIFACES_TAGS,
  SECURITY,
  VARIANTS,
} from './omnifaces/index.js';
import { OVERLAY_TAGS } from './overlays/index.js';
import { packagedTags } from './packaged/index.js';
import { PANEL_TAGS } from './panels/index.js';
import { SELECT_TAGS } from './selects/index.js';
import { dataExporter, TABLE_TAGS } from './tables/index.js';
import { TREE_TAGS } from './trees/index.js';

const PRIMEFACES_TAGS = {
  ...COMMAND_TAGS,
  ...INPUT_TAGS,
  ...SELECT_TAGS,
  ...DATE_TAGS,
  ...PANEL_TAGS,
  ...OVERLAY_TAGS,
  ...NOTE_TAGS,
  ...TABLE_TAGS,
  ...LIST_TAGS,
  ...TREE_TAGS,
  ...MENU_TAGS,
  ...FILE_TAGS,
};

export function widgetLibraries(application: Application): Library[] {
  return [
    {
      namespaces: ['http://primefaces.org/ui', 'primefaces', 'http://primefaces.prime.com.tr/ui'],
      isPartial: true,
      tags: withResources(
        { ...PRIMEFACES_TAGS, ...packagedTags(application), dataExporter: dataExporter(application) },
        application,
      ),
      variants: { importConstants, importEnum },
      functions: FUNCTIONS,
      searchKeywords: SEARCH_KEYWORDS,
    },
    {
      namespaces: ['http://omnifaces.org/ui', 'http://omnifaces.org/functions', 'omnifaces'],
      isPartial: true,
      tags: withResources(OMNIFACES_TAGS, application),
      variants: VARIANTS,
      functions: OMNIFACES_FUNCTIONS,
      converters: CONVERTERS,
    },
    SECURITY,
  ];
}
