/** How an option reads and looks, whether it is in a menu or beside a button. */

import type { Component, Entry, Option, Value } from '../../library/index.js';
import { combine, escapeHtml, toText } from '../../library/index.js';

export interface Look {
  /** The whole select is disabled. */
  readonly disabled: boolean;
  readonly enabledClass: string;
  readonly disabledClass: string;
}

/** Gives a Look. */
export function lookOf(select: Component): Value {
  return combine(
    [select.flag('disabled'), select.attribute('enabledClass'), select.attribute('disabledClass')],
    (disabled, on, off) => ({ disabled, enabledClass: toText(on), disabledClass: toText(off) }),
  );
}

export const stateClass = (look: Look, { isLocked }: Option): string =>
  look.disabled || isLocked ? look.disabledClass : look.enabledClass;

/** A disabled select says so itself. */
export const disabledAttribute = (look: Look, disabled: boolean): string =>
  disabled && !look.disabled ? ' disabled="disabled"' : '';

export const groupLabel = ({ label }: Entry): string => escapeHtml(label ?? '');

export function labelMarkup({ entry: { label, escaped }, text }: Option): string {
  return label !== null && !escaped ? label : escapeHtml(label ?? text);
}
