import {
  DateStamp as Stamp,
  type DateTime,
  DOS_TICKS_PER_SECOND,
  DTF,
  FORMAT,
} from '../../../abi/dos/dos';
import { readString, writeString } from '../../../abi/memory';
import { MICROS_PER_SECOND, systemTime, TimerBase } from '../../devices/timer/time';
import type { Os } from '../../kernel/os';
import { dosBase } from '../context';

export const AMIGA_EPOCH = Date.UTC(1978, 0, 1);
const TICKS_PER_MINUTE = 60 * DOS_TICKS_PER_SECOND;
const MINUTES_PER_DAY = 24 * 60;
const MILLISECONDS_PER_DAY = MINUTES_PER_DAY * 60_000;
const FIRST_YEAR = 1978;
/** A year of two digits reaches no further than this. */
const LAST_SHORT_YEAR = 2045;
const LAST_DAY = 2_900_000;
/** Day 0 was a Sunday. */
const WEEKDAYS = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const NEAR_DAYS = ['Yesterday', 'Today', 'Tomorrow'];
const FIELD_ORDER: Readonly<Record<number, readonly ('day' | 'month' | 'year')[]>> = {
  [FORMAT.INT]: ['year', 'month', 'day'],
  [FORMAT.USA]: ['month', 'day', 'year'],
};
const NUMERIC_FORMATS: readonly number[] = [FORMAT.INT, FORMAT.USA, FORMAT.CDN];
const DAY_FIRST = ['day', 'month', 'year'] as const;

/** Returns the time in fiftieths of a second since 1978. */
export function now(os: Os): number {
  const timer = dosBase(os).dl_TimeReq.tr_node.io_Device.as(TimerBase);
  return Math.floor(systemTime(os, timer) / (MICROS_PER_SECOND / DOS_TICKS_PER_SECOND));
}

export function ticksOf({ ds_Days, ds_Minute, ds_Tick }: Stamp): number {
  return (ds_Days * MINUTES_PER_DAY + ds_Minute) * TICKS_PER_MINUTE + ds_Tick;
}

export function setTicks(stamp: Stamp, ticks: number): void {
  const minutes = Math.floor(ticks / TICKS_PER_MINUTE);
  stamp.ds_Days = Math.floor(minutes / MINUTES_PER_DAY);
  stamp.ds_Minute = minutes % MINUTES_PER_DAY;
  stamp.ds_Tick = ticks % TICKS_PER_MINUTE;
}

function today(os: Os): number {
  return Math.floor(now(os) / TICKS_PER_MINUTE / MINUTES_PER_DAY);
}

export function DateStamp(os: Os, stamp: Stamp): Stamp {
  setTicks(stamp, now(os));
  return stamp;
}

/** The result is negative if `first` is the later one. */
export function CompareDates(_: Os, first: Stamp, second: Stamp): number {
  return (
    second.ds_Days - first.ds_Days ||
    second.ds_Minute - first.ds_Minute ||
    second.ds_Tick - first.ds_Tick
  );
}

function twoDigits(value: number): string {
  return String(Math.floor(value) % 100).padStart(2, '0');
}

function dateText(os: Os, { dat_Stamp: { ds_Days }, dat_Format, dat_Flags }: DateTime): string {
  const ahead = ds_Days - today(os);
  if (dat_Flags & DTF.SUBST && ahead >= -7) {
    return NEAR_DAYS[ahead + 1] ?? (ahead > 0 ? 'Future' : (WEEKDAYS[ds_Days % 7] ?? ''));
  }
  const date = new Date(AMIGA_EPOCH + ds_Days * MILLISECONDS_PER_DAY);
  const isNumeric = NUMERIC_FORMATS.includes(dat_Format);
  const fields = {
    day: twoDigits(date.getUTCDate()),
    month: isNumeric ? twoDigits(date.getUTCMonth() + 1) : MONTHS[date.getUTCMonth()],
    year: twoDigits(date.getUTCFullYear()),
  };
  return (FIELD_ORDER[dat_Format] ?? DAY_FIRST).map((field) => fields[field]).join('-');
}

export function DateToStr(os: Os, request: DateTime): boolean {
  const { ds_Days, ds_Minute, ds_Tick } = request.dat_Stamp;
  const isWithin = (value: number, limit: number): boolean => value >= 0 && value < limit;
  if (
    !isWithin(ds_Days, LAST_DAY) ||
    !isWithin(ds_Minute, MINUTES_PER_DAY) ||
    !isWithin(ds_Tick, TICKS_PER_MINUTE)
  )
    return false;
  const time = [ds_Minute / 60, ds_Minute % 60, ds_Tick / DOS_TICKS_PER_SECOND]
    .map(twoDigits)
    .join(':');
  if (request.dat_StrDay) writeString(os.memory, request.dat_StrDay, WEEKDAYS[ds_Days % 7] ?? '');
  if (request.dat_StrDate) writeString(os.memory, request.dat_StrDate, dateText(os, request));
  if (request.dat_StrTime) writeString(os.memory, request.dat_StrTime, time);
  return true;
}

function parseDay(os: Os, text: string, { dat_Format, dat_Flags }: DateTime): number | null {
  const indexIn = (names: readonly string[], word: string): number =>
    names.findIndex((name) => name.toLowerCase() === word.toLowerCase());
  const current = today(os);
  if (indexIn(NEAR_DAYS, text) >= 0) return current + indexIn(NEAR_DAYS, text) - 1;
  if (indexIn(WEEKDAYS, text) >= 0) {
    const ahead = (indexIn(WEEKDAYS, text) - (current % 7) + 7) % 7;
    return current + (dat_Flags & DTF.FUTURE ? ahead || 7 : ahead - 7);
  }

  const parts = /^(\w+)-(\w+)-(\w+)$/.exec(text)?.slice(1) ?? [];
  const order = FIELD_ORDER[dat_Format] ?? DAY_FIRST;
  const part = (field: (typeof order)[number]): string => parts[order.indexOf(field)] ?? 'none';
  const month = indexIn(MONTHS, part('month')) + 1 || Number(part('month'));
  const written = Number(part('year'));
  const year = written < 100 ? FIRST_YEAR + ((written + 100 - (FIRST_YEAR % 100)) % 100) : written;
  if (written < 100 && year > LAST_SHORT_YEAR) return null;
  const date = new Date(Date.UTC(year, month - 1, Number(part('day'))));
  const exists = year >= FIRST_YEAR && date.getUTCMonth() === month - 1;
  return exists ? (date.getTime() - AMIGA_EPOCH) / MILLISECONDS_PER_DAY : null;
}

export function StrToDate(os: Os, request: DateTime): boolean {
  const { dat_Stamp: stamp, dat_StrDate, dat_StrTime } = request;
  if (dat_StrDate) {
    const day = parseDay(os, readString(os.memory, dat_StrDate).trim(), request);
    if (day === null) return false;
    stamp.ds_Days = day;
  }
  if (dat_StrTime) {
    const time = /^([01]?\d|2[0-3]):([0-5]?\d)(?::([0-5]?\d))?$/.exec(
      readString(os.memory, dat_StrTime).trim(),
    );
    if (!time) return false;
    stamp.ds_Minute = Number(time[1]) * 60 + Number(time[2]);
    stamp.ds_Tick = Number(time[3] ?? 0) * DOS_TICKS_PER_SECOND;
  }
  return true;
}
