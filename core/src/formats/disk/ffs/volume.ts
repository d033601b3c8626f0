/** Reads an OFS or FFS volume. Damage gives a FormatError that says where it is. */
import { ID, ST } from '../../../abi/dos/dos';
import { ULONG } from '../../../abi/types';
import { FormatError, unlessDamaged } from '../../format-error';
import { type ImageSource, readExactly, viewOf } from '../image-source';
import type { Extent } from '../partitions';
import { countFreeBlocks } from './bitmap';
import { BlockReader, FIELD, ROOT_FIELD } from './blocks';
import { FileData, payloadSize } from './file-data';
import {
  type FfsFeatures,
  featuresOf,
  hashOf,
  type Header,
  readHeader,
  upperCase,
} from './headers';

export const LAST_VARIANT = 7;

/** Reads the first long of a partition, which names its file system. */
export function readDosType(source: ImageSource, { offset }: Extent): number {
  return viewOf(readExactly(source, offset, ULONG.size)).getUint32(0);
}

export function isAmigaDos(dosType: number): boolean {
  return dosType >= ID.DOS_DISK && dosType <= ID.DOS_DISK + LAST_VARIANT;
}

function cached<T>(cache: Map<number, T>, key: number, make: () => T): T {
  const value = cache.get(key) ?? make();
  cache.set(key, value);
  return value;
}

export class FfsVolume {
  readonly dosType: number;
  readonly root: Header;
  private readonly features: FfsFeatures;
  private readonly blocks: BlockReader;
  private readonly headers = new Map<number, Header>();
  private readonly listings = new Map<number, readonly Header[]>();
  private readonly files = new Map<number, FileData>();
  private free: number | undefined;

  constructor(
    source: ImageSource,
    readonly extent: Extent,
  ) {
    const end = extent.offset + extent.blocks * extent.blockSize;
    if (end > source.size) {
      throw new FormatError(
        `the image is cut short: it has ${source.size} bytes, and the partition ends at ${end}`,
      );
    }
    this.dosType = readDosType(source, extent);
    if (!isAmigaDos(this.dosType)) throw new FormatError('it is not an OFS or FFS volume');
    this.features = featuresOf(this.dosType);
    this.blocks = new BlockReader(source, extent);
    const key = Math.floor((extent.blocks - 1 + extent.reserved) / 2);
    this.root = this.header(key, 'the root block');
    if (this.root.type !== ST.ROOT) throw new FormatError(`block ${key} is not a root block`);
  }

  get created(): number {
    return this.root.block.date(ROOT_FIELD.created);
  }

  get payloadSize(): number {
    return payloadSize(this.extent.blockSize, this.features);
  }

  /** A volume with an invalid bitmap counts as full, but can still be read. */
  get freeBlocks(): number {
    return (this.free ??= unlessDamaged(() => countFreeBlocks(this.blocks, this.root.block)) ?? 0);
  }

  /** A directory cache only repeats what the headers say, so it is not read. */
  list(directory: Header): readonly Header[] {
    return cached(this.listings, directory.block.key, () => {
      const seen = new Set<number>();
      return directory.block
        .longs(FIELD.table, FIELD.tableEnd)
        .flatMap((first) => [...this.chain(directory, first, seen)]);
    });
  }

  /** Follows the name's hash chain first, so damage elsewhere in the directory hides no file. */
  find(directory: Header, name: string): Header | null {
    const { block } = directory;
    const wanted = upperCase(name, this.features);
    const first = block.long(FIELD.table + hashOf(name, this.features, block.tableSize));
    for (const entry of this.chain(directory, first, new Set()))
      if (upperCase(entry.name, this.features) === wanted) return entry;
    // Some tools hash accented names wrongly, and a file that can be listed should also open.
    return unlessDamaged(() => this.list(directory))?.find((each) => each.name === name) ?? null;
  }

  /** Returns the target of a hard link. Any other entry is returned as it is. */
  follow(entry: Header): Header {
    if (entry.type !== ST.LINKFILE && entry.type !== ST.LINKDIR) return entry;
    const what = `the target of the link "${entry.name}"`;
    const target = this.header(entry.block.long(FIELD.linkTarget), what);
    if ([ST.FILE, ST.USERDIR, ST.ROOT].some((type) => type === target.type)) return target;
    throw new FormatError(`${what} is itself a link`);
  }

  /** Returns the names that lead from the root to an entry. */
  pathOf(entry: Header): string[] {
    const names: string[] = [];
    const seen = new Set<number>();
    for (let at = entry; at !== this.root;) {
      if (seen.has(at.block.key))
        throw new FormatError(`the directories above "${entry.name}" form a loop`);
      seen.add(at.block.key);
      names.push(at.name);
      at = this.header(at.block.long(FIELD.parent), `the parent of "${at.name}"`);
    }
    return names.reverse();
  }

  read(file: Header, position: number, length: number): Uint8Array {
    const open = (): FileData => new FileData(this.blocks, this.features, file);
    return cached(this.files, file.block.key, open).read(position, length);
  }

  private header(key: number, what: string): Header {
    return cached(this.headers, key, () => readHeader(this.blocks, this.features, key, what));
  }

  private *chain(directory: Header, first: number, seen: Set<number>): Generator<Header> {
    for (let key = first; key;) {
      if (seen.has(key) || key === directory.block.key || key === this.root.block.key)
        throw directoryLoop(directory, key);
      seen.add(key);
      const entry = this.header(key, `an entry of "${directory.name}"`);
      yield entry;
      key = entry.block.long(FIELD.hashChain);
    }
  }
}

export function directoryLoop({ name }: Header, key: number): FormatError {
  return new FormatError(`the directory "${name}" has a loop: it leads back to block ${key}`);
}
