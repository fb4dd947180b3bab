/** The converters of date properties whose input names none. They read what HTML's date and time inputs send. */
import { Refusal, type TextConverter } from '../common/definition.js';
import { asTyped, textConverter } from '../common/text.js';
import { readIso, toValue, type ValueKind, writeIso } from './iso.js';
import { type Moment, momentAt } from './moment.js';
import { fixedZone } from './zone.js';

const UTC = fixedZone(0, 'UTC');

export function isValidDate(value: unknown): value is Date {
  return value instanceof Date && !Number.isNaN(value.getTime());
}

function isoConverter(kind: ValueKind, key: string, example: string, fits: (moment: Moment) => boolean): TextConverter {
  return textConverter({
    read(text) {
      const moment = readIso(asTyped(text).trim(), UTC);
      return moment && fits(moment) ? toValue(moment, kind) : undefined;
    },
    write(value) {
      if (!isValidDate(value)) return undefined;
      if (kind !== 'date') return writeIso(momentAt(value.getTime(), UTC), kind);
      return value.toISOString().replace('T00:00:00.000Z', '');
    },
    refuse: (text) => new Refusal(`converter.DateTimeConverter.${key}`, [text, example]),
  });
}

function local(date: boolean, time: boolean): (moment: Moment) => boolean {
  return ({ hasDate, hasTime, offset }) => hasDate === date && hasTime === time && offset === undefined;
}

export const ISO_CONVERTERS = {
  date: isoConverter('date', 'DATE', '2024-12-31', ({ hasDate }) => hasDate),
  localDate: isoConverter('localDate', 'DATE', '2024-12-31', local(true, false)),
  localTime: isoConverter('localTime', 'TIME', '14:30', local(false, true)),
  localDateTime: isoConverter('localDateTime', 'DATETIME', '2024-12-31T14:30', local(true, true)),
};
