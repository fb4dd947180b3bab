import { Refusal, type TextConverter } from '../definition.js';
import { textConverter } from '../text.js';

function iso(key: string, example: string, read: (text: string) => unknown): TextConverter {
  return textConverter({
    read,
    write: (value) => (value instanceof Date ? value.toISOString() : undefined),
    refuse: (text) => new Refusal(`converter.DateTimeConverter.${key}`, [text, example]),
  });
}

const valid = (text: string): boolean => /^\d{4}-\d\d-\d\d/.test(text) && !Number.isNaN(Date.parse(text));

export const ISO_CONVERTERS = {
  date: iso('DATE', '2024-12-31', (text) => (valid(text) ? new Date(text) : undefined)),
  localDate: iso('DATE', '2024-12-31', (text) => (valid(text) ? text : undefined)),
  localTime: iso('TIME', '14:30', (text) => (valid(`1970-01-01T${text}`) ? text : undefined)),
  localDateTime: iso('DATETIME', '2024-12-31T14:30', (text) => (valid(text) ? text : undefined)),
};
