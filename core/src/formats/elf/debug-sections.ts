/** Gives access to an ELF file's debug sections, and resolves the references in them. */
import type { ByteReader } from '../byte-reader';
import {
  type DebugAddress,
  type DebugSection,
  relocatedAddress,
  segmentOffsetOf,
} from '../debug-section';
import type { SegmentOffset } from '../executable';
import { unlessDamaged } from '../format-error';
import { partitionPoint } from '../search';
import { type ElfFile, type ElfRelocation, type ElfSection, RelocationTable, SHF } from './file';
import type { SegmentLayout } from './layout';
import { R_68K } from './relocation-types';

export interface ElfDebugData {
  readonly format: 'elf';
  readonly file: ElfFile;
  /** For each loaded section, by its index, this is where a symbol with the value 0 would lie. */
  readonly origins: readonly (SegmentOffset | undefined)[];
  /** The address that each segment was linked for, in ascending order. */
  readonly linkAddresses: readonly { readonly segment: number; readonly address: number }[];
}

/** `firstSegment` is the index that the layout's first segment has in the executable. */
export function elfDebugData(
  file: ElfFile,
  layout: SegmentLayout,
  firstSegment: number,
): ElfDebugData {
  const origins = file.sections.map(({ index }) => {
    const origin = layout.locate(index, 0);
    return origin && { segment: firstSegment + origin.segment, offset: origin.offset };
  });
  const linkAddresses = layout.segments.map(({ address }, index) => ({
    segment: firstSegment + index,
    address,
  }));
  return { format: 'elf', file, origins, linkAddresses };
}

/** Returns the sections of a name, apart from compressed ones, which are not supported. */
export function debugSections(debugData: ElfDebugData, name: string): DebugSection[] {
  return debugData.file.sections
    .filter((section) => section.name === name && !(section.flags & SHF.COMPRESSED))
    .map((section) => new ElfDebugSection(debugData, section));
}

class ElfDebugSection implements DebugSection {
  readonly unitAlignment = 1;
  private readonly relocations: RelocationTable | undefined;

  constructor(
    private readonly debugData: ElfDebugData,
    private readonly section: ElfSection,
  ) {
    this.relocations = unlessDamaged(() => new RelocationTable(debugData.file, section));
  }

  get data(): Uint8Array {
    return this.section.data;
  }

  readLong(reader: ByteReader): number {
    const relocation = this.debugData.file.isLinked
      ? undefined
      : this.relocationAt(reader.position);
    const stored = reader.long();
    if (!relocation) return stored;
    return (relocation.symbol.value + relocation.addend) >>> 0;
  }

  readAddress(reader: ByteReader): DebugAddress {
    const relocation = this.relocationAt(reader.position);
    const value = this.readLong(reader);
    const origin = relocation && this.debugData.origins[relocation.symbol.section];
    return origin ? relocatedAddress(origin.segment, origin.offset + value) : value;
  }

  locate(address: DebugAddress): SegmentOffset | undefined {
    const { file, linkAddresses } = this.debugData;
    const relocated = segmentOffsetOf(address);
    // Code that the linker dropped has lost its relocation, and claims to be at address 0.
    if (relocated || !file.isLinked || file.relocationTables.has(this.section.index))
      return relocated;
    const start =
      linkAddresses[partitionPoint(linkAddresses, (each) => each.address <= address) - 1];
    return start && { segment: start.segment, offset: address - start.address };
  }

  private relocationAt(offset: number): ElfRelocation | undefined {
    const found = unlessDamaged(() => this.relocations?.at(offset));
    return found?.type === R_68K.ABS32 ? found : undefined;
  }
}
