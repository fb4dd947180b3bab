import type { Locale } from '../../values/locale.js';
import { intlLocales } from '../common/options.js';
import { writeOffset, type Zone } from './zone.js';

/** Intl abbreviates a zone only in locales where the abbreviation is common; Java does so everywhere. */
const ABBREVIATING_LOCALES = ['en-US', 'en-GB', 'en-AU', 'en-IN', 'en-CA', 'en-ZA', 'en-SG', 'en-HK', 'ja', 'pt-BR'];
const MERE_OFFSET = /[+\u2212-]\d/;
/** A converter mostly sees one zone, but zoned values bring their own. */
const MAX_ZONES = 32;

/** Hours ahead of UTC. Abbreviations with several meanings, such as CST and IST, are left out. */
const WELL_KNOWN: ReadonlyMap<string, number> = new Map(
  Object.entries({
    PST: -8,
    PDT: -7,
    MST: -7,
    MDT: -6,
    EST: -5,
    EDT: -4,
    WET: 0,
    WEST: 1,
    CET: 1,
    CEST: 2,
    EET: 2,
    EEST: 3,
    JST: 9,
  }),
);

export function wellKnownOffset(abbreviation: string): number | undefined {
  const hours = WELL_KNOWN.get(abbreviation.toUpperCase());
  return hours === undefined ? undefined : hours * 3_600_000;
}

export type ZoneNamer = (zone: Zone, instant: number) => string;

function nameAt(format: Intl.DateTimeFormat, instant: number): string | undefined {
  const name = format.formatToParts(instant).find(({ type }) => type === 'timeZoneName')?.value;
  return name === undefined || MERE_OFFSET.test(name) ? undefined : name;
}

export function zoneNamer(locale: Locale, timeZoneName: 'short' | 'long'): ZoneNamer {
  const formats = new Map<string, Intl.DateTimeFormat | null>();

  function findFormat(timeZone: string): Intl.DateTimeFormat | null {
    const year = new Date().getUTCFullYear();
    for (const locales of [intlLocales(locale), ...ABBREVIATING_LOCALES]) {
      const format = new Intl.DateTimeFormat(locales, { timeZone, timeZoneName });
      if (nameAt(format, Date.UTC(year, 0)) && nameAt(format, Date.UTC(year, 6))) return format;
    }
    return null;
  }

  return (zone, instant) => {
    if (zone.fixed && (timeZoneName === 'short' || !/^\w{3}$/.test(zone.id))) return zone.id;
    let format = formats.get(zone.id);
    if (format === undefined) {
      if (formats.size >= MAX_ZONES) formats.clear();
      format = findFormat(zone.id === 'GMT' ? 'Africa/Abidjan' : zone.id);
      formats.set(zone.id, format);
    }
    return (format && nameAt(format, zone.fixed ? 0 : instant)) ?? `GMT${writeOffset(zone.offsetAt(instant), ':')}`;
  };
}
