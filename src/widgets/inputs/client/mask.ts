import { type Fitted, finished, fit, slotsOf, withBlanks } from '../mask-text.js';
import { Commits } from './commits.js';
import type { Field } from './field.js';

export interface MaskOptions {
  mask?: string;
  slotChar?: string;
  keepsUnfinished?: boolean;
}

/** Holds what is typed in the field to the mask. */
export function applyMask(field: Field, { mask = '', slotChar, keepsUnfinished }: MaskOptions): Commits {
  const { control } = field;
  const slots = slotsOf(mask);
  /** What the field showed before the edit that is under way. */
  let [fitted, shown] = [fit(slots, control.value), control.value];
  const show = (next: Fitted, caret: number): void => {
    fitted = next;
    shown = control.value = withBlanks(next, slotChar);
    control.setSelectionRange(caret, caret);
  };
  const nextBlank = ({ text, rest }: Fitted): number =>
    text.length +
    Math.max(
      0,
      rest.findIndex(({ takes }) => takes),
    );

  field.on<InputEvent>(control, 'input', ({ inputType = '' }) => {
    const caret = control.selectionStart ?? control.value.length;
    const head = fit(slots, control.value.slice(0, caret));
    // Of what follows the caret, only the typed characters move along.
    const from = shown.length - (control.value.length - caret);
    const tail = fitted.typed.flatMap((place) => (place < from ? [] : shown.charAt(place))).join('');
    show(
      fit(slots, head.text + tail),
      inputType.startsWith('delete') && head.text ? head.text.length : nextBlank(head),
    );
  });
  field.on(control, 'beforeinput', () => {
    [fitted, shown] = [fit(slots, control.value), control.value];
  });
  for (const type of ['focus', 'click'])
    field.on(control, type, () => {
      const now = fit(slots, control.value);
      if (!field.isLocked && (control.value === '' || (control.selectionStart ?? 0) > now.text.length))
        show(now, nextBlank(now));
    });

  // The model may hold the characters without the fixed ones. What does not fit stays as it is until it is edited.
  const whole = finished(fitted);
  if (whole && fitted.typed.length >= control.value.replace(/[^\p{L}\d]/gu, '').length) control.value = whole;
  const first = control.value;
  return new Commits(field, first, () => {
    const now = fit(slots, control.value);
    if (control.value !== control.defaultValue)
      control.value =
        now.typed.length === 0 ? '' : (finished(now) ?? (keepsUnfinished ? withBlanks(now, slotChar) : ''));
    return control.value;
  });
}
