import { lazy } from '../common/lazy.js';
import { badOption } from '../common/options.js';
import { DAY_MS } from './calendar.js';

/** Offsets are milliseconds ahead of UTC. A wall time is what a clock shows, counted as if it were UTC. */
export interface Zone {
  readonly id: string;
  readonly fixed: boolean;
  offsetAt(instant: number): number;
}

const OFFSET = /^(?:GMT|UTC?)?(?:([+-])(?:(\d\d?)(?::(\d\d)(?::(\d\d))?)?|(\d\d?)(\d\d)|(\d\d)(\d\d)(\d\d)))?$/i;
const MAX_OFFSET = 18 * 3_600_000;

/** Reads `Z`, `UTC`, `GMT+2`, `+0530` and `-03:00`. */
export function readOffset(text: string): number | undefined {
  if (text === 'Z' || text === 'z') return 0;
  const found = text === '' ? null : OFFSET.exec(text);
  if (!found) return undefined;
  const [hours = 0, minutes = 0, seconds = 0] = found.slice(2).filter(Boolean).map(Number);
  const size = (hours * 3600 + minutes * 60 + seconds) * 1000;
  if (minutes > 59 || seconds > 59 || size > MAX_OFFSET) return undefined;
  return found[1] === '-' ? 0 - size : size;
}

/** `least` and `most` count the parts shown, of hours, minutes and seconds; those between appear unless zero. */
export function writeOffset(offset: number, separator: string, least = 2, most = 3): string {
  const size = Math.abs(offset) / 1000;
  const parts = [Math.floor(size / 3600), Math.floor(size / 60) % 60, size % 60].slice(0, most);
  while (parts.length > least && parts.at(-1) === 0) parts.pop();
  return (offset < 0 ? '-' : '+') + parts.map((part) => String(part).padStart(2, '0')).join(separator);
}

export function isoOffset(offset: number): string {
  return offset === 0 ? 'Z' : writeOffset(offset, ':');
}

export function fixedZone(offset: number, id: string = isoOffset(offset)): Zone {
  return { id, fixed: true, offsetAt: () => offset };
}

/** Asks Intl nothing until an offset is needed, so an unknown id is only reported then. */
export function zoneOf(id: string): Zone {
  const offset = readOffset(id);
  if (offset !== undefined) {
    return fixedZone(offset, offset === 0 && /^\w{3}$/.test(id) ? id.toUpperCase() : `GMT${writeOffset(offset, ':')}`);
  }
  const format = lazy(() => {
    try {
      return new Intl.DateTimeFormat('en', { timeZone: id, timeZoneName: 'longOffset', hour: 'numeric' });
    } catch {
      throw badOption('timeZone', id, 'a zone such as Europe/Berlin, UTC or GMT+2');
    }
  });
  return {
    id,
    fixed: false,
    offsetAt(instant) {
      const text = format().format(instant);
      return readOffset(text.slice(text.indexOf('GMT')).replace('\u2212', '-')) ?? 0;
    },
  };
}

/** For an id that someone typed. */
export function findZone(id: string): Zone | undefined {
  const zone = zoneOf(id);
  try {
    zone.offsetAt(0);
    return zone;
  } catch {
    return undefined;
  }
}

/** The offsets with which the zone's clocks show this time: none where they skip it, two where they repeat it. */
export function offsetsShowing(zone: Zone, wall: number): number[] {
  const before = zone.offsetAt(wall - DAY_MS);
  const after = zone.offsetAt(wall + DAY_MS);
  return (before === after ? [before] : [before, after]).filter((offset) => zone.offsetAt(wall - offset) === offset);
}
