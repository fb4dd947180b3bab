import type { SourceLocation } from '../errors/error.js';
import type { Value } from '../view/tree/value.js';
import { EMPTY_ENVIRONMENT } from './link/environment.js';
import { WrittenAttribute } from './link/link.js';
import { Build } from './mount/build.js';
import { runBuild } from './mount/run-build.js';
import { parseText } from './parse/expressions.js';
import type { Sources } from './sources/sources.js';

export type LinkText = (text: string, location: SourceLocation) => Value;

/** Links expressions that the application has outside its views, such as those of navigation rules. */
export function standaloneLinker(sources: Sources): LinkText {
  const page = { path: '/', declaration: null, doctype: null, nodes: [], errors: [], warnings: [] };
  const { root } = runBuild(
    new Build(sources, {
      page,
      metadataOnly: true,
      looksForChanges: false,
      oracle: () => undefined,
    }),
  );
  const prefixes = new Map([['fn', 'jakarta.tags.functions']]);
  return (text, location) =>
    new WrittenAttribute(parseText(text, location, prefixes, sources.libraries), EMPTY_ENVIRONMENT).link(root);
}
