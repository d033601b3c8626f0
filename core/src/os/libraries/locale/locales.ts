/** Opens locales. Each open has a block of its own, so that a use after the close is seen. */
import { GVF } from '../../../abi/dos/arguments';
import { Locale } from '../../../abi/locale';
import { decodeLatin1 } from '../../../abi/memory';
import { STRPTR } from '../../../abi/types';
import { type LocaleSettings, parseLocalePrefs } from '../../../formats/locale-prefs';
import { Cell } from '../../../machine/checkpoint';
import { findEntry } from '../../dos/client/fs/dos-list';
import { getVariable } from '../../dos/client/variables';
import { attempt, callingProcess } from '../../dos/context';
import { allocated, optional } from '../../dos/dos-error';
import { allocateSystem, free, newStruct } from '../../exec/memory/heap';
import { followUp } from '../../kernel/calls/activation';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import { moduleState } from '../../kernel/module-state';
import type { Os } from '../../kernel/os';
import { nameHandle, stringBytes, stringWriter } from '../handles';
import { parsedFile } from '../parsed-files';
import { DEFAULT_FIELDS, ENGLISH, LOCALE_STRINGS } from './english';

const BUILT_IN: LocaleSettings = { languages: [ENGLISH], fields: {} };

const readSettings = parsedFile('LocalePrefs', parseLocalePrefs);

/** They come from the preferences, and without those the variable Language names a language. */
export const userSettings = procedure('UserLocale', () => ({}))
  .returnIf(
    (os) => !callingProcess(os) || !findEntry(os, 'ENV'),
    () => BUILT_IN,
  )
  .let('saved', (os) => optional(() => readSettings(os, 'ENV:Sys/locale.prefs')))
  .let('language', (os, { saved }) =>
    saved ? null : optional(() => getVariable(os, 'Language', GVF.GLOBAL_ONLY)),
  )
  .returns(
    (_, { saved, language }): LocaleSettings =>
      saved ?? (language?.length ? { languages: [decodeLatin1(language)], fields: {} } : BUILT_IN),
  );

const newLocale = followUp('NewLocale', (os, settings: LocaleSettings, name: string | null) => {
  const fields = Object.entries({ ...DEFAULT_FIELDS, ...settings.fields });
  const texts = fields.map(([, value]) => value).filter((value) => typeof value === 'string');
  const room = stringBytes([...texts, ...settings.languages]);
  const locale = allocated(newStruct(os, Locale, room, 'OpenLocale'));
  const place = stringWriter(os, locale.address + Locale.size);
  for (const [field, value] of fields)
    Object.assign(locale, { [field]: typeof value === 'string' ? place(value) : value });
  for (const [index, language] of settings.languages.entries()) {
    const slot = locale.loc_PrefLanguages.address + index * STRPTR.size;
    STRPTR.write(os.memory, slot, place(language));
  }
  nameHandle(os, locale.address, name);
  return locale.address;
});

export function OpenLocale(os: Os, name: string | null): Outcome<number> {
  return attempt(os, 0, () =>
    newLocale(os, name === null ? userSettings(os) : readSettings(os, name), name),
  );
}

export function CloseLocale(os: Os, locale: Locale | null): void {
  if (!locale) return;
  nameHandle(os, locale.address, null);
  free(os, locale.address, null, 'CloseLocale');
}

/** The original finds the language through the locale, so one that is closed must be noticed. */
export function useLocale(locale: Locale | null): number | undefined {
  return locale?.loc_LanguageName;
}

/** The strings are put in guest memory when the first is asked for, and stay there. */
const stringBlock = moduleState(() => new Cell(0));

export function GetLocaleStr(os: Os, locale: Locale | null, number: number): number {
  useLocale(locale);
  if (number < 1 || number > LOCALE_STRINGS.length) return 0;
  const block = stringBlock(os);
  if (!block.value) {
    block.value = allocateSystem(os, stringBytes(LOCALE_STRINGS));
    if (!block.value) return 0;
    LOCALE_STRINGS.forEach(stringWriter(os, block.value));
  }
  return block.value + stringBytes(LOCALE_STRINGS.slice(0, number - 1));
}
