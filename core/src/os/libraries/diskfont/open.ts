/** Finds the best font of a name, in memory or on disk, and scales it if no size fits. */
import { FPF, MAXFONTMATCHWEIGHT, type TextAttr, TextFont } from '../../../abi/graphics/text';
import { readString } from '../../../abi/memory';
import {
  type BitmapFont,
  type FontEntry,
  parseDiskFont,
  parseFontContents,
} from '../../../formats/disk-font';
import { findEntry } from '../../dos/client/fs/dos-list';
import { directoryOf, joinPath, lastName } from '../../dos/client/fs/path-strings';
import { callingProcess } from '../../dos/context';
import { optional } from '../../dos/dos-error';
import { sameName } from '../../dos/handlers/storage/storage';
import { gfxBase } from '../../graphics/base';
import { AddFont, type FontTraits, traitsOf, WeighTAMatch } from '../../graphics/text/fonts';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { parsedFile } from '../parsed-files';
import { scaleFont } from './scale';
import { bitmapFontAt, newFontSegment } from './segments';

export const readContents = parsedFile('FontContents', parseFontContents);
export const readDiskFont = parsedFile('DiskFont', parseDiskFont);

const FROM_DISK = FPF.DISKFONT | FPF.DESIGNED;

export function isDesigned({ ta_Flags }: FontTraits): boolean {
  return (ta_Flags & (FROM_DISK | FPF.ROMFONT)) !== 0;
}

/** The flags in a file say nothing of where the font now comes from. */
export function diskFlags(flags: number): number {
  return (flags & ~(FPF.ROMFONT | FPF.REMOVED)) | FROM_DISK;
}

/** A candidate is in memory, or else has a path. */
type Candidate = FontTraits & { readonly font?: TextFont; readonly path?: string };

function inMemory(os: Os, name: string): Candidate[] {
  const fonts = [...gfxBase(os).TextFonts.members(TextFont)];
  return fonts
    .filter((font) => sameName(font.name, name))
    .map((font) => ({ ...traitsOf(font), font }));
}

/** The best comes first, and of equals the one in memory. A scaled font will do only at its size. */
function ranked(os: Os, wanted: FontTraits, candidates: readonly Candidate[]): Candidate[] {
  const weight = (each: Candidate): number => WeighTAMatch(os, wanted, each);
  const fits = (each: Candidate): number => Number(each.ta_YSize === wanted.ta_YSize);
  return candidates
    .filter((each) => weight(each) > 0 && (isDesigned(each) || fits(each)))
    .sort((a, b) => fits(b) - fits(a) || weight(b) - weight(a));
}

function onDisk(contentsPath: string, entries: readonly FontEntry[]): Candidate[] {
  return entries.map((entry) => ({
    ...entry,
    ta_Flags: diskFlags(entry.ta_Flags),
    path: joinPath(directoryOf(contentsPath), entry.path),
  }));
}

function use(font: TextFont): number {
  font.tf_Accessors++;
  return font.address;
}

/** As on an Amiga, the font stays in memory after its last close. */
function addAndUse(os: Os, font: BitmapFont | null, name: string): number {
  const header = font && newFontSegment(os, font, name);
  if (!header) return 0;
  AddFont(os, header.dfh_TF);
  return use(header.dfh_TF);
}

function openCandidate(
  os: Os,
  name: string,
  wanted: FontTraits,
  source: TextFont | BitmapFont,
): number {
  const isLoaded = source instanceof TextFont;
  const height = (isLoaded ? source : source.metrics).tf_YSize;
  const needsScaling =
    height !== wanted.ta_YSize && wanted.ta_YSize > 0 && !(wanted.ta_Flags & FPF.DESIGNED);
  if (needsScaling) {
    const original = isLoaded ? bitmapFontAt(os, source) : source;
    return addAndUse(os, original && scaleFont(original, wanted.ta_YSize), name);
  }
  if (isLoaded) return use(source);
  const metrics = { ...source.metrics, tf_Flags: diskFlags(source.metrics.tf_Flags) };
  return addAndUse(os, { ...source, metrics }, name);
}

/** `path` is a name in FONTS:, unless it has a colon. Returns the font's address, or zero. */
export const openDiskFont = procedure('OpenDiskFont', (path: string, wanted: FontTraits) => ({
  name: lastName(path),
  path: path.includes(':') ? path : `FONTS:${path}`,
  wanted,
}))
  .let('entries', (os, { name, path, wanted }) => {
    const isExact = (each: Candidate): boolean =>
      WeighTAMatch(os, wanted, each) === MAXFONTMATCHWEIGHT;
    const canRead = callingProcess(os) && (!path.startsWith('FONTS:') || findEntry(os, 'FONTS'));
    return canRead && !inMemory(os, name).some(isExact)
      ? optional(() => readContents(os, path))
      : null;
  })
  .each(
    'candidate',
    (os, { name, path, wanted, entries }) =>
      ranked(os, wanted, [...inMemory(os, name), ...onDisk(path, entries ?? [])]),
    (loop) =>
      loop
        .let(
          'source',
          (os, { candidate: { font, path = '' } }): Outcome<TextFont | BitmapFont | null> =>
            font ?? optional(() => readDiskFont(os, path)),
        )
        .returnIf(
          (_, { source }) => source !== null,
          (os, { name, wanted, source }) => (source ? openCandidate(os, name, wanted, source) : 0),
        ),
  )
  .returns(() => 0);

export function OpenDiskFont(os: Os, textAttr: TextAttr): Outcome<number> {
  const { ta_Name, ta_YSize, ta_Style, ta_Flags } = textAttr;
  if (!ta_Name) return 0;
  return openDiskFont(os, readString(os.memory, ta_Name), { ta_YSize, ta_Style, ta_Flags });
}

/** The new font is the caller's, and is not added to the system's list. */
export function NewScaledDiskFont(os: Os, source: TextFont, wanted: TextAttr): number {
  const original = bitmapFontAt(os, source);
  const font = original && scaleFont(original, wanted.ta_YSize);
  return (font && newFontSegment(os, font, source.name, 'NewScaledDiskFont'))?.address ?? 0;
}
