/** Fills in what an application's tag may leave out, and checks the rest. */

import { own, perRow } from '../../components/attributes.js';
import { InputProcessor } from '../../components/input/input.js';
import { PostbackError } from '../../errors/error.js';
import type { Component } from '../../view/tree/component.js';
import type { ComponentTag, Processor } from '../../view/tree/tag.js';
import type * as Public from './interface.js';
import { NO_ROLE, ROLES } from './roles.js';

const LOOP = { ...own('rowStatePreserved value var varStatus'), ...perRow('rowKey') };

export const unfit = (message: string): PostbackError => new PostbackError('bad-module', message);

export function completeTag(given: Public.ComponentTag): ComponentTag {
  if (typeof given?.render !== 'function') throw unfit('The function must return a tag, which has a method render.');
  const tag = Object.fromEntries(Object.entries(given).filter(([, part]) => part !== undefined)) as Public.ComponentTag;
  const usual = usualFor(tag);
  const complete = {
    kind: 'component',
    ...usual,
    description: 'A component of the application.',
    ...tag,
    ...(usual.attributes && { role: usual.role }),
    ...(usual.setUp && { setUp: (component: Component) => [usual, given].map((one) => one.setUp?.(component)) }),
    isOwn: true,
    render: given.render.bind(given),
    ...(tag.rows && { iterates: true, namingContainer: true }),
    attributes: { ...usual.attributes, ...(tag.rows && LOOP), ...tag.attributes },
  } as ComponentTag;
  if (complete.role !== 'input') return complete;
  return { ...complete, process: (component) => inputProcessor(complete, component) };
}

function usualFor(tag: Public.TagTraits): Partial<ComponentTag> {
  const { role, elementless } = tag;
  const isKnown = role !== undefined && Object.hasOwn(ROLES, role);
  // A complete tag was spread into this one. It has all that its role brings, and that may be a built-in tag's own.
  if ('kind' in tag) {
    if (isKnown && ROLES[role].role !== role)
      throw unfit(`A tag that builds on another cannot take the role "${role}".`);
    return {};
  }
  if (role === undefined) return NO_ROLE;
  if (!isKnown) throw unfit(`The role "${role}" is unknown. Use ${Object.keys(ROLES).join(', ')}.`);
  if (elementless && /^(form|head|body)$/.test(role))
    throw unfit(`The role "${role}" needs an element of its own, which a composite or an elementless tag lacks.`);
  return ROLES[role];
}

/** Labels, messages and the JSON API ask an input's processor whether it is required, and for its converter. */
function inputProcessor(tag: ComponentTag, component: Component): Processor {
  const processor = tag.process?.(component);
  if (processor instanceof InputProcessor) return processor;
  throw unfit(`${component.tagName} is an input, so its method process must return what tools.input gives.`);
}
