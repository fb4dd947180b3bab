/** The pieces of a date pattern that say where: offsets, zone names and zone ids. Where several do, they must agree. */
import { matchable, type ZoneElement } from './elements.js';
import { type Moment, shownOffset, wallTime } from './moment.js';
import { findZone, fixedZone, offsetsShowing, readOffset, type Zone } from './zone.js';
import { wellKnownOffset, type ZoneNamer } from './zone-names.js';

function atOffset(moment: Moment, offset: number | undefined, zone?: Zone): Moment | undefined {
  if (offset === undefined) return undefined;
  if (moment.offset !== undefined && moment.offset !== offset) return undefined;
  return { ...moment, offset, zone: zone ?? (moment.offset === undefined ? fixedZone(offset) : moment.zone) };
}

export function offsetElement(write: (offset: number) => string): ZoneElement {
  return {
    write: (moment) => write(shownOffset(moment)),
    source: () => 'Z|GMT|UTC|(?:GMT|UTC)?[+-]\\d[\\d:]{0,7}',
    place: (text, moment) => atOffset(moment, readOffset(text)),
  };
}

/** Reads the names of the converter's own zone, offsets, and abbreviations that have one meaning. */
export function zoneNameElement(shown: ZoneNamer, other: ZoneNamer): ZoneElement {
  return {
    write: (moment) => shown(moment.zone, wallTime(moment) - shownOffset(moment)),
    source: () => '[^\\d ].*?',
    place(text, moment) {
      const { zone } = moment;
      const wall = wallTime(moment);
      const isNamedAt = (instant: number): boolean =>
        [shown, other].some((namer) => matchable(namer(zone, instant)).toLowerCase() === text.toLowerCase());
      const exact = offsetsShowing(zone, wall).find((offset) => isNamedAt(wall - offset));
      if (exact !== undefined) return atOffset(moment, exact, zone);
      // A time without a date may name either season.
      const year = new Date().getUTCFullYear();
      const season = [Date.UTC(year, 0), Date.UTC(year, 6)].find(isNamedAt);
      return atOffset(
        moment,
        season === undefined ? (readOffset(text) ?? wellKnownOffset(text)) : zone.offsetAt(season),
      );
    },
  };
}

export const ZONE_ID_ELEMENT: ZoneElement = {
  write: ({ zone }) => zone.id,
  source: () => '[A-Z+-][\\w/+:-]{0,63}',
  place(text, moment) {
    const bare = /^[Z+-][\d:]*$/i.test(text) ? readOffset(text) : undefined;
    const zone = bare === undefined ? findZone(text) : fixedZone(bare);
    if (!zone) return undefined;
    const offsets = offsetsShowing(zone, wallTime(moment));
    return atOffset(moment, offsets.find((offset) => offset === moment.offset) ?? offsets[0], zone);
  },
};
