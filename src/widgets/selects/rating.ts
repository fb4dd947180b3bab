import {
  type Component,
  combine,
  escapeHtml,
  field,
  formatMessage,
  own,
  refusal,
  shownValue,
  standardConverter,
  toText,
  type Writer,
  wholeNumber,
  writeAria,
  writeBehaviors,
} from '../../library/index.js';
import { glyph, texts, widget, wording, writeGlyphButton } from '../core/index.js';
import {
  attributeNow,
  FIELD,
  failCheck,
  fieldEvents,
  lockedAttribute,
  spokenName,
  writeWrapper,
} from '../inputs/index.js';

const USUAL_STARS = 5;
const MOST_STARS = 100;

const starsIn = (given: unknown): number => Math.min(wholeNumber(given, 'stars', 1) ?? USUAL_STARS, MOST_STARS);

function writeStars(out: Writer, component: Component): void {
  const [value, stars] = [shownValue(component), component.attribute('stars')];
  const name = wording(component, 'rating.stars', '{0} of {1}');
  const common = out.fragment((part) => {
    part.attribute('name', component.clientIdValue);
    part.attribute('disabled', lockedAttribute(component));
    writeAria(component, part);
  });
  out.dynamic((cursor) => {
    const [count, rated, shared] = [starsIn(stars.get(cursor)), Math.round(Number(value.get(cursor))), common(cursor)];
    let html = '';
    for (let star = 1; star <= count; star++) {
      const label = escapeHtml(formatMessage(cursor, name.get(cursor), [star, count]));
      const input = `<input type="radio" value="${star}" aria-label="${label}"${star === rated ? ' checked="checked"' : ''}${shared} />`;
      html += `<label class="ui-rating-star${star <= rated ? ' ui-rating-star-on' : ''}">${input}${glyph('star')}</label>`;
    }
    return html;
  });
}

export const rating = widget({
  ...field((component) => {
    const whole = standardConverter(component, 'jakarta.faces.Integer');
    return {
      read: ({ cursor, clientId }) => cursor.context.paramValues(clientId)[0] ?? '',
      // An average is shown too, which is no whole number.
      converter: { parse: whole.parse, format: (value) => toText(value) },
      check(value, participant) {
        const most = starsIn(attributeNow(component, 'stars', participant.cursor));
        if (value !== null && (Number(value) < 0 || Number(value) > most))
          failCheck(participant, refusal('validator.LongRangeValidator.NOT_IN_RANGE', 1, most));
      },
    };
  }),
  control: 'text',
  description: 'A row of stars for a whole number.',
  attributes: { ...FIELD, ...own('cancel onRate stars') },
  events: fieldEvents('rate cancel'),
  defaultEvent: 'rate',
  eventDetails: (_event, { handle }) => ({ rating: handle.value }),
  bundles: ['rating'],
  render(component, out) {
    const extra = (part: Writer): void => {
      part
        .markup(' role="radiogroup"')
        .attribute('aria-label', spokenName(component))
        .attribute('title', component.attribute('title'));
      writeBehaviors(part, component);
    };
    const canCancel = combine(
      ['disabled', 'readonly', 'required'].map((name) => component.flag(name)),
      (...bars) => !bars.includes(true),
    );
    writeWrapper(
      out,
      component,
      { class: 'ui-rating', widget: 'rating', options: texts(component, 'onRate'), extra },
      () => {
        writeStars(out, component);
        out.when(
          combine([canCancel, component.flag('cancel', true)], (can, wanted) => can && wanted),
          (part) =>
            writeGlyphButton(
              part,
              'ui-rating-cancel',
              'close',
              wording(component, 'rating.cancel', 'Remove the rating'),
            ),
        );
      },
    );
  },
});
