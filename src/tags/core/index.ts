import type { TagDefinition } from '../../compiler/parse/parsed.js';
import { selectItem, selectItemGroup, selectItemGroups, selectItems } from '../../components/select/item-tags.js';
import { ajax } from './ajax.js';
import { attribute, attributes, facet, param, passThroughAttribute, passThroughAttributes } from './attributes.js';
import { validateBean, validateWholeBean } from './bean-validation.js';
import { convertDateTime, converter, convertNumber } from './converters.js';
import { importConstants } from './import-constants.js';
import {
  actionListener,
  event,
  phaseListener,
  resetValues,
  setPropertyActionListener,
  valueChangeListener,
} from './listeners.js';
import { metadata, viewAction, viewParam } from './metadata.js';
import {
  validateDoubleRange,
  validateLength,
  validateLongRange,
  validateRegex,
  validateRequired,
  validator,
} from './validators.js';
import { loadBundle, subview, verbatim, view } from './view.js';
import { websocket } from './websocket.js';

export const CORE_TAGS: Readonly<Record<string, TagDefinition>> = {
  actionListener,
  ajax,
  attribute,
  attributes,
  convertDateTime,
  converter,
  convertNumber,
  event,
  facet,
  importConstants,
  loadBundle,
  metadata,
  param,
  passThroughAttribute,
  passThroughAttributes,
  phaseListener,
  resetValues,
  selectItem,
  selectItemGroup,
  selectItemGroups,
  selectItems,
  setPropertyActionListener,
  subview,
  validateBean,
  validateDoubleRange,
  validateLength,
  validateLongRange,
  validateRegex,
  validateRequired,
  validateWholeBean,
  validator,
  valueChangeListener,
  verbatim,
  view,
  viewAction,
  viewParam,
  websocket,
};
