/**
 * locale.library has one locale, English in UTC, and no catalogs. It exists because C runtimes open
 * it at start-up.
 */
import { ERROR } from '../../abi/dos/errors';
import { Locale, LocaleBase } from '../../abi/locale';
import { writeString } from '../../abi/memory';
import { DEFAULT_LOCALE_VECTORS, LOCALE_VECTORS } from '../../abi/vectors/locale';
import { SetIoErr } from '../dos/context';
import { free, newStruct } from '../exec/memory/heap';
import { implement } from '../kernel/calls/library-call';
import type { Os } from '../kernel/os';
import { residentLibrary } from './resident-library';

const TEXTS = {
  loc_LocaleName: 'united_states.country',
  loc_LanguageName: 'english.language',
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
  loc_MonCS: '$',
  loc_MonSmallCS: '\xa2',
  loc_MonIntCS: 'USD',
  loc_MonPositiveSign: '',
  loc_MonNegativeSign: '-',
} satisfies Partial<Record<keyof Locale, string>>;

/** Only the default locale can be opened. A name refers to a preferences file, and none exists. */
function OpenLocale(os: Os, name: string | null): number {
  const locale =
    name === null ? newStruct(os, Locale, Object.values(TEXTS).join('\0').length + 1) : null;
  if (!locale) {
    SetIoErr(os, name === null ? ERROR.NO_FREE_STORE : ERROR.OBJECT_NOT_FOUND);
    return 0;
  }
  let next = locale.address + Locale.size;
  for (const [field, text] of Object.entries(TEXTS)) {
    locale[field as keyof typeof TEXTS] = next;
    writeString(os.memory, next, text);
    next += text.length + 1;
  }
  locale.loc_MonFracDigits = locale.loc_MonIntFracDigits = 2;
  return locale.address;
}

function CloseLocale(os: Os, locale: number): void {
  free(os, locale, null, 'CloseLocale');
}

/** Returning no catalog and no error tells a program to use its built-in strings. */
function OpenCatalogA(os: Os): number {
  SetIoErr(os, 0);
  return 0;
}

function CloseCatalog(os: Os, catalog: number): void {
  free(os, catalog, null, 'CloseCatalog');
}

function GetCatalogStr(_os: Os, _catalog: number, _number: number, builtIn: number): number {
  return builtIn;
}

export const localeLibrary = residentLibrary({
  name: 'locale.library',
  purpose: 'Languages and catalogs. Here there is one locale, and programs use their own strings.',
  version: 40,
  priority: -120,
  baseSize: LocaleBase.size,
  functions: [
    ...implement(LOCALE_VECTORS, {}).filter(({ name }) => !(name in DEFAULT_LOCALE_VECTORS)),
    ...implement(DEFAULT_LOCALE_VECTORS, {
      OpenLocale,
      CloseLocale,
      OpenCatalogA,
      CloseCatalog,
      GetCatalogStr,
    }),
  ],
});
