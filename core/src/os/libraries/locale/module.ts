import { LocaleBase } from '../../../abi/locale';
import { LOCALE_VECTORS, OPEN_CATALOG, OPEN_LOCALE } from '../../../abi/vectors/locale';
import { implement } from '../../kernel/calls/library-call';
import { namesOfHandles } from '../handles';
import { residentLibrary } from '../resident-library';
import * as catalogs from './catalogs';
import * as characters from './characters';
import * as dates from './dates';
import { FormatString } from './format-string';
import * as locales from './locales';

/** It starts with the boot, since many C runtimes open it before anything else. */
export const localeLibrary = residentLibrary({
  name: 'locale.library',
  purpose: "The user's languages and conventions, and the catalogs that translate programs.",
  version: 40,
  priority: -120,
  baseSize: LocaleBase.size,
  nameResource: namesOfHandles(OPEN_LOCALE, OPEN_CATALOG),
  functions: implement(LOCALE_VECTORS, {
    ...catalogs,
    ...characters,
    ...dates,
    ...locales,
    FormatString,
  }),
});
