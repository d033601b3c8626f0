/** Reads and saves a disk image in a host file. */
import {
  accessSync,
  closeSync,
  constants,
  ftruncateSync,
  openSync,
  readSync,
  realpathSync,
  type Stats,
  statSync,
  writeSync,
} from 'node:fs';
import type { ImageSource } from '../formats/disk/image-source';
import type { Patch } from '../formats/disk/patches';
import { FormatError } from '../formats/format-error';
import { KIB, MIB } from '../machine/configuration';
import { orStartError } from './host-files';
import { checkReplaceable, removeAbandonedCopies, replaceFile } from './replace-file';

const COPY_SIZE = 4 * MIB;
/** A piece of this size that is all zeros is left as a hole. */
const HOLE_SIZE = 64 * KIB;

function writeAt(descriptor: number, { offset, bytes }: Patch): void {
  for (let done = 0; done < bytes.length;)
    done += writeSync(descriptor, bytes, done, bytes.length - done, offset + done);
}

/** The file stays open, so the disk is the same even if the file is replaced during the run. */
export class ImageFile implements ImageSource {
  readonly size: number;
  /** The path has no symbolic links, so that saving replaces the file and not a link to it. */
  readonly path: string;
  private readonly stats: Stats;
  private readonly descriptor: number;

  constructor(readonly name: string) {
    this.path = realpathSync(name);
    this.stats = statSync(this.path);
    if (!this.stats.isFile())
      throw new Error(this.stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
    this.size = this.stats.size;
    this.descriptor = openSync(this.path, 'r');
  }

  read(offset: number, length: number): Uint8Array {
    const bytes = new Uint8Array(length);
    let done = 0;
    try {
      for (let count = -1; count !== 0 && done < length; done += count)
        count = readSync(this.descriptor, bytes, done, length - done, offset + done);
    } catch (error) {
      throw new FormatError(`the host cannot read the image: ${(error as Error).message}`);
    }
    return bytes.subarray(0, done);
  }

  /** Finds out before a long run whether its changes can be saved. */
  checkSavable(): void {
    orStartError(`cannot save ${this.name}`, () => {
      accessSync(this.path, constants.W_OK);
      checkReplaceable(this.path);
      removeAbandonedCopies(this.path);
    });
  }

  close(): void {
    closeSync(this.descriptor);
  }

  /**
   * Makes a patched copy beside the file, and renames it over that: all or nothing. It closes the
   * file in between, since Windows cannot replace one that is open.
   */
  save(patches: readonly Patch[]): void {
    const write = (descriptor: number): void => {
      try {
        this.copyTo(descriptor);
      } finally {
        this.close();
      }
      for (const patch of patches) writeAt(descriptor, patch);
    };
    orStartError(`cannot save ${this.name}`, () =>
      replaceFile(this.path, write, () => this.checkUnchanged()),
    );
  }

  private checkUnchanged(): void {
    const { ino, size, mtimeMs } = statSync(this.path);
    if (ino !== this.stats.ino || size !== this.size || mtimeMs !== this.stats.mtimeMs)
      throw new Error('something else has changed it during the run');
  }

  /** An ordinary copy would fill in the holes of a sparse file. */
  private copyTo(descriptor: number): void {
    ftruncateSync(descriptor, this.size);
    const zeros = Buffer.alloc(HOLE_SIZE);
    const buffer = Buffer.alloc(COPY_SIZE);
    for (let offset = 0; offset < this.size;) {
      const count = readSync(this.descriptor, buffer, 0, COPY_SIZE, offset);
      if (count === 0) throw new Error('it has become shorter during the run');
      for (let at = 0; at < count; at += HOLE_SIZE) {
        const bytes = buffer.subarray(at, Math.min(count, at + HOLE_SIZE));
        if (!bytes.equals(zeros.subarray(0, bytes.length)))
          writeAt(descriptor, { offset: offset + at, bytes });
      }
      offset += count;
    }
  }
}
