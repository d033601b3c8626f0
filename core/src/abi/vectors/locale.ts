/** locale.library V40. */
import { DateStamp } from '../dos/dos';
import { Catalog, Locale, OC, SC } from '../locale';
import { blockResource, madeBy } from '../rules/handles';
import { type Breach, type CallSite, questionable } from '../rules/rule';
import { hasEntry } from '../rules/utility';
import { pointer, ref } from '../struct';
import { APTR, BOOL, enumOf, LONG, STRING, STRING_OR_NULL, STRPTR, ULONG } from '../types';
import { type Hook, HOOK } from '../utility';
import { DOS_ZERO, DOS_ZERO_WITH_ERROR, IF_ZERO, NO_MEMORY } from './failure';
import { a0, a1, a2, a3, d0, d1, fn, required, tagsOf, unchecked, VOID } from './vector';

export const OPEN_LOCALE = blockResource('locale', 'closed');
export const OPEN_CATALOG = blockResource('catalog', 'closed');

const locale = a0(
  'locale',
  pointer(() => Locale),
);
const catalog = a0(
  'catalog',
  pointer(() => Catalog),
);
const character = d0('character', ULONG);
const template = a1('fmtTemplate', STRING_OR_NULL);
const collation = d1('type', enumOf(ULONG, SC));

/** Later systems take null for the default locale, and so does this one. */
function hasLocale(_: CallSite, given: Locale | null): Breach | null {
  return given ? null : questionable('was given no locale, and AmigaOS 3.1 needs one');
}

function callsHook(call: CallSite, ...args: [unknown, unknown, unknown, Hook]): Breach | null {
  return hasEntry(call, args[3]);
}

const NEEDS_LOCALE = { rules: [hasLocale] };
const NEEDS_HOOK = { rules: [hasLocale, callsHook] };

export const LOCALE_VECTORS = {
  CloseCatalog: fn(-36, VOID, catalog).with({
    context: 'task',
    releases: OPEN_CATALOG,
    rules: [madeBy('OpenCatalogA')],
  }),
  CloseLocale: fn(-42, VOID, locale).with({
    context: 'task',
    releases: OPEN_LOCALE,
    rules: [madeBy('OpenLocale')],
  }),
  ConvToLower: fn(-48, ULONG, locale, character).with(NEEDS_LOCALE),
  ConvToUpper: fn(-54, ULONG, locale, character).with(NEEDS_LOCALE),
  FormatDate: fn(
    -60,
    VOID,
    locale,
    template,
    a2(
      'date',
      ref(() => DateStamp),
    ),
    a3('putCharFunc', HOOK),
  ).with(NEEDS_HOOK),
  FormatString: fn(
    -66,
    APTR,
    locale,
    template,
    a2('dataStream', unchecked(APTR)),
    a3('putCharFunc', HOOK),
  ).with(NEEDS_HOOK),
  GetCatalogStr: fn(
    -72,
    STRPTR,
    catalog,
    d0('stringNum', LONG),
    a1('defaultString', unchecked(STRPTR)),
  ).with({ rules: [madeBy('OpenCatalogA')] }),
  GetLocaleStr: fn(-78, STRPTR, locale, d0('stringNum', ULONG)).with(NEEDS_LOCALE),
  IsAlNum: fn(-84, BOOL, locale, character).with(NEEDS_LOCALE),
  IsAlpha: fn(-90, BOOL, locale, character).with(NEEDS_LOCALE),
  IsCntrl: fn(-96, BOOL, locale, character).with(NEEDS_LOCALE),
  IsDigit: fn(-102, BOOL, locale, character).with(NEEDS_LOCALE),
  IsGraph: fn(-108, BOOL, locale, character).with(NEEDS_LOCALE),
  IsLower: fn(-114, BOOL, locale, character).with(NEEDS_LOCALE),
  IsPrint: fn(-120, BOOL, locale, character).with(NEEDS_LOCALE),
  IsPunct: fn(-126, BOOL, locale, character).with(NEEDS_LOCALE),
  IsSpace: fn(-132, BOOL, locale, character).with(NEEDS_LOCALE),
  IsUpper: fn(-138, BOOL, locale, character).with(NEEDS_LOCALE),
  IsXDigit: fn(-144, BOOL, locale, character).with(NEEDS_LOCALE),
  OpenCatalogA: fn(-150, APTR, locale, a1('name', STRING), a2('tags', tagsOf(OC))).with({
    fails: DOS_ZERO_WITH_ERROR,
    sweep: NO_MEMORY,
    acquires: OPEN_CATALOG,
    context: 'task',
  }),
  OpenLocale: fn(-156, APTR, a0('name', STRING_OR_NULL)).with({
    fails: DOS_ZERO,
    // The default locale is promised to open.
    sweep: { ...NO_MEMORY, isPossible: (name) => name !== null },
    acquires: OPEN_LOCALE,
    context: 'task',
  }),
  ParseDate: fn(
    -162,
    BOOL,
    locale,
    a1(
      'date',
      pointer(() => DateStamp),
    ),
    a2('fmtTemplate', STRING),
    a3('getCharFunc', HOOK),
  ).with({ ...NEEDS_HOOK, fails: IF_ZERO }),
  StrConvert: fn(
    -174,
    ULONG,
    locale,
    a1('string', STRING),
    a2('buffer', APTR),
    d0('bufferSize', ULONG),
    collation,
  ).with(NEEDS_LOCALE),
  StrnCmp: fn(
    -180,
    LONG,
    locale,
    a1('string1', required(STRPTR)),
    a2('string2', required(STRPTR)),
    d0('length', ULONG),
    collation,
  ).with(NEEDS_LOCALE),
};
