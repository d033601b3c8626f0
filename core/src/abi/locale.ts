/** libraries/locale.h. */
import { LIBRARY_HEADER } from './exec/libraries';
import { NODE } from './exec/lists';
import { struct } from './struct';
import { array, LONG, STRPTR, UBYTE, ULONG, UWORD, WORD } from './types';
import { TAG } from './utility';

export class LocaleBase extends struct('LocaleBase', {
  lb_LibNode: LIBRARY_HEADER,
  lb_SysPatches: WORD,
}) {}

export class Locale extends struct('Locale', {
  loc_LocaleName: STRPTR,
  loc_LanguageName: STRPTR,
  loc_PrefLanguages: array(STRPTR, 10),
  loc_Flags: ULONG,
  loc_CodeSet: ULONG,
  loc_CountryCode: ULONG,
  loc_TelephoneCode: ULONG,
  loc_GMTOffset: LONG,
  loc_MeasuringSystem: UBYTE,
  loc_CalendarType: UBYTE,
  loc_Reserved0: array(UBYTE, 2),
  loc_DateTimeFormat: STRPTR,
  loc_DateFormat: STRPTR,
  loc_TimeFormat: STRPTR,
  loc_ShortDateTimeFormat: STRPTR,
  loc_ShortDateFormat: STRPTR,
  loc_ShortTimeFormat: STRPTR,
  loc_DecimalPoint: STRPTR,
  loc_GroupSeparator: STRPTR,
  loc_FracGroupSeparator: STRPTR,
  loc_Grouping: STRPTR,
  loc_FracGrouping: STRPTR,
  loc_MonDecimalPoint: STRPTR,
  loc_MonGroupSeparator: STRPTR,
  loc_MonFracGroupSeparator: STRPTR,
  loc_MonGrouping: STRPTR,
  loc_MonFracGrouping: STRPTR,
  loc_MonFracDigits: UBYTE,
  loc_MonIntFracDigits: UBYTE,
  loc_Reserved1: array(UBYTE, 2),
  loc_MonCS: STRPTR,
  loc_MonSmallCS: STRPTR,
  loc_MonIntCS: STRPTR,
  loc_MonPositiveSign: STRPTR,
  loc_MonPositiveSpaceSep: UBYTE,
  loc_MonPositiveSignPos: UBYTE,
  loc_MonPositiveCSPos: UBYTE,
  loc_Reserved2: UBYTE,
  loc_MonNegativeSign: STRPTR,
  loc_MonNegativeSpaceSep: UBYTE,
  loc_MonNegativeSignPos: UBYTE,
  loc_MonNegativeCSPos: UBYTE,
  loc_Reserved3: UBYTE,
}) {}

export class Catalog extends struct('Catalog', {
  cat_Link: NODE,
  cat_Pad: UWORD,
  cat_Language: STRPTR,
  cat_CodeSet: ULONG,
  cat_Version: UWORD,
  cat_Revision: UWORD,
}) {}

const OC_TagBase = TAG.USER + 0x90000;
export const OC = {
  BuiltInLanguage: OC_TagBase + 1,
  BuiltInCodeSet: OC_TagBase + 2,
  Version: OC_TagBase + 3,
  Language: OC_TagBase + 4,
} as const;

export const SC = { ASCII: 0, COLLATE1: 1, COLLATE2: 2 } as const;
export const MS = { ISO: 0, AMERICAN: 1, IMPERIAL: 2, BRITISH: 3 } as const;
export const SP = { PARENS: 0, PREC_ALL: 1, SUCC_ALL: 2, PREC_CURR: 3, SUCC_CURR: 4 } as const;
/** In a grouping table, this says that the remaining digits are not grouped. */
export const NO_MORE_GROUPS = 255;
