/** The context in which a unit runs one request, and the types that all commands share. */
import { TDERR } from '../../../abi/disk/trackdisk';
import { IOERR, IOF_QUICK, type IOStdReq } from '../../../abi/exec/io';
import { type Geometry, totalBytes } from '../../../formats/disk/recognise';
import { FormatError } from '../../../formats/format-error';
import { LOW_MEMORY_END } from '../../../machine/address-space';
import type { MemoryRegion } from '../../../machine/paged-memory';
import { ReplyMsg } from '../../exec/ports';
import type { Os } from '../../kernel/os';
import { recordCompleted, type SubmittedRequest } from './history';
import { diskState, type Drive, type Medium } from './state';
import type { UnitInfo } from './unit';

/** Ends a command with this io_Error. */
export class DeviceError extends Error {
  constructor(readonly code: number) {
    super(`io_Error ${code}`);
  }
}

/** Runs an action and returns the resulting io_Error, which is zero on success. */
export function errorOf(action: () => void): number {
  try {
    action();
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
  /** Whether the device writes to the buffer. */
  readonly isWrite: boolean;
}

/** A plan says what a queued command will do. No data moves until `micros` have passed. */
export interface CommandPlan {
  readonly micros: number;
  readonly buffer?: GuestBuffer;
  readonly start?: () => void;
  readonly finish: () => void;
}

/** A queued command checks and plans a request. It runs more than once, so it changes nothing. */
export type QueuedCommand = (context: RequestContext) => CommandPlan;
/** An immediate command runs inside BeginIO, so it supports quick I/O and use from interrupts. */
export type ImmediateCommand = (context: RequestContext) => void;

export class RequestContext {
  constructor(
    readonly os: Os,
    readonly unitInfo: UnitInfo,
    readonly request: IOStdReq,
    readonly sent: SubmittedRequest,
    /** The geometry of the disk in the drive, as this device sees it. */
    readonly geometry: Geometry,
  ) {}

  get drive(): Drive {
    return diskState(this.os).drive(this.unitInfo.drive);
  }

  changeDrive(change: Partial<Drive>): void {
    diskState(this.os).changeDrive(this.unitInfo.drive, change);
  }

  get medium(): Medium {
    const medium = diskState(this.os).mediumIn(this.unitInfo.drive);
    if (!medium) throw new DeviceError(TDERR.DiskChanged);
    return medium;
  }

  checkDisk(forWriting: boolean): void {
    if (this.medium.isProtected && forWriting) throw new DeviceError(TDERR.WriteProt);
  }

  /**
   * Returns the sectors that the request names. Its offset and length must be multiples of `step`
   * sectors.
   */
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

  /** An invalid buffer is reported only once, so later transfers bypass the checks. */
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

/** Returns the memory region that holds the whole buffer, or null if none does. */
export function regionOf(os: Os, { address, length }: GuestBuffer): MemoryRegion | null {
  const start = os.memory.raw.physical(address);
  const region = os.memory.raw.regionAt(start);
  const fits = region && start >= LOW_MEMORY_END && start + length <= region.start + region.size;
  return fits ? region : null;
}

export function complete(os: Os, request: IOStdReq, error: number): void {
  const { io } = request;
  io.io_Error = error;
  recordCompleted(os, request, error);
  if (!(io.io_Flags & IOF_QUICK)) ReplyMsg(os, io.io_Message);
}
