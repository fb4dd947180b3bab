/** What Java calls the standard components and their renderers. */
import type { TagTraits } from './interface.js';

export const withoutPackage = (name: string): string | undefined => /^(?:jakarta|javax)\.faces\.(\w+)$/.exec(name)?.[1];

/** The component types that have no markup of their own. */
export const BASE_TYPES: ReadonlyMap<string | undefined, TagTraits> = new Map([
  ['Input', { role: 'input' }],
  ['SelectBoolean', { role: 'checkbox' }],
  ['SelectOne', { role: 'selectOne' }],
  ['SelectMany', { role: 'selectMany' }],
  ['Output', { role: 'output' }],
  ['Command', { role: 'command' }],
  ['OutcomeTarget', { role: 'link' }],
  ['Message', { role: 'message' }],
  ['Messages', { role: 'message' }],
  ['Column', { role: 'column' }],
  ['Form', { role: 'form' }],
  ['Panel', {}],
  ['NamingContainer', { namingContainer: true }],
]);
