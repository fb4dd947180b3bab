/** The functions with which the built-in tags read a component, under their public names. */

import { outcomeUrl, sourceUrl } from '../../components/addresses.js';
import { forClientId } from '../../components/for-target.js';
import { shownValue } from '../../components/input/control.js';
import { messagesToShow } from '../../components/messages.js';
import { SelectProcessor } from '../../components/select/choices.js';
import { PostbackError } from '../../errors/error.js';
import { parameterPairs } from '../../view/html/parameter-tags.js';
import type { Component } from '../../view/tree/component.js';
import { computed, type Value } from '../../view/tree/value.js';
import type { Readers } from './interface.js';

function options({ processor, tagName }: Component): Value {
  if (processor instanceof SelectProcessor) return computed((cursor) => processor.choices.list(cursor));
  throw new PostbackError(
    'bad-module',
    `${tagName} has options only when it is rendered with the role selectOne or selectMany.`,
  );
}

export const READERS = {
  shownValue,
  options,
  params: parameterPairs,
  messages: messagesToShow,
  forClientId,
  outcomeUrl,
  sourceUrl,
} satisfies Record<keyof Readers, (component: Component) => Value> as unknown as Readers;
