// A LocalDate or a LocalDateTime is an ISO string, as inputs and converters have it.
import { RuntimeException } from './errors.js';

const isoOf = (date: Date): string => date.toISOString().slice(0, 10);

/** In the server's time zone. */
export function now(): string {
  const date = new Date();
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, -1);
}

export function localDate(year: number, month: number, day: number): string {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day)
    throw new RuntimeException(`There is no date ${year}-${month}-${day}`);
  return isoOf(date);
}

export const plusDays = (date: string, days: number): string => isoOf(new Date(Date.parse(date) + days * 86_400_000));

/** A day that the month lacks becomes its last. */
export function plusMonths(date: string, months: number): string {
  const moved = new Date(date);
  const day = moved.getUTCDate();
  moved.setUTCMonth(moved.getUTCMonth() + months + 1, 0);
  moved.setUTCDate(Math.min(day, moved.getUTCDate()));
  return isoOf(moved);
}
