/** One request at its unit, and what every command needs in order to carry it out. */
import { TDERR } from '../../../abi/disk/trackdisk';
import { IOERR, IOF_QUICK, type IOStdReq } from '../../../abi/exec/io';
import { type Geometry, totalBytes } from '../../../formats/disk/recognise';
import { FormatError } from '../../../formats/format-error';
import { LOW_MEMORY_END } from '../../../machine/address-space';
import type { MemoryRegion } from '../../../machine/paged-memory';
import { ReplyMsg } from '../../exec/ports';
import type { Os } from '../../kernel/os';
import { noteCompleted, type Submitted } from './history';
import { diskState, type Drive, type Medium } from './state';
import type { Station } from './unit';

/** Ends a command with this io_Error. */
export class DeviceError extends Error {
  constructor(readonly code: number) {
    super(`io_Error ${code}`);
  }
}

/** The io_Error that some work gives, which is zero if it succeeds. */
export function errorOf(work: () => void): number {
  try {
    work();
    return 0;
  } catch (error) {
    if (error instanceof DeviceError) return error.code;
    // The host could not read the image, or keep what was written.
    if (error instanceof FormatError) return TDERR.NotSpecified;
    throw error;
  }
}

export interface GuestBuffer {
  readonly address: number;
  readonly length: number;
  /** The device writes to it. */
  readonly isWrite: boolean;
}

/** What a queued command is going to do. Nothing happens to the data until its time is up. */
export interface Work {
  readonly micros: number;
  readonly buffer?: GuestBuffer;
  readonly start?: () => void;
  readonly finish: () => void;
}

/** It checks the request and changes nothing, since it is asked more than once. */
export type QueuedCommand = (job: Job) => Work;
/** It is done in BeginIO, so it can be quick, and an interrupt may use it. */
export type ImmediateCommand = (job: Job) => void;

export class Job {
  constructor(
    readonly os: Os,
    readonly station: Station,
    readonly request: IOStdReq,
    readonly sent: Submitted,
    /** That of the disk in the drive, as this device sees it. */
    readonly geometry: Geometry,
  ) {}

  get drive(): Drive {
    return diskState(this.os).drive(this.station.drive);
  }

  changeDrive(change: Partial<Drive>): void {
    diskState(this.os).changeDrive(this.station.drive, change);
  }

  get medium(): Medium {
    const medium = diskState(this.os).mediumIn(this.station.drive);
    if (!medium) throw new DeviceError(TDERR.DiskChanged);
    return medium;
  }

  checkDisk(forWriting: boolean): void {
    if (this.medium.isProtected && forWriting) throw new DeviceError(TDERR.WriteProt);
  }

  /** The sectors that the request names. It must be for whole groups of `step` of them. */
  sectors(step = 1, length = this.sent.length): { first: number; count: number } {
    const { offset } = this.sent;
    const { sectorSize } = this.geometry;
    const end = totalBytes(this.geometry);
    if (length % (step * sectorSize) !== 0) throw new DeviceError(IOERR.BADLENGTH);
    if (offset % (step * sectorSize) !== 0 || offset >= end)
      throw new DeviceError(IOERR.BADADDRESS);
    if (offset + length > end) throw new DeviceError(IOERR.BADLENGTH);
    return { first: offset / sectorSize, count: length / sectorSize };
  }

  dataBuffer(isWrite: boolean): GuestBuffer {
    return { address: this.sent.data, length: this.sent.length, isWrite };
  }

  /** Where the data goes through. A faulty buffer is reported only once. */
  private get memory(): Pick<Os['memory'], 'readBytes' | 'writeBytes'> {
    return this.sent.isReported ? this.os.memory.raw : this.os.memory;
  }

  fetch(address: number, length: number): Uint8Array {
    return this.memory.readBytes(this.os.memory.raw.physical(address), length);
  }

  store(address: number, bytes: Uint8Array): void {
    this.memory.writeBytes(this.os.memory.raw.physical(address), bytes);
  }
}

/** The memory that holds all of a buffer, or null if some of it is nowhere. */
export function regionOf(os: Os, { address, length }: GuestBuffer): MemoryRegion | null {
  const start = os.memory.raw.physical(address);
  const region = os.memory.raw.regionAt(start);
  const fits = region && start >= LOW_MEMORY_END && start + length <= region.start + region.size;
  return fits ? region : null;
}

export function complete(os: Os, request: IOStdReq, error: number): void {
  const { io } = request;
  io.io_Error = error;
  noteCompleted(os, request, error);
  if (!(io.io_Flags & IOF_QUICK)) ReplyMsg(os, io.io_Message);
}
