import type { SourceLocation } from '../errors/error.js';
import type { Value } from '../view/value.js';
import { Build } from './build/build.js';
import { EMPTY_ENVIRONMENT } from './build/environment.js';
import { WrittenAttribute } from './build/link.js';
import { parseText } from './parse/expressions.js';
import type { Sources } from './sources.js';

export type LinkText = (text: string, location: SourceLocation) => Value;

/** Links expressions that the application has outside its views, such as those of navigation rules. */
export function standaloneLinker(sources: Sources): LinkText {
  const page = { path: '/', declaration: null, doctype: null, nodes: [], errors: [], warnings: [] };
  const { root } = new Build(sources, { page, metadataOnly: true, isOpen: false, oracle: () => undefined }).run();
  const prefixes = new Map([['fn', 'jakarta.tags.functions']]);
  return (text, location) =>
    new WrittenAttribute(parseText(text, location, prefixes, sources.libraries), EMPTY_ENVIRONMENT).link(root);
}
