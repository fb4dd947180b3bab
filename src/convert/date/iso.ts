/** ISO 8601 text, which is how beans hold the values of java.time. */
import { toEpochDay } from './calendar.js';
import { type Moment, momentOf, offsetOf, wallTime } from './moment.js';
import { findZone, fixedZone, isoOffset, readOffset, type Zone } from './zone.js';

export type ValueKind =
  'date' | 'localDate' | 'localTime' | 'localDateTime' | 'offsetTime' | 'offsetDateTime' | 'zonedDateTime';

const ISO =
  /^(?:(\d{4})-(\d\d)-(\d\d)(?:$|[T ](?=\d)))?(?:([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.(\d{1,9}))?)?(?:(Z|[+-][\d:]{2,8})(?:\[([\w/+:-]{1,64})\])?)?)?$/i;

export function nanosOf(fraction: string): number {
  return Number(fraction.padEnd(9, '0'));
}

/** Reads a date, a time or both, perhaps with an offset and a zone. Text without an offset is placed in `home`. */
export function readIso(text: string, home: Zone): Moment | undefined {
  const [, year, month, day, hour, minute, second = 0, fraction, offsetText, zoneId] = ISO.exec(text) ?? [];
  if (!year && !hour) return undefined;
  let offset: number | undefined;
  let zone: Zone | undefined = home;
  if (offsetText) {
    offset = readOffset(offsetText);
    if (offset === undefined) return undefined;
    zone = zoneId === undefined ? fixedZone(offset) : zoneId === home.id ? home : findZone(zoneId);
    if (!zone) return undefined;
  }
  const moment = momentOf(
    year ? toEpochDay(Number(year), Number(month), Number(day)) : undefined,
    hour ? Number(hour) * 3600 + Number(minute) * 60 + Number(second) : undefined,
    fraction ? nanosOf(fraction) : 0,
    offset,
    zone,
  );
  if (year && (moment.month !== Number(month) || moment.day !== Number(day))) return undefined;
  return offset === undefined || zone.offsetAt(wallTime(moment) - offset) === offset ? moment : undefined;
}

export function padded(value: number, width: number): string {
  if (width === 2 && value >= 0) return value < 10 ? `0${value}` : `${value}`;
  return value < 0 ? `-${padded(-value, width)}` : `${value}`.padStart(width, '0');
}

function isoDate({ year, month, day }: Moment): string {
  return `${padded(year, 4)}-${padded(month, 2)}-${padded(day, 2)}`;
}

/** Values print as java.time's toString does; `formal` is its ISO formatters, which always show seconds. */
function isoTime({ secondOfDay, nano }: Moment, formal: boolean): string {
  const minutes = `${padded(Math.floor(secondOfDay / 3600), 2)}:${padded(Math.floor(secondOfDay / 60) % 60, 2)}`;
  if (nano === 0) return formal || secondOfDay % 60 ? `${minutes}:${padded(secondOfDay % 60, 2)}` : minutes;
  return `${minutes}:${padded(secondOfDay % 60, 2)}.${padded(nano, 9).replace(formal ? /0+$/ : /(?:000)+$/, '')}`;
}

/** Undefined for a time that does not exist in the moment's zone, where the kind has an offset. */
export function writeIso(moment: Moment, kind: Exclude<ValueKind, 'date'>, formal = false): string | undefined {
  if (kind === 'localDate') return isoDate(moment);
  const time = isoTime(moment, formal);
  if (kind === 'localTime') return time;
  if (kind === 'localDateTime') return `${isoDate(moment)}T${time}`;
  const offset = offsetOf(moment, 'earlier');
  if (offset === undefined) return undefined;
  if (kind === 'offsetTime') return time + isoOffset(offset);
  const named = kind === 'zonedDateTime' && moment.zone.id !== isoOffset(offset);
  return `${isoDate(moment)}T${time}${isoOffset(offset)}${named ? `[${moment.zone.id}]` : ''}`;
}

/** What a bean receives. */
export function toValue(moment: Moment, kind: ValueKind): Date | string | undefined {
  if (kind !== 'date') return writeIso(moment, kind);
  const offset = offsetOf(moment, 'later');
  return offset === undefined ? undefined : new Date(wallTime(moment) - offset);
}
