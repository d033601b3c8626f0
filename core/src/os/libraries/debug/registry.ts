/** Lets a program that loads code by itself add that code to the list of loaded modules. */
import { DEBUG, ElfDebugInfo, ElfSection, ElfSymbol, SHF_ALLOC, SHT } from '../../../abi/debug';
import { SegmentHeader } from '../../../abi/dos/process';
import { CycleGuard, GuestError } from '../../../abi/guest-error';
import { readString } from '../../../abi/memory';
import { fromBptr, toBptr } from '../../../abi/types';
import type { SymbolEntry } from '../../../formats/executable';
import type { LoadedSegment } from '../../kernel/loaded-modules';
import type { Os } from '../../kernel/os';
import { MAX_NAME_LENGTH } from './names';

/** The limit stops a corrupt table size from keeping the host busy. */
const MAX_SYMBOLS = 200_000;

export interface SizedSymbol extends SymbolEntry {
  readonly size?: number;
}

/** ELF says more about a segment than a hunk file does. */
export interface SegmentWithSection extends LoadedSegment {
  readonly section?: { readonly name?: string; readonly number: number; readonly bptr: number };
}

interface RegisteredSegment extends SegmentWithSection {
  readonly symbols: readonly SizedSymbol[];
}

/** Returns the BPTR of the segment whose contents start at an address. */
export function segmentAt(address: number): number {
  return toBptr(address - SegmentHeader.size + SegmentHeader.offsets.next);
}

function hunkSegments(os: Os, segList: number): RegisteredSegment[] {
  const guard = new CycleGuard('A segment list');
  const segments: RegisteredSegment[] = [];
  for (let segment = segList; segment !== 0;) {
    guard.visit(segment);
    const header = new SegmentHeader(os.memory, fromBptr(segment) - SegmentHeader.offsets.next);
    const address = header.address + SegmentHeader.size;
    segments.push({ address, size: header.size - SegmentHeader.size, symbols: [] });
    segment = header.next;
  }
  return segments;
}

function nameIn(os: Os, strings: ElfSection | undefined, offset: number): string | undefined {
  if (strings?.type !== SHT.STRTAB || !strings.addr) return undefined;
  return readString(os.memory, strings.addr + offset, MAX_NAME_LENGTH);
}

/** Returns the symbols of each section, in order of offset. */
function elfSymbols(os: Os, sections: readonly ElfSection[]): SizedSymbol[][] {
  const bySection = sections.map((): SizedSymbol[] => []);
  const table = sections.find(({ type, addr }) => type === SHT.SYMTAB && addr);
  if (!table) return bySection;
  const count = Math.floor(table.size / ElfSymbol.size);
  if (count > MAX_SYMBOLS) throw new GuestError(`An ELF module claims to have ${count} symbols`);
  for (let index = 0; index < count; index++) {
    const symbol = new ElfSymbol(os.memory, table.addr + index * ElfSymbol.size);
    const name = nameIn(os, sections[table.link], symbol.name);
    if (name) bySection[symbol.shindex]?.push({ name, offset: symbol.value, size: symbol.size });
  }
  return bySection.map((symbols) => symbols.sort((a, b) => a.offset - b.offset));
}

/** The segments are linked in the order of the sections that were loaded. */
function elfSegments(os: Os, segList: number, { eh, sh }: ElfDebugInfo): RegisteredSegment[] {
  const sections = Array.from(
    { length: eh.shnum },
    (_, index) => new ElfSection(os.memory, sh + index * ElfSection.size),
  );
  const symbols = elfSymbols(os, sections);
  const links = hunkSegments(os, segList).map(({ address }) => segmentAt(address));
  return [...sections.entries()]
    .filter(([, { flags, size }]) => flags & SHF_ALLOC && size)
    .map(([number, { addr, size, name }], index) => ({
      address: addr,
      size,
      symbols: symbols[number] ?? [],
      section: { name: nameIn(os, sections[eh.shstrndx], name), number, bptr: links[index] ?? 0 },
    }));
}

export function RegisterModule(
  os: Os,
  name: string,
  segList: number,
  debugType: number,
  debugInfo: number,
): void {
  const add = (segments: readonly RegisteredSegment[]): void => {
    const module = { name, segList, segments, symbolFile: { sections: segments } };
    os.state.modules.value = [...os.state.modules.value, module];
    os.events.emit('codeLoaded', null);
  };
  if (debugType === DEBUG.HUNK) add(hunkSegments(os, segList));
  if (debugType === DEBUG.ELF)
    add(elfSegments(os, segList, new ElfDebugInfo(os.memory, debugInfo)));
  if (debugType === DEBUG.PARTHENOPE) {
    os.stop({ reason: 'unimplemented', what: 'RegisterModule with DEBUG_PARTHENOPE' });
  }
}

/**
 * Forgets the segments on a list, which may be only a part of a module. A segment that is gone stays
 * in its module with no size, so that the others keep their numbers.
 */
export function UnregisterModule(os: Os, segList: number): void {
  const listed = new Set(hunkSegments(os, segList).map(({ address }) => segmentAt(address)));
  const isListed = ({ address, section }: SegmentWithSection): boolean =>
    listed.has(section?.bptr ?? segmentAt(address));
  os.state.modules.value = os.state.modules.value.flatMap((module) => {
    if (!module.segments.some(isListed)) return [module];
    const segments = module.segments.map((each) => (isListed(each) ? { ...each, size: 0 } : each));
    return segments.some(({ size }) => size > 0) ? [{ ...module, segments }] : [];
  });
}
