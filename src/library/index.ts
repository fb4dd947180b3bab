/** postback/library: the entry point for those who write tags. docs/guides/libraries.md is its guide. */
export {
  ACTION_SOURCE,
  ANCHOR,
  COMPONENT,
  CONTROL,
  EDITABLE_VALUE,
  FOCUSABLE,
  flags,
  html,
  own,
  POINTER_AND_KEYS,
  perRow,
  required,
  STYLE,
  UNIVERSAL,
} from '../components/attributes.js';
export { COMMAND_EVENTS } from '../components/command.js';
export { wholeNumber } from '../components/numbers.js';
export type { Entry } from '../components/select/entries.js';
export type { Offer, Option, OptionGroup } from '../components/select/offer.js';
export { escapeHtml, jsonAttribute } from '../markup/escape.js';
export { type Message, SEVERITIES } from '../request/messages.js';
export type { RowRange } from '../view/tree/row-range.js';
export type { AttributeSpec } from '../view/tree/tag.js';
export * from './behaviors.js';
export * from './conversion.js';
export * from './fields.js';
export * from './loops.js';
export * from './markup.js';
export * from './messages.js';
export * from './requests.js';
export type {
  AttachedTag,
  Attachment,
  AttributeSpecs,
  BuildTag,
  Component,
  ComponentTag,
  Cursor,
  Expansion,
  FieldConverter,
  Library,
  Participant,
  Processor,
  Render,
  SearchKeyword,
  Tag,
  TagBase,
  Value,
  Variant,
  ViewNode,
  Write,
  Writer,
  WrittenTag,
} from './types.js';
export * from './values.js';
