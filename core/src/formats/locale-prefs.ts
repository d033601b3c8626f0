/** Reads the preferences of prefs/locale.h, and gives each value the name of its field in a Locale. */
import type { Locale } from '../abi/locale';
import type { ByteReader } from './byte-reader';
import { FormatError } from './format-error';
import { chunkReader, parseForm } from './iff';

type Field = Exclude<Extract<keyof Locale, `loc_${string}`>, 'loc_PrefLanguages'>;
export type LocaleFields = Partial<Record<Field, string | number>>;

export interface LocaleSettings {
  readonly languages: readonly string[];
  readonly fields: LocaleFields;
}

const RESERVED_BYTES = 16;
const COUNTRY_NAME_BYTES = 32;
const LANGUAGES = 10;
const LANGUAGE_BYTES = 30;

/** This is struct CountryPrefs. A number is the size of a text. */
const COUNTRY: Partial<Record<Field, number | 'byte' | 'long'>> = {
  loc_CountryCode: 'long',
  loc_TelephoneCode: 'long',
  loc_MeasuringSystem: 'byte',
  loc_DateTimeFormat: 80,
  loc_DateFormat: 40,
  loc_TimeFormat: 40,
  loc_ShortDateTimeFormat: 80,
  loc_ShortDateFormat: 40,
  loc_ShortTimeFormat: 40,
  loc_DecimalPoint: 10,
  loc_GroupSeparator: 10,
  loc_FracGroupSeparator: 10,
  loc_Grouping: 10,
  loc_FracGrouping: 10,
  loc_MonDecimalPoint: 10,
  loc_MonGroupSeparator: 10,
  loc_MonFracGroupSeparator: 10,
  loc_MonGrouping: 10,
  loc_MonFracGrouping: 10,
  loc_MonFracDigits: 'byte',
  loc_MonIntFracDigits: 'byte',
  loc_MonCS: 10,
  loc_MonSmallCS: 10,
  loc_MonIntCS: 10,
  loc_MonPositiveSign: 10,
  loc_MonPositiveSpaceSep: 'byte',
  loc_MonPositiveSignPos: 'byte',
  loc_MonPositiveCSPos: 'byte',
  loc_MonNegativeSign: 10,
  loc_MonNegativeSpaceSep: 'byte',
  loc_MonNegativeSignPos: 'byte',
  loc_MonNegativeCSPos: 'byte',
  loc_CalendarType: 'byte',
};

function readCountry(reader: ByteReader): LocaleFields {
  reader.bytes(RESERVED_BYTES);
  const values = Object.entries(COUNTRY).map(([field, type]) => [
    field,
    typeof type === 'number' ? reader.text(type) : reader[type](),
  ]);
  return Object.fromEntries(values) as LocaleFields;
}

/** The file of a country has only a CTRY chunk. */
export function parseLocalePrefs(bytes: Uint8Array): LocaleSettings {
  const chunks = parseForm(bytes, 'PREF');
  const reader = chunkReader(chunks, 'LCLE');
  const country = chunkReader(chunks, 'CTRY');
  if (!reader) {
    if (!country) throw new FormatError('these preferences are not those of a locale');
    return { languages: [], fields: readCountry(country) };
  }
  reader.bytes(RESERVED_BYTES);
  const loc_LocaleName = `${reader.text(COUNTRY_NAME_BYTES)}.country`;
  const languages = Array.from({ length: LANGUAGES }, () => reader.text(LANGUAGE_BYTES));
  const loc_GMTOffset = reader.long() | 0;
  const loc_Flags = reader.long();
  const fields = { ...readCountry(country ?? reader), loc_LocaleName, loc_GMTOffset, loc_Flags };
  return { languages: languages.filter(Boolean), fields };
}
