/** What tells one disk device from another. */
import { TDERR } from '../../../abi/disk/trackdisk';
import { IOERR, type IOStdReq } from '../../../abi/exec/io';
import type { Geometry } from '../../../formats/disk/recognise';
import type { Os } from '../../kernel/os';
import type { DeviceName } from './drives';
import { noteSubmitted, variantsOf } from './history';
import {
  DeviceError,
  type ImmediateCommand,
  Job,
  type QueuedCommand,
  type Work,
} from './operation';
import { diskState } from './state';
import type { Station } from './unit';

export interface Driver {
  readonly name: DeviceName;
  readonly immediate: Readonly<Record<number, ImmediateCommand>>;
  readonly queued: Readonly<Record<number, QueuedCommand>>;
  readonly hasWideOffsets: boolean;
  readonly geometryOf: (os: Os, station: Station) => Geometry;
  /** The io_Error for a unit that cannot be opened just now, or zero. */
  readonly refusal?: (os: Os, station: Station) => number;
}

export function supportedCommands({ immediate, queued, hasWideOffsets }: Driver): number[] {
  const plain = Object.keys({ ...immediate, ...queued }).map(Number);
  return [...plain, ...variantsOf(plain, hasWideOffsets)].sort((a, b) => a - b);
}

/** A request that was put straight on the unit's port has not been seen before. */
export function jobFor(os: Os, driver: Driver, station: Station, request: IOStdReq): Job {
  const sent = diskState(os).submitted.get(request.address) ?? noteSubmitted(os, station, request);
  return new Job(os, station, request, sent, driver.geometryOf(os, station));
}

export function plan(driver: Driver, job: Job): Work {
  const command = driver.queued[job.sent.plain];
  if (!command) throw new DeviceError(IOERR.NOCMD);
  if (job.sent.count < job.drive.changes) throw new DeviceError(TDERR.DiskChanged);
  return command(job);
}
