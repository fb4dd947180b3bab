/** Turns what application code has described into the tag that a page would have held. No text of it is parsed. */

import { PostbackError, type SourceLocation } from '../../errors/error.js';
import { nearSpelling } from '../../errors/spelling.js';
import type { Escape } from '../../markup/escape.js';
import { hashText } from '../../values/hash.js';
import type { Blueprint } from '../../view/public/new-component.js';
import { missingAttributes, unknownAttributes } from '../parse/checks.js';
import { asEventHandler, isEventHandlerName } from '../parse/expressions.js';
import { standardNamespaces, standardPrefix } from '../parse/namespaces.js';
import type { ParsedText, Tag } from '../parse/parsed.js';
import type { Sources } from './sources.js';

export interface TagPlace {
  readonly location: SourceLocation;
  readonly escape: Escape;
  readonly key: number;
}

function literalText(text: string, location: SourceLocation): ParsedText {
  const template = { source: text, parts: [text] };
  return { template, literal: text, location, hash: hashText(text), functions: undefined };
}

function toTag(sources: Sources, { namespace, tag, attributes, children }: Blueprint, place: TagPlace): Tag {
  const library = sources.libraries.library(namespace);
  if (!library) {
    const suggestion = nearSpelling(namespace, standardNamespaces());
    throw new PostbackError('unknown-tag', `No tag library has the namespace ${namespace}.`, { suggestion });
  }
  const prefix = standardPrefix(namespace);
  const name = prefix ? `${prefix}:${tag}` : tag;
  const type = sources.libraries.tag(library, tag, name);
  const texts = attributes.map(([attribute, value]): [string, ParsedText] => {
    const text = typeof value === 'string' ? literalText(value, place.location) : sources.expressions.text(value);
    return [attribute, type.kind === 'component' && isEventHandlerName(attribute) ? asEventHandler(text) : text];
  });
  return {
    ...place,
    kind: 'tag',
    name,
    standardName: `${prefix ?? namespace}:${tag}`,
    type,
    attributes: new Map(texts),
    passThrough: new Map(),
    children: children.map((child, index) =>
      checked(toTag(sources, child, { ...place, key: hashText(String(index), place.key) })),
    ),
  };
}

function checked(tag: Tag): Tag {
  const [unknown] = unknownAttributes(tag);
  const error = missingAttributes(tag)[0] ?? (unknown && new PostbackError(unknown.code, unknown.message));
  if (error) throw error;
  return tag;
}

/** A tag that leaves no component, such as ui:include, gets a ui:fragment round it, so that it can be found and removed. */
export function addedTag(sources: Sources, blueprint: Blueprint, place: TagPlace): Tag {
  const tag = toTag(sources, blueprint, place);
  if (tag.type.kind === 'component' || tag.type.kind === 'composite') return checked(tag);
  const withoutId = checked({ ...tag, attributes: new Map([...tag.attributes].filter(([name]) => name !== 'id')) });
  if (tag.type.kind === 'attached') return withoutId;
  const attributes = blueprint.attributes.filter(([name]) => name === 'id');
  const fragment = { namespace: 'jakarta.faces.facelets', tag: 'fragment', attributes, children: [] };
  return { ...toTag(sources, fragment, place), children: [withoutId] };
}
