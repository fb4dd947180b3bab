import type { MaskOptions } from '../../inputs/client/mask.js';
import { type Limits, type Notation, wallDate } from '../date-text.js';

type Texts<Names extends string> = Partial<Record<Names, string>>;

/** Written by `optionsFor` on the server. */
export interface DateOptions
  extends Notation,
    Limits,
    MaskOptions,
    Texts<`${'default' | 'step'}${'Hour' | 'Minute' | 'Second'}` | 'minHour' | 'maxHour' | 'maxDateCount'>,
    Texts<'selectionMode' | 'separator' | 'view' | 'yearNavigator' | 'yearRange' | 'pageDate'>,
    Partial<Record<'hideOnDateTimeSelect' | 'hideOnRangeSelection' | 'selectOtherMonths' | 'showOtherMonths', boolean>>,
    Partial<Record<'showWeek' | 'monthNavigator' | 'showButtonBar' | 'opensByButton' | 'locked', boolean>> {
  locale: string;
  /** Monday is 1. */
  firstDay: number;
  /** Of the first week of a year. */
  minimalDays: number;
  words: Record<
    'previous' | 'next' | 'month' | 'year' | 'week' | 'hour' | 'minute' | 'second' | 'today' | 'clear',
    string
  >;
}

export const DAY_MS = 86_400_000;

export const isoDay = (date: Date): string => date.toISOString().slice(0, 10);

export const addDays = (date: Date, days: number): Date => new Date(date.getTime() + days * DAY_MS);

/** The 31st becomes the last day of a shorter month. */
export function addMonths(date: Date, months: number): Date {
  const last = wallDate(date.getUTCFullYear(), date.getUTCMonth() + months + 1, 0);
  return addDays(last, Math.min(0, date.getUTCDate() - last.getUTCDate()));
}

/** What the browser's clock shows at that moment. */
export const onTheWall = (moment: Date): Date => new Date(moment.getTime() - moment.getTimezoneOffset() * 60_000);

export const timeOf = (date: Date): number => date.getTime() - new Date(isoDay(date)).getTime();
