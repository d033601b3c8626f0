/** Finds the DWARF sections in a hunk file, which gives no names to its parts. */
import { longAligned } from '../abi/memory';
import { ByteReader } from './byte-reader';
import { type DebugSection, relocatedAddress, segmentOffsetOf } from './debug-section';
import type { Section, SegmentOffset } from './executable';
import { unlessDamaged } from './format-error';
import { partitionPoint } from './search';

export type NamedSections = ReadonlyMap<string, DebugSection>;

/** amiga-gcc's linker packs the sections into one HUNK_DEBUG block, in this order. */
export const PACKED_SECTIONS = [
  '.debug_frame',
  '.debug_info',
  '.debug_abbrev',
  '.debug_loclists',
  '.debug_aranges',
  '.debug_rnglists',
  '.debug_line',
  '.debug_str',
  '.debug_line_str',
  '.debug_types',
  '.debug_macro',
  '.debug_ranges',
  '.debug_addr',
  '.debug_str_offsets',
];
const LONG_SIZE = 4;
/** A unit's length and version take this many bytes. Before DWARF 5, its abbreviations come next. */
const UNIT_PREFIX_SIZE = 6;
const VERSIONS = [2, 3, 4, 5];

/** Both .debug_info and .debug_line start with the length and the version of a unit. */
function startsWithUnit(data: Uint8Array): boolean {
  if (data.length < UNIT_PREFIX_SIZE) return false;
  const reader = new ByteReader(data);
  return reader.long() <= reader.remaining && VERSIONS.includes(reader.word());
}

/**
 * Splits a block in which each section follows its length. Returns undefined for any other block.
 * The addresses in it count from the start of `codeHunk`, and go on through the hunks after that.
 */
export function packedSections(
  block: Uint8Array,
  hunks: readonly Pick<Section, 'size'>[],
  codeHunk: number,
): NamedSections | undefined {
  let ends: number[] | undefined;
  const locate = (address: number): SegmentOffset | undefined => {
    let end = 0;
    ends ??= hunks.map(({ size }, hunk) => (hunk < codeHunk ? 0 : (end += size)));
    const segment = partitionPoint(ends, (each) => each <= address);
    return segment < ends.length
      ? { segment, offset: address - (ends[segment - 1] ?? 0) }
      : undefined;
  };
  const reader = new ByteReader(block);
  const sections = new Map<string, DebugSection>();
  unlessDamaged(() => {
    for (const name of PACKED_SECTIONS) {
      const length = reader.long();
      sections.set(name, {
        data: reader.bytes(length),
        unitAlignment: 1,
        readLong: (from) => from.long(),
        readAddress: (from) => from.long(),
        assumesLayout: true,
        locate,
      });
      reader.bytes(longAligned(length) - length);
    }
  });
  const info = sections.get('.debug_info');
  return info && startsWithUnit(info.data) ? sections : undefined;
}

/**
 * Without -hunkdebug, vbcc writes DWARF sections that become hunks like any other. That with the
 * entries is known by its first unit, whose relocations lead to the other two.
 */
export function sectionsInHunks(hunks: readonly Section[]): NamedSections | undefined {
  for (const info of hunks) {
    if (!startsWithUnit(info.data)) continue;
    const link = info.relocations.find(({ offset }) => offset === UNIT_PREFIX_SIZE);
    const abbreviations = hunks[link?.target ?? -1];
    if (!abbreviations || abbreviations === info) continue;
    const targets = new Set(info.relocations.map(({ target }) => hunks[target ?? -1]));
    const lines = [...targets].find((each) => each && each !== info && startsWithUnit(each.data));
    if (!lines) continue;
    return new Map([
      ['.debug_info', hunkSection(info)],
      ['.debug_abbrev', hunkSection(abbreviations)],
      ['.debug_line', hunkSection(lines)],
    ]);
  }
  return undefined;
}

function hunkSection({ data, relocations }: Section): DebugSection {
  const targets = new Map(relocations.map(({ offset, target }) => [offset, target]));
  return {
    data,
    unitAlignment: LONG_SIZE,
    readLong: (reader) => reader.long(),
    readAddress(reader) {
      const target = targets.get(reader.position) ?? null;
      return target === null ? reader.long() : relocatedAddress(target, reader.long());
    },
    locate: segmentOffsetOf,
  };
}
