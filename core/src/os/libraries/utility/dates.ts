/** Converts between calendar dates and seconds since the start of 1978. */
import type { ClockData } from '../../../abi/utility';
import type { Os } from '../../kernel/os';

const EPOCH = Date.UTC(1978, 0, 1);
const MILLISECONDS = 1000;
const DAYS_IN_WEEK = 7;
const FIELDS = ['sec', 'min', 'hour', 'mday', 'month', 'year'] as const;

function calendar(seconds: number): Record<(typeof FIELDS)[number] | 'wday', number> {
  const date = new Date(EPOCH + seconds * MILLISECONDS);
  return {
    sec: date.getUTCSeconds(),
    min: date.getUTCMinutes(),
    hour: date.getUTCHours(),
    mday: date.getUTCDate(),
    month: date.getUTCMonth() + 1,
    year: date.getUTCFullYear(),
    wday: date.getUTCDay(),
  };
}

export function Amiga2Date(_: Os, seconds: number, result: ClockData): void {
  Object.assign(result, calendar(seconds));
}

/** The date is not validated: a field that is too large carries into the next. */
export function Date2Amiga(_: Os, { year, month, mday, hour, min, sec }: ClockData): number {
  return ((Date.UTC(year, month - 1, mday, hour, min, sec) - EPOCH) / MILLISECONDS) >>> 0;
}

/** Returns 0 for a date that does not exist. The weekday need not be that of the date. */
export function CheckDate(os: Os, date: ClockData): number {
  const seconds = Date2Amiga(os, date);
  const proper = calendar(seconds);
  const exists = FIELDS.every((field) => date[field] === proper[field]);
  return exists && date.wday < DAYS_IN_WEEK ? seconds : 0;
}
