/** Which messages a tag shows. */

import type { Message } from '../request/messages.js';
import type { Cursor } from '../view/state/cursor.js';
import type { Component } from '../view/tree/component.js';
import type { Value } from '../view/tree/value.js';
import { computed, fixed } from '../view/tree/value.js';
import { forClientId } from './for-target.js';

/** Those for the tag's `for` or, in a field, for the field itself. Failing that, all of them or the global ones. */
export function chosenMessages(component: Component): Value {
  const target = component.type.role === 'input' ? component.clientIdValue : forClientId(component);
  const globalOnly = component.flag('globalOnly');
  const choose = (cursor: Cursor): readonly Message[] => {
    const { messages: all } = cursor.exchange;
    const clientId = target.get(cursor) as string | null;
    if (clientId !== null || globalOnly.get(cursor)) return all.for(clientId);
    // The messages of one field stay together.
    return [...new Set(all.all.map((one) => one.clientId))].flatMap((id) => all.for(id));
  };
  return computed((cursor) => {
    const { messages, rendering } = cursor.exchange;
    if (messages.all.length === 0) return messages.all;
    const chosen = choose(cursor);
    const unshown = chosen.filter((message) => !message.rendered);
    if (unshown.length === 0) return chosen;
    // The first tag in the page shows a message, and one that has to start again has not shown it yet.
    rendering.flow.awaitTurn();
    rendering.flow.undoing.push(() => {
      for (const message of unshown) message.rendered = false;
    });
    return chosen;
  });
}

/** Those that `redisplay` lets through. They then count as shown, except to this same component, which may ask again. */
export function messagesToShow(component: Component): Value {
  const [chosen, redisplay] = [chosenMessages(component), component.flag('redisplay', true)];
  const shownBy = new WeakMap<Message, string>();
  return computed((cursor) =>
    (chosen.get(cursor) as Message[]).filter((message) => {
      const clientId = component.clientId(cursor);
      if (message.rendered && shownBy.get(message) !== clientId && !redisplay.get(cursor)) return false;
      shownBy.set(message, clientId);
      message.rendered = true;
      return true;
    }),
  );
}

export function formatMessage({ exchange }: Cursor, pattern: string, args: readonly unknown[]): string {
  return exchange.services.standardMessages.format(pattern, args, exchange.locale);
}

export function overridableText({ view }: Component, key: string, text: string): Value {
  const { configuration, standardMessages } = view.services;
  if (configuration.messageBundle === null) return fixed(text);
  return computed(({ exchange }) => standardMessages.override(key, exchange.locale) ?? text);
}
