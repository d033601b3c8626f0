/** Lists the fonts that there are, and the sizes of one. */
import {
  AFF,
  AvailFont,
  AvailFontsHeader,
  FCH_ID,
  FontContents,
  FontContentsHeader,
  MAXFONTPATH,
  TAvailFont,
} from '../../../abi/diskfont';
import { DLT } from '../../../abi/dos/dos-list';
import type { FileLock } from '../../../abi/dos/files';
import { FSF, TextFont } from '../../../abi/graphics/text';
import { writeString } from '../../../abi/memory';
import type { FontEntry } from '../../../formats/disk-font';
import { findEntry, locksOfAssign } from '../../dos/client/fs/dos-list';
import { joinPath } from '../../dos/client/fs/path-strings';
import { attempt, callingProcess } from '../../dos/context';
import { allocated } from '../../dos/dos-error';
import { call, coroutine, ifPossible, type Steps } from '../../dos/shell/coroutine';
import { entriesOf, nameOf } from '../../dos/shell/dos-calls';
import { free, newStruct } from '../../exec/memory/heap';
import { gfxBase } from '../../graphics/base';
import { type FontTraits, traitsOf } from '../../graphics/text/fonts';
import { followUp } from '../../kernel/calls/activation';
import type { Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { stringBytes, stringWriter } from '../handles';
import { diskFlags, isDesigned, readContents, readDiskFont } from './open';

const SUFFIX = /\.font$/i;

export interface ListedFont extends FontTraits {
  readonly name: string;
  /** These are AFF_ flags. */
  readonly type: number;
}

function memoryFonts(os: Os, flags: number): ListedFont[] {
  return [...gfxBase(os).TextFonts.members(TextFont)].flatMap((font) => {
    const traits = traitsOf(font);
    const scaled = isDesigned(traits) ? 0 : AFF.SCALED;
    return scaled & ~flags ? [] : { ...traits, name: font.name, type: AFF.MEMORY | scaled };
  });
}

/** FONTS: may stand for several drawers. */
function* fontDrawers(): Steps<string[]> {
  const locks = yield* call((os) => {
    const entry = callingProcess(os) && findEntry(os, 'FONTS');
    if (entry?.dol_Type !== DLT.DIRECTORY) return entry ? null : [];
    return locksOfAssign(entry).map((each) => each?.address ?? 0);
  });
  if (locks === null) return ['FONTS:'];
  const drawers: string[] = [];
  for (const lock of locks) drawers.push((yield* ifPossible(nameOf(lock))) ?? 'FONTS:');
  return drawers;
}

/** A contents file that cannot be read is passed over. */
export const listFonts = coroutine('ListFonts', function* (flags: number) {
  const fonts = flags & AFF.MEMORY ? [...(yield* call((os) => memoryFonts(os, flags)))] : [];
  for (const drawer of flags & AFF.DISK ? yield* fontDrawers() : []) {
    for (const { name, isDirectory } of (yield* ifPossible(entriesOf(drawer))) ?? []) {
      if (isDirectory || !SUFFIX.test(name)) continue;
      const entries = yield* ifPossible(call((os) => readContents(os, joinPath(drawer, name))));
      for (const { ta_YSize, ta_Style, ta_Flags } of entries ?? [])
        fonts.push({ name, type: AFF.DISK, ta_YSize, ta_Style, ta_Flags: diskFlags(ta_Flags) });
    }
  }
  return fonts;
});

type Buffer = readonly [address: number, size: number, flags: number];

const fillBuffer = followUp(
  'FillAvailFonts',
  (os, fonts: ListedFont[], [at, size, flags]: Buffer) => {
    const entrySize = (flags & AFF.TAGGED ? TAvailFont : AvailFont).size;
    const names = [...new Set(fonts.map(({ name }) => name))];
    const tableBytes = AvailFontsHeader.size + fonts.length * entrySize;
    const shortage = Math.max(0, tableBytes + stringBytes(names) - size);
    if (size >= AvailFontsHeader.size)
      new AvailFontsHeader(os.memory, at).afh_NumEntries = shortage ? 0 : fonts.length;
    if (shortage) return shortage;
    const place = stringWriter(os, at + tableBytes);
    const addresses = new Map(names.map((name) => [name, place(name)]));
    for (const [index, { name, type, ...traits }] of fonts.entries()) {
      const entry = new AvailFont(os.memory, at + AvailFontsHeader.size + index * entrySize);
      entry.af_Type = type;
      Object.assign(entry.af_Attr, traits, { ta_Name: addresses.get(name) });
      if (flags & AFF.TAGGED) entry.as(TAvailFont).taf_Attr.tta_Tags = 0;
    }
    return 0;
  },
);

/** Returns how many more bytes the buffer needs. */
export function AvailFonts(os: Os, buffer: number, size: number, flags: number): Outcome<number> {
  return fillBuffer(os, listFonts(os, flags), [buffer, size, flags]);
}

function newContents(os: Os, entries: readonly FontEntry[]): number {
  const room = entries.length * FontContents.size;
  const header = allocated(newStruct(os, FontContentsHeader, room, 'NewFontContents'));
  Object.assign(header, { fch_FileID: FCH_ID, fch_NumEntries: entries.length });
  for (const [index, { path, ta_YSize, ta_Style, ta_Flags }] of entries.entries()) {
    const address = header.address + FontContentsHeader.size + index * FontContents.size;
    const contents = new FontContents(os.memory, address);
    writeString(os.memory, contents.fc_FileName.address, path.slice(0, MAXFONTPATH - 1));
    Object.assign(contents, { fc_YSize: ta_YSize, fc_Style: ta_Style, fc_Flags: ta_Flags });
  }
  return header.address;
}

const surveySizes = coroutine('NewFontContents', function* (lock: number, family: string) {
  const drawer = yield* nameOf(lock);
  const entries: FontEntry[] = [];
  for (const { name } of yield* entriesOf(joinPath(drawer, family))) {
    const path = `${family}/${name}`;
    const font = yield* ifPossible(call((os) => readDiskFont(os, joinPath(drawer, path))));
    if (!font) continue;
    const { tf_YSize: ta_YSize, tf_Style, tf_Flags } = font.metrics;
    entries.push({
      path,
      ta_YSize,
      ta_Style: tf_Style & ~FSF.TAGGED,
      ta_Flags: diskFlags(tf_Flags),
    });
  }
  entries.sort((a, b) => a.ta_YSize - b.ta_YSize);
  return yield* call((os) => newContents(os, entries));
});

export function NewFontContents(os: Os, lock: FileLock | null, name: string): Outcome<number> {
  if (!SUFFIX.test(name)) return 0;
  return attempt(os, 0, () => surveySizes(os, lock?.address ?? 0, name.replace(SUFFIX, '')));
}

export function DisposeFontContents(os: Os, header: FontContentsHeader): void {
  free(os, header.address, null, 'DisposeFontContents');
}
