import { define, runAuthorCode } from '../../core/client/index.js';
import { fit, slotsOf } from '../mask-text.js';
import type { Commits } from './commits.js';
import { TextField } from './field.js';
import { applyMask, type MaskOptions } from './mask.js';

class InputMask extends TextField<MaskOptions> {
  #commits: Commits | undefined;

  override start(): void {
    if (this.options.mask) this.#commits = applyMask(this, this.options);
  }

  override setValue(value: unknown): void {
    super.setValue(value);
    this.#commits?.commit(true);
  }

  getValueUnmasked(): string {
    const { text, typed } = fit(slotsOf(this.options.mask ?? ''), this.control.value);
    return typed.map((place) => text[place]).join('');
  }
}

define('inputMask', InputMask);

const NAMED_FILTERS: Readonly<Record<string, RegExp>> = {
  pint: /\d/,
  int: /[\d-]/,
  pnum: /[\d.]/,
  money: /[\d.\s,]/,
  num: /[\d.-]/,
  hex: /[\da-f]/i,
  email: /[\w.@+-]/,
  alpha: /[a-z_]/i,
  alphanum: /\w/,
};

/** Pages write these as JavaScript does, between slashes. */
function expressionIn(text: string): RegExp {
  const [, source = text, flags = ''] = /^\s*\/(.*)\/([a-z]*)\s*$/s.exec(text) ?? [];
  return new RegExp(source, flags.replace(/[gy]/g, ''));
}

type KeyFilter = Partial<Record<'inputRegEx' | 'mask' | 'regEx' | 'testFunction', string>> & { preventPaste?: boolean };

faces.behaviors.keyFilter = (element, event, filter: KeyFilter = {}) => {
  const { data, inputType } = event as InputEvent;
  const { value, selectionStart, selectionEnd } = element as HTMLInputElement;
  const { inputRegEx, mask = '', regEx, testFunction, preventPaste } = filter;
  if (!data || (inputType === 'insertFromPaste' && !preventPaste)) return true;
  const result = value.slice(0, selectionStart ?? value.length) + data + value.slice(selectionEnd ?? value.length);
  if (inputRegEx) return expressionIn(inputRegEx).test(result);
  const allowed = regEx ? expressionIn(regEx) : NAMED_FILTERS[mask];
  return [...data].every((c) => (allowed?.test(c) ?? true) && runAuthorCode(testFunction, element, { c }));
};
