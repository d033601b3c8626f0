/** Writes and reads dates by a template in the manner of strftime. */
import { type DateStamp, DOS_TICKS_PER_SECOND } from '../../../abi/dos/dos';
import type { Locale } from '../../../abi/locale';
import type { Hook } from '../../../abi/utility';
import { AMIGA_EPOCH, setTicks, ticksOf } from '../../dos/client/dates';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { CallHookPkt } from '../utility/hooks';
import { abbreviated, DAYS, HALF_DAYS, MONTHS } from './english';
import { useLocale } from './locales';
import { putText } from './put-text';

const MS_PER_TICK = 1000 / DOS_TICKS_PER_SECOND;
const MS_PER_DAY = 86_400_000;
const FIRST_YEAR = 1978;
const HOURS_ON_CLOCK = 12;
/** No date is longer, and a hook that never gives a zero must not hang the call. */
const MAX_DATE_LENGTH = 1024;

const SHORTHANDS: Readonly<Record<string, string | undefined>> = {
  c: '%a %b %d %H:%M:%S %Y',
  C: '%a %b %e %H:%M:%S %Z %Y',
  D: '%m/%d/%y',
  h: '%b',
  r: '%I:%M:%S %p',
  R: '%H:%M',
  T: '%H:%M:%S',
  x: '%m/%d/%y',
  X: '%H:%M:%S',
};

function expanded(template: string): string {
  return template.replace(/%(.)/gs, (whole, code: string) => SHORTHANDS[code] ?? whole);
}

function fieldsOf(date: Date): Readonly<Record<string, string | undefined>> {
  const digits = (value: number, count = 2, fill = '0'): string =>
    String(value).padStart(count, fill);
  const [year, weekday, hour] = [date.getUTCFullYear(), date.getUTCDay(), date.getUTCHours()];
  const [day = '', month = ''] = [DAYS[weekday], MONTHS[date.getUTCMonth()]];
  const daysBefore = Math.floor((date.getTime() - Date.UTC(year, 0, 1)) / MS_PER_DAY);
  const week = (daysIntoWeek: number): string =>
    digits(Math.floor((daysBefore + DAYS.length - daysIntoWeek) / DAYS.length));
  const clockHour = hour % HOURS_ON_CLOCK || HOURS_ON_CLOCK;
  return {
    ...{ a: abbreviated(day), A: day, b: abbreviated(month), B: month, w: String(weekday) },
    ...{ d: digits(date.getUTCDate()), e: digits(date.getUTCDate(), 2, ' ') },
    ...{ H: digits(hour), I: digits(clockHour), q: String(hour), Q: String(clockHour) },
    ...{ M: digits(date.getUTCMinutes()), S: digits(date.getUTCSeconds()) },
    ...{ m: digits(date.getUTCMonth() + 1), y: digits(year % 100), Y: digits(year, 4) },
    ...{ U: week(weekday), W: week((weekday + DAYS.length - 1) % DAYS.length) },
    ...{ j: digits(daysBefore + 1, 3), p: HALF_DAYS[Math.floor(hour / HOURS_ON_CLOCK)] },
    // A locale has no name for its time zone.
    ...{ n: '\n', t: '\t', Z: '' },
  };
}

export function FormatDate(
  os: Os,
  locale: Locale | null,
  template: string | null,
  stamp: DateStamp,
  hook: Hook,
): Outcome<void> {
  useLocale(locale);
  const fields = fieldsOf(new Date(AMIGA_EPOCH + ticksOf(stamp) * MS_PER_TICK));
  const text = expanded(template ?? '').replace(
    /%(.?)/gs,
    (_, code: string) => fields[code] ?? code,
  );
  return putText(os, locale, hook, text, 0) as Outcome<void>;
}

const NAMES: Readonly<Record<string, readonly string[] | undefined>> = {
  a: DAYS.map(abbreviated),
  A: DAYS,
  b: MONTHS.map(abbreviated),
  B: MONTHS,
  p: HALF_DAYS,
};

/** Returns the number of each field, or the index of its name, or null if the text does not match. */
function scan(template: string, input: string): Partial<Record<string, number>> | null {
  const found: Partial<Record<string, number>> = {};
  let rest = input;
  for (const [whole, code = ''] of expanded(template).matchAll(/%(.)|[^]/gs)) {
    const names = NAMES[code];
    let matched: string | undefined;
    if (names) {
      found[code] = names.findIndex((name) => rest.toLowerCase().startsWith(name.toLowerCase()));
      matched = names[found[code]];
    } else if (/[deHImMSyYqQ]/.test(code)) {
      [matched] = (code === 'Y' ? /^ *\d{1,4}/ : /^ *\d{1,2}/).exec(rest) ?? [];
      found[code] = Number(matched);
    } else if (/^\s/.test(whole)) [matched] = /^\s*/.exec(rest) ?? [];
    else if (rest.startsWith(code || whole)) matched = code || whole;
    if (matched === undefined) return null;
    rest = rest.slice(matched.length);
  }
  return found;
}

/** Returns the ticks since 1978, or null if there is no such date. */
function parseTicks(template: string, input: string): number | null {
  const found = scan(template, input);
  if (!found) return null;
  const { Y, y, m, b, B, d, e, H, q, I, Q, p, M = 0, S = 0 } = found;
  const shortYear = y === undefined ? FIRST_YEAR : FIRST_YEAR + ((y + 2000 - FIRST_YEAR) % 100);
  const clockHour = I ?? Q;
  if (clockHour !== undefined && clockHour > HOURS_ON_CLOCK) return null;
  const hour = H ?? q ?? ((clockHour ?? 0) % HOURS_ON_CLOCK) + (p ?? 0) * HOURS_ON_CLOCK;
  const parts = [Y ?? shortYear, b ?? B ?? (m ?? 1) - 1, d ?? e ?? 1, hour, M, S] as const;
  const date = new Date(Date.UTC(...parts));
  const day = [date.getUTCFullYear(), date.getUTCMonth(), date.getUTCDate()];
  const actual = [...day, date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds()];
  const exists = parts.every((part, index) => part === actual[index]);
  return exists && parts[0] >= FIRST_YEAR ? (date.getTime() - AMIGA_EPOCH) / MS_PER_TICK : null;
}

export const ParseDate = procedure(
  'ParseDate',
  (locale: Locale | null, stamp: DateStamp | null, template: string, hook: Hook) => ({
    ...{ locale, stamp, template, hook },
    input: '',
    character: 1,
  }),
)
  .do((_, { locale }) => useLocale(locale))
  .while(
    (_, { input, character }) => character !== 0 && input.length < MAX_DATE_LENGTH,
    (loop) =>
      loop
        .set('character', (os, { hook, locale }) => CallHookPkt(os, hook, 0, locale?.address ?? 0))
        .set('input', (_, { input, character }) =>
          character ? input + String.fromCharCode(character) : input,
        ),
  )
  .returns((_, { stamp, template, input }) => {
    const ticks = parseTicks(template, input);
    if (ticks !== null && stamp) setTicks(stamp, ticks);
    return ticks !== null;
  });
