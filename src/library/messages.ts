/** Labels and messages. */

import * as targets from '../components/for-target.js';
import * as messages from '../components/messages.js';
import { compileMessageFormat } from '../convert/index.js';
import type { Message } from '../request/messages.js';
import type { Locale } from '../values/locale.js';
import { published } from './published.js';
import type { Component, Cursor, Value } from './types.js';

/** For `setUp`: warns when `for` names nothing. With a role, the tag becomes its target's label or message. */
export const noteForTarget: (component: Component, role?: 'label' | 'message') => void = published(
  targets.noteForTarget,
);

/** The client id that `for` names. For an output, such as a label, it ends in the target's `labelledSuffix`. */
export const forClientId: (component: Component) => Value<string | null> = published(targets.forClientId);

/** A field's own messages, or those that `for` and `globalOnly` choose. Set `rendered` on each that is shown. */
export const chosenMessages: (component: Component) => Value<readonly Message[]> = published(messages.chosenMessages);

/** Java's MessageFormat, in the view's locale. */
export const formatMessage: (cursor: Cursor, pattern: string, args: readonly unknown[]) => string = published(
  messages.formatMessage,
);

/** The same for a function, which has no cursor. Dates are written in `timeZone`. */
export const formatInLocale = (locale: Locale, pattern: string, args: readonly unknown[], timeZone = 'UTC'): string =>
  compileMessageFormat(pattern, { locale, timeZone })(args);

/** A text of a tag's own, unless the application's message bundle has `key`, which starts with `postback.`. */
export const overridableText: (component: Component, key: string, text: string) => Value<string> = published(
  messages.overridableText,
);
