/** Notes each request as it is given to a unit, and keeps the last ones that are done. */
import { quad } from '../../../abi/disk/quad';
import { ETD, IOExtTD, NSCMD, TD } from '../../../abi/disk/trackdisk';
import { CMD, type IOStdReq } from '../../../abi/exec/io';
import type { Os } from '../../kernel/os';
import type { DeviceName } from './drives';
import { diskState } from './state';
import type { Station } from './unit';

const HISTORY_LENGTH = 500;

/** The commands that are another with a change count, an offset of 64 bits, or both. */
const VARIANTS = new Map<number, { plain: number; isCounted?: true; isWide?: true }>([
  [ETD.READ, { plain: CMD.READ, isCounted: true }],
  [ETD.WRITE, { plain: CMD.WRITE, isCounted: true }],
  [ETD.UPDATE, { plain: CMD.UPDATE, isCounted: true }],
  [ETD.CLEAR, { plain: CMD.CLEAR, isCounted: true }],
  [ETD.MOTOR, { plain: TD.MOTOR, isCounted: true }],
  [ETD.SEEK, { plain: TD.SEEK, isCounted: true }],
  [ETD.FORMAT, { plain: TD.FORMAT, isCounted: true }],
  [ETD.RAWREAD, { plain: TD.RAWREAD, isCounted: true }],
  [ETD.RAWWRITE, { plain: TD.RAWWRITE, isCounted: true }],
  ...[CMD.READ, CMD.WRITE, TD.SEEK, TD.FORMAT].flatMap((plain, index) => [
    [TD.READ64 + index, { plain, isWide: true }] as const,
    [NSCMD.TD_READ64 + index, { plain, isWide: true }] as const,
    [NSCMD.ETD_READ64 + index, { plain, isWide: true, isCounted: true }] as const,
  ]),
]);

/** The variants of these commands that a device has with them. */
export function variantsOf(commands: readonly number[], hasWideOffsets: boolean): number[] {
  return [...VARIANTS]
    .filter(([, { plain, isWide }]) => commands.includes(plain) && (hasWideOffsets || !isWide))
    .map(([command]) => command);
}

/** A request as it was when it was sent. */
export interface Submitted {
  /** In instructions, and in ticks of the clock. */
  readonly position: number;
  readonly time: number;
  readonly device: DeviceName;
  readonly unit: number;
  readonly command: number;
  /** The same without a change count or a wide offset. */
  readonly plain: number;
  readonly offset: number;
  readonly length: number;
  readonly data: number;
  /** iotd_Count, or Infinity if any disk will do, and iotd_SecLabel. */
  readonly count: number;
  readonly labels: number;
  /** The first byte of a SCSI command. */
  readonly operation?: number;
  /** Its buffer was faulty from the start, which has been reported against the sender. */
  readonly isReported?: boolean;
}

export interface Completed extends Submitted {
  readonly error: number;
  readonly ticks: number;
}

export function noteSubmitted(os: Os, { device, number }: Station, request: IOStdReq): Submitted {
  const command = request.io.io_Command;
  const { plain = command, isCounted, isWide } = VARIANTS.get(command) ?? {};
  const extended = isCounted && request.as(IOExtTD);
  const submitted = {
    position: os.cpu.instructions,
    time: os.machine.clock.now,
    device,
    unit: number,
    command,
    plain,
    offset: quad(isWide ? request.io_Actual : 0, request.io_Offset),
    length: request.io_Length,
    data: request.io_Data,
    count: extended?.iotd_Count ?? Infinity,
    labels: extended?.iotd_SecLabel ?? 0,
  };
  diskState(os).submitted.set(request.address, submitted);
  return submitted;
}

export function amendSubmitted(os: Os, { address }: IOStdReq, change: Partial<Submitted>): void {
  const submitted = diskState(os).submitted.get(address);
  if (submitted) diskState(os).submitted.set(address, { ...submitted, ...change });
}

export function noteCompleted(os: Os, { address }: IOStdReq, error: number): void {
  const { submitted, history } = diskState(os);
  const sent = submitted.get(address);
  if (!sent) return;
  submitted.delete(address);
  const ticks = os.machine.clock.now - sent.time;
  history.value = [...history.value.slice(1 - HISTORY_LENGTH), { ...sent, error, ticks }];
}
