import { ST } from '../../../../abi/dos/dos';
import { ERROR } from '../../../../abi/dos/errors';
import { type Header, softLinkTarget } from '../../../../formats/disk/ffs/headers';
import { directoryLoop, type FfsVolume } from '../../../../formats/disk/ffs/volume';
import { DosError } from '../../dos-error';
import type { Entry, Link, Path, Storage, Usage } from '../storage/storage';

function isDirectory({ type }: Header): boolean {
  return type === ST.ROOT || type === ST.USERDIR;
}

/** Returns the last name's own header, which may be a link. */
function locate(reader: FfsVolume, path: Path): Header | null {
  let found: Header | null = reader.root;
  const above = new Set<number>();
  for (const name of path) {
    const directory: Header = reader.follow(found);
    // Only a link may lead back up.
    if (directory !== found) above.clear();
    above.add(directory.block.key);
    found = isDirectory(directory) ? reader.find(directory, name) : null;
    if (!found) return null;
    if (above.has(found.block.key)) throw directoryLoop(directory, found.block.key);
  }
  return found;
}

function objectAt(reader: FfsVolume, path: Path): Header {
  const found = locate(reader, path);
  if (!found) throw new DosError(ERROR.OBJECT_NOT_FOUND);
  return reader.follow(found);
}

function linkOf(reader: FfsVolume, header: Header, object: Header): Link | undefined {
  if (header.type === ST.SOFTLINK) return { kind: 'soft', target: softLinkTarget(header) };
  return object === header ? undefined : { kind: 'hard', path: reader.pathOf(object) };
}

/** A hard link has a name of its own, and all else from its object. */
function entryOf(reader: FfsVolume, header: Header): Entry {
  const object = reader.follow(header);
  const { size, protection, date, comment, owner, block } = object;
  return {
    name: header === reader.root ? '' : header.name,
    isDirectory: isDirectory(object),
    size,
    protection,
    date,
    comment,
    owner,
    key: block.key,
    blocks: Math.ceil(size / reader.payloadSize),
    link: linkOf(reader, header, object),
  };
}

function refuse(): never {
  throw new DosError(ERROR.DISK_WRITE_PROTECTED);
}

/** Gives read-only access to an OFS or FFS volume. */
export class ImageStorage implements Storage {
  readonly write = refuse;
  readonly resize = refuse;
  readonly create = refuse;
  readonly remove = refuse;
  readonly rename = refuse;
  readonly setAttributes = refuse;

  /** `use` finds the disk, and turns what goes wrong with it into a DosError. */
  constructor(
    private readonly use: <T>(work: (reader: FfsVolume) => T) => T,
    private readonly unit: number,
  ) {}

  find(path: Path): Entry | null {
    return this.use((reader) => {
      const header = locate(reader, path);
      return header && entryOf(reader, header);
    });
  }

  list(path: Path): string[] {
    return this.use((reader) => reader.list(objectAt(reader, path)).map(({ name }) => name));
  }

  read(path: Path, position: number, length: number): Uint8Array {
    return this.use((reader) => reader.read(objectAt(reader, path), position, length));
  }

  usage(): Usage {
    return this.use(({ extent, freeBlocks, payloadSize, dosType }) => {
      const blocks = extent.blocks - extent.reserved;
      return {
        blocks,
        used: blocks - freeBlocks,
        blockSize: payloadSize,
        dosType,
        unit: this.unit,
      };
    });
  }
}
