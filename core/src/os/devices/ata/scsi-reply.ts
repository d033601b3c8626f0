/** How a SCSI operation answers, or refuses. */
import { type SCSICmd, SENSE, type Sense } from '../../../abi/disk/scsi';
import type { CommandPlan, RequestContext } from '../disk/request-context';

/** Splits a number into `count` bytes, the most significant first. */
export function bigEndian(value: number, count: number): number[] {
  return Array.from({ length: count }, (_, at) => (value >>> (8 * (count - 1 - at))) & 0xff);
}

export class CheckCondition extends Error {
  constructor(readonly sense: Sense) {
    super(`sense ${sense.join('/')}`);
  }
}

export type ScsiOperation = (
  context: RequestContext,
  command: SCSICmd,
  cdb: DataView,
) => CommandPlan;

export function failUnless(condition: unknown, otherwise: Sense): asserts condition {
  if (!condition) throw new CheckCondition(otherwise);
}

export function requireMedium(context: RequestContext): CommandPlan {
  failUnless(context.drive.medium !== null, SENSE.MEDIUM_NOT_PRESENT);
  return { micros: 0, finish: () => undefined };
}

/** Returns as much of `data` to the caller as both the allocation length and the buffer allow. */
export function reply(
  context: RequestContext,
  command: SCSICmd,
  data: Uint8Array,
  room = Infinity,
): CommandPlan {
  const bytes = data.subarray(0, Math.min(room, command.scsi_Length));
  const buffer = { address: command.scsi_Data, length: bytes.length, isWrite: true };
  const finish = (): void => {
    context.store(buffer.address, bytes);
    command.scsi_Actual = bytes.length;
  };
  return { micros: 0, buffer, finish };
}
