import { type CalendarDate, DAY_MS, fromEpochDay } from './calendar.js';
import { offsetsShowing, type Zone } from './zone.js';

/**
 * Every date and time value on its way to or from text: what a calendar and a clock show, and where.
 * Local values have no offset and never pass through an instant, which is why they cannot shift.
 */
export interface Moment extends CalendarDate {
  readonly epochDay: number;
  readonly secondOfDay: number;
  readonly nano: number;
  readonly hasDate: boolean;
  readonly hasTime: boolean;
  readonly offset: number | undefined;
  readonly zone: Zone;
}

/** A part that is undefined is absent, and reads as 1970-01-01 or midnight. */
export function momentOf(
  epochDay: number | undefined,
  secondOfDay: number | undefined,
  nano: number,
  offset: number | undefined,
  zone: Zone,
): Moment {
  const { year, month, day } = fromEpochDay(epochDay ?? 0);
  const hasDate = epochDay !== undefined;
  const hasTime = secondOfDay !== undefined;
  return {
    year,
    month,
    day,
    epochDay: epochDay ?? 0,
    secondOfDay: secondOfDay ?? 0,
    nano,
    hasDate,
    hasTime,
    offset,
    zone,
  };
}

export function momentAt(instant: number, zone: Zone): Moment {
  const offset = zone.offsetAt(instant);
  const epochDay = Math.floor((instant + offset) / DAY_MS);
  const sinceMidnight = instant + offset - epochDay * DAY_MS;
  return momentOf(epochDay, Math.floor(sinceMidnight / 1000), (sinceMidnight % 1000) * 1e6, offset, zone);
}

export function wallTime({ epochDay, secondOfDay, nano }: Moment): number {
  return epochDay * DAY_MS + secondOfDay * 1000 + Math.floor(nano / 1e6);
}

/**
 * Undefined for a time that the zone's clocks skip. Of a time that they repeat, java.util takes the later and
 * java.time the earlier. A date alone means the start of that day, even where the day has no midnight.
 */
export function offsetOf(moment: Moment, repeated: 'earlier' | 'later'): number | undefined {
  const { offset, zone } = moment;
  if (offset !== undefined) return offset;
  if (zone.fixed) return zone.offsetAt(0);
  const wall = wallTime(moment);
  const offsets = offsetsShowing(zone, wall);
  if (!moment.hasTime) return offsets[0] ?? zone.offsetAt(wall - DAY_MS);
  return offsets.at(repeated === 'earlier' ? 0 : -1);
}

/** The offset to print: a local value has the one that its converter's zone would give it. */
export function shownOffset(moment: Moment): number {
  return offsetOf(moment, 'earlier') ?? moment.zone.offsetAt(wallTime(moment) - DAY_MS);
}
