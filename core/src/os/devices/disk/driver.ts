/** A driver holds the commands and the geometry in which one disk device differs from another. */
import { TDERR } from '../../../abi/disk/trackdisk';
import { IOERR, type IOStdReq } from '../../../abi/exec/io';
import type { Geometry } from '../../../formats/disk/recognise';
import type { Os } from '../../kernel/os';
import type { DeviceName } from './drives';
import { recordSubmitted, variantsOf } from './history';
import {
  DeviceError,
  type ImmediateCommand,
  RequestContext,
  type QueuedCommand,
  type CommandPlan,
} from './request-context';
import { diskState } from './state';
import type { UnitInfo } from './unit';

export interface Driver {
  readonly name: DeviceName;
  readonly immediate: Readonly<Record<number, ImmediateCommand>>;
  readonly queued: Readonly<Record<number, QueuedCommand>>;
  readonly has64BitOffsets: boolean;
  readonly geometryOf: (os: Os, unitInfo: UnitInfo) => Geometry;
  /** Returns the io_Error for a unit that cannot be opened now, or else zero. */
  readonly openError?: (os: Os, unitInfo: UnitInfo) => number;
}

export function supportedCommands({ immediate, queued, has64BitOffsets }: Driver): number[] {
  const commands = Object.keys({ ...immediate, ...queued }).map(Number);
  return [...commands, ...variantsOf(commands, has64BitOffsets)].sort((a, b) => a - b);
}

/**
 * A request that was put straight on the unit's port has bypassed BeginIO, so it is recorded here.
 */
export function contextFor(
  os: Os,
  driver: Driver,
  unitInfo: UnitInfo,
  request: IOStdReq,
): RequestContext {
  const sent =
    diskState(os).submitted.get(request.address) ?? recordSubmitted(os, unitInfo, request);
  return new RequestContext(os, unitInfo, request, sent, driver.geometryOf(os, unitInfo));
}

export function planCommand(driver: Driver, context: RequestContext): CommandPlan {
  const command = driver.queued[context.sent.baseCommand];
  if (!command) throw new DeviceError(IOERR.NOCMD);
  if (context.sent.count < context.drive.changes) throw new DeviceError(TDERR.DiskChanged);
  return command(context);
}
