/** locale.library V40. */
import { APTR, LONG, STRING, STRING_OR_NULL, STRPTR } from '../types';
import { IF_ZERO } from './failure';
import { namesOnly } from './named';
import { a0, a1, a2, d0, fn, VOID } from './vector';

export const LOCALE_VECTORS = namesOnly(`
  - CloseCatalog CloseLocale ConvToLower ConvToUpper FormatDate FormatString GetCatalogStr
  GetLocaleStr IsAlNum IsAlpha IsCntrl IsDigit IsGraph IsLower IsPrint IsPunct IsSpace IsUpper
  IsXDigit OpenCatalogA OpenLocale ParseDate - StrConvert StrnCmp
`);

/** These are the functions that startup code calls, with their arguments. */
export const DEFAULT_LOCALE_VECTORS = {
  CloseCatalog: fn(-36, VOID, a0('catalog', APTR)).with({ context: 'task' }),
  CloseLocale: fn(-42, VOID, a0('locale', APTR)).with({ context: 'task' }),
  GetCatalogStr: fn(
    -72,
    STRPTR,
    a0('catalog', APTR),
    d0('stringNum', LONG),
    a1('defaultString', STRPTR),
  ),
  OpenCatalogA: fn(-150, APTR, a0('locale', APTR), a1('name', STRING), a2('tags', APTR)).with({
    fails: IF_ZERO,
    context: 'task',
  }),
  OpenLocale: fn(-156, APTR, a0('name', STRING_OR_NULL)).with({ fails: IF_ZERO, context: 'task' }),
};
