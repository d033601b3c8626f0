/** Records each request as it is sent to a unit, and keeps the latest completed ones. */
import { quad } from '../../../abi/disk/quad';
import { ETD, IOExtTD, NSCMD, TD } from '../../../abi/disk/trackdisk';
import { CMD, type IOStdReq } from '../../../abi/exec/io';
import type { Os } from '../../kernel/os';
import { type DeviceName, TRACKDISK_NAME } from './drives';
import { diskState } from './state';
import type { UnitInfo } from './unit';

const HISTORY_LENGTH = 500;

/** Each of these commands extends a base command with a change count, a 64-bit offset or both. */
const VARIANTS = new Map<number, { baseCommand: number; hasChangeCount?: true; is64Bit?: true }>([
  [ETD.READ, { baseCommand: CMD.READ, hasChangeCount: true }],
  [ETD.WRITE, { baseCommand: CMD.WRITE, hasChangeCount: true }],
  [ETD.UPDATE, { baseCommand: CMD.UPDATE, hasChangeCount: true }],
  [ETD.CLEAR, { baseCommand: CMD.CLEAR, hasChangeCount: true }],
  [ETD.MOTOR, { baseCommand: TD.MOTOR, hasChangeCount: true }],
  [ETD.SEEK, { baseCommand: TD.SEEK, hasChangeCount: true }],
  [ETD.FORMAT, { baseCommand: TD.FORMAT, hasChangeCount: true }],
  [ETD.RAWREAD, { baseCommand: TD.RAWREAD, hasChangeCount: true }],
  [ETD.RAWWRITE, { baseCommand: TD.RAWWRITE, hasChangeCount: true }],
  ...[CMD.READ, CMD.WRITE, TD.SEEK, TD.FORMAT].flatMap((baseCommand, index) => [
    [TD.READ64 + index, { baseCommand, is64Bit: true }] as const,
    [NSCMD.TD_READ64 + index, { baseCommand, is64Bit: true }] as const,
    [NSCMD.ETD_READ64 + index, { baseCommand, is64Bit: true, hasChangeCount: true }] as const,
  ]),
]);

/** Returns the extended forms of the base commands that a device supports. */
export function variantsOf(commands: readonly number[], has64BitOffsets: boolean): number[] {
  return [...VARIANTS]
    .filter(
      ([, { baseCommand, is64Bit }]) =>
        commands.includes(baseCommand) && (has64BitOffsets || !is64Bit),
    )
    .map(([command]) => command);
}

/** A request as it was when it was sent. */
export interface SubmittedRequest {
  /** `position` counts instructions, and `time` counts clock ticks. */
  readonly position: number;
  readonly time: number;
  readonly device: DeviceName;
  readonly unit: number;
  readonly command: number;
  /** The command without its change count or 64-bit offset, such as CMD_READ for ETD_READ. */
  readonly baseCommand: number;
  readonly offset: number;
  readonly length: number;
  readonly data: number;
  /** `count` is iotd_Count, or Infinity if any disk will do. `labels` is iotd_SecLabel. */
  readonly count: number;
  readonly labels: number;
  /** The first byte of a SCSI command. */
  readonly operation?: number;
  /** The buffer was invalid when the request was sent, and that has already been reported. */
  readonly isReported?: boolean;
}

export interface CompletedRequest extends SubmittedRequest {
  readonly error: number;
  readonly ticks: number;
}

export function recordSubmitted(
  os: Os,
  { device, number }: UnitInfo,
  request: IOStdReq,
): SubmittedRequest {
  const command = request.io.io_Command;
  const { baseCommand = command, hasChangeCount, is64Bit } = VARIANTS.get(command) ?? {};
  const extended = hasChangeCount && request.as(IOExtTD);
  const submitted = {
    position: os.cpu.instructions,
    time: os.machine.clock.now,
    device,
    unit: number,
    command,
    baseCommand,
    offset: quad(is64Bit ? request.io_Actual : 0, request.io_Offset),
    length: request.io_Length,
    data: request.io_Data,
    count: extended?.iotd_Count ?? Infinity,
    // A PC disk has no labels, and mfm.device does not look at the field.
    labels: device === TRACKDISK_NAME ? (extended?.iotd_SecLabel ?? 0) : 0,
  };
  diskState(os).submitted.set(request.address, submitted);
  return submitted;
}

export function amendSubmitted(
  os: Os,
  { address }: IOStdReq,
  change: Partial<SubmittedRequest>,
): void {
  const submitted = diskState(os).submitted.get(address);
  if (submitted) diskState(os).submitted.set(address, { ...submitted, ...change });
}

export function recordCompleted(os: Os, { address }: IOStdReq, error: number): void {
  const { submitted, history } = diskState(os);
  const sent = submitted.get(address);
  if (!sent) return;
  submitted.delete(address);
  const ticks = os.machine.clock.now - sent.time;
  history.value = [...history.value.slice(1 - HISTORY_LENGTH), { ...sent, error, ticks }];
}
