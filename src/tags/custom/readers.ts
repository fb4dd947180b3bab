/** The functions with which the built-in tags read a component, under their public names. */
import { PostbackError } from '../../errors/error.js';
import type { Component } from '../../view/component.js';
import { parameterPairs } from '../../view/parameter-tags.js';
import { computed, type Value } from '../../view/value.js';
import { sourceUrl } from '../html/graphic-image.js';
import { outcomeUrl } from '../html/links.js';
import { messagesToShow } from '../html/messages.js';
import { SelectProcessor } from '../select/choices.js';
import { shownText } from '../shared/control.js';
import { outputText } from '../shared/converters.js';
import { forClientId } from '../shared/for-target.js';
import type { Readers } from './interface.js';

function options({ processor, tagName }: Component): Value {
  if (processor instanceof SelectProcessor) return computed((row) => processor.choices.list(row));
  throw new PostbackError(
    'bad-module',
    `${tagName} has options only when it is rendered with the role selectOne or selectMany.`,
  );
}

export const READERS = {
  shownValue: (component) => (component.type.role === 'input' ? shownText : outputText)(component),
  options,
  params: parameterPairs,
  messages: messagesToShow,
  forClientId,
  outcomeUrl: (component) => outcomeUrl(component),
  sourceUrl,
} satisfies Record<keyof Readers, (component: Component) => Value> as unknown as Readers;
