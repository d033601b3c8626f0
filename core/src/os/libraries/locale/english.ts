/** English is built in. Other languages need a driver from disk, and none is ever loaded. */
import { MS, SP } from '../../../abi/locale';
import type { LocaleFields } from '../../../formats/locale-prefs';

export const ENGLISH = 'english';

export const DAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
export const MONTHS =
  'January February March April May June July August September October November December'.split(
    ' ',
  );
export const HALF_DAYS = ['AM', 'PM'];

export function abbreviated(name: string): string {
  return name.slice(0, 3);
}

/** These are in the order of their numbers in libraries/locale.h, from DAY_1, which is 1. */
export const LOCALE_STRINGS = [
  ...DAYS,
  ...DAYS.map(abbreviated),
  ...MONTHS,
  ...MONTHS.map(abbreviated),
  ...['Yes', 'No', ...HALF_DAYS, '-', '-', '"', '"', 'Yesterday', 'Today', 'Tomorrow', 'Future'],
];

const USA = 0x55534100;

/** The default locale is American, and in UTC as the clock is. */
export const DEFAULT_FIELDS = {
  loc_LocaleName: 'united_states.country',
  loc_LanguageName: 'english.language',
  loc_CountryCode: USA,
  loc_TelephoneCode: 1,
  loc_MeasuringSystem: MS.AMERICAN,
  loc_DateTimeFormat: '%A %B %e %Y %Q:%M %p',
  loc_DateFormat: '%A %B %e %Y',
  loc_TimeFormat: '%Q:%M:%S %p',
  loc_ShortDateTimeFormat: '%m/%d/%y %Q:%M %p',
  loc_ShortDateFormat: '%m/%d/%y',
  loc_ShortTimeFormat: '%Q:%M %p',
  loc_DecimalPoint: '.',
  loc_GroupSeparator: ',',
  loc_FracGroupSeparator: ',',
  loc_Grouping: '\x03',
  loc_FracGrouping: '\x03',
  loc_MonDecimalPoint: '.',
  loc_MonGroupSeparator: ',',
  loc_MonFracGroupSeparator: ',',
  loc_MonGrouping: '\x03',
  loc_MonFracGrouping: '\x03',
  loc_MonFracDigits: 2,
  loc_MonIntFracDigits: 2,
  loc_MonCS: '$',
  loc_MonSmallCS: '\xa2',
  loc_MonIntCS: 'USD',
  loc_MonPositiveSign: '',
  loc_MonPositiveSignPos: SP.PREC_ALL,
  loc_MonNegativeSign: '-',
  loc_MonNegativeSignPos: SP.PREC_ALL,
} satisfies LocaleFields;
