/** Finds the catalog for the user's language. Each open reads its own copy. */
import { ERROR } from '../../../abi/dos/errors';
import { Catalog, type Locale, OC } from '../../../abi/locale';
import { readString } from '../../../abi/memory';
import { type CatalogFile, parseCatalog } from '../../../formats/catalog';
import { Table } from '../../../machine/checkpoint';
import { findEntry } from '../../dos/client/fs/dos-list';
import { callingProcess, transact } from '../../dos/context';
import { allocated, DosError, optional } from '../../dos/dos-error';
import { sameName } from '../../dos/handlers/storage/storage';
import { free, newStruct } from '../../exec/memory/heap';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import { moduleState } from '../../kernel/module-state';
import type { Os } from '../../kernel/os';
import { nameHandle, stringBytes, stringWriter } from '../handles';
import { parsedFile } from '../parsed-files';
import { readTags } from '../utility/tag-list';
import { ENGLISH } from './english';
import { userSettings } from './locales';

/** For each open catalog, this has the address of each string by its number. */
const indexes = moduleState(
  () => new Table<number, Readonly<Record<number, number | undefined>>>(),
);

const readCatalog = parsedFile('Catalog', parseCatalog);

interface Wanted {
  readonly name: string;
  /** These are null for the user's own. */
  readonly preferred: readonly string[] | null;
  readonly asked: string | null;
  readonly builtIn: string | null;
  /** Zero accepts any version. */
  readonly version: number;
}

function newCatalog(os: Os, file: CatalogFile, name: string, language: string): number {
  const texts = [name, file.language ?? language];
  const room = file.strings.reduce((sum, [, { length }]) => sum + length + 1, stringBytes(texts));
  const catalog = allocated(newStruct(os, Catalog, room, 'OpenCatalogA'));
  const place = stringWriter(os, catalog.address + Catalog.size);
  [catalog.cat_Link.ln_Name = 0, catalog.cat_Language = 0] = texts.map(place);
  catalog.cat_CodeSet = file.codeSet;
  catalog.cat_Version = file.version;
  catalog.cat_Revision = file.revision;
  const index: Record<number, number> = {};
  let next = catalog.address + Catalog.size + stringBytes(texts);
  for (const [id, bytes] of file.strings) {
    index[id] ??= next;
    os.memory.writeBytes(next, bytes);
    next += bytes.length + 1;
  }
  indexes(os).set(catalog.address, index);
  nameHandle(os, catalog.address, name);
  return catalog.address;
}

function drawersOf(os: Os): string[] {
  const process = callingProcess(os);
  return [
    ...(process?.pr_HomeDir ? ['PROGDIR:Catalogs'] : []),
    ...(process && findEntry(os, 'LOCALE') ? ['LOCALE:Catalogs'] : []),
  ];
}

/** The search ends at the language of the program's own strings, which is no error. */
const openCatalog = procedure('OpenCatalog', (wanted: Wanted) => wanted)
  .let('user', (os, { preferred }) => (preferred ? null : userSettings(os)))
  .each(
    'language',
    (_, { asked, preferred, user }) => {
      const own = preferred ?? user?.languages ?? [];
      return [...(asked === null ? [] : [asked]), ...(own.length ? own : [ENGLISH])];
    },
    (languages) =>
      languages
        .returnIf(
          (_, { language, builtIn }) => builtIn !== null && sameName(language, builtIn),
          () => 0,
        )
        .each('drawer', drawersOf, (drawers) =>
          drawers
            .let('file', (os, { drawer, language, name }) =>
              optional(() => readCatalog(os, `${drawer}/${language}/${name}`)),
            )
            .returnIf(
              (_, { file, version }) => file !== null && (!version || file.version === version),
              (os, { file, name, language }) => newCatalog(os, file as CatalogFile, name, language),
            ),
        ),
  )
  .returns((): number => {
    throw new DosError(ERROR.OBJECT_NOT_FOUND);
  });

function languagesOf(os: Os, { loc_PrefLanguages: slots }: Locale): string[] {
  const addresses = Array.from({ length: slots.length }, (_, index) => slots.at(index));
  return addresses.filter(Boolean).map((address) => readString(os.memory, address));
}

export function OpenCatalogA(
  os: Os,
  locale: Locale | null,
  name: string,
  tagList: number,
): Outcome<number> {
  const tags = readTags(os, tagList);
  const text = (tag: number): string | null => {
    const address = tags.get(tag);
    return address ? readString(os.memory, address) : null;
  };
  const wanted = {
    name,
    preferred: locale && languagesOf(os, locale),
    asked: text(OC.Language),
    builtIn: tags.has(OC.BuiltInLanguage) ? text(OC.BuiltInLanguage) : ENGLISH,
    version: (tags.get(OC.Version) ?? 0) & 0xffff,
  };
  return transact(os, 0, () => openCatalog(os, wanted));
}

export function CloseCatalog(os: Os, catalog: Catalog | null): void {
  if (!catalog) return;
  indexes(os).delete(catalog.address);
  nameHandle(os, catalog.address, null);
  free(os, catalog.address, null, 'CloseCatalog');
}

/** Reading a field lets the checks see the use of a catalog that has been closed. */
export function GetCatalogStr(os: Os, catalog: Catalog | null, id: number, own: number): number {
  if (!catalog?.cat_Language) return own;
  return indexes(os).get(catalog.address)?.[id] ?? own;
}
