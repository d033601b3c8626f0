/** The SCSI commands that the drives know. Their layouts are those of the SPC and SBC standards. */
import { UQUAD } from '../../../abi/disk/quad';
import { HFERR, SCSI, type SCSICmd, SENSE, type Sense } from '../../../abi/disk/scsi';
import { DG } from '../../../abi/disk/trackdisk';
import { encodeLatin1 } from '../../../abi/memory';
import { memoryOf } from '../../../formats/disk/byte-memory';
import { viewOf } from '../../../formats/disk/image-source';
import { totalSectors } from '../../../formats/disk/recognise';
import { tryEjectOrLoad } from '../disk/common-commands';
import {
  DeviceError,
  errorOf,
  type RequestContext,
  type CommandPlan,
} from '../disk/request-context';
import type { PowerMode } from '../disk/state';
import { changePower, isCdRom, modelOf, transfer } from './drive';
import { modeSense } from './mode-sense';
import { readToc } from './read-toc';
import { failUnless, reply, requireMedium, type ScsiOperation } from './scsi-reply';

const SENSE_DATA = {
  size: 18,
  current: 0x70,
  key: 2,
  extraLength: 7,
  code: 12,
  qualifier: 13,
} as const;
const INQUIRY = { vitalData: 1, removable: 0x80, version: 2, format: 2, extraLength: 31 } as const;
const PAGE = { LIST: 0x00, SERIAL: 0x80 } as const;
const CAPACITY_16 = { action: 0x10, actionMask: 0x1f, size: 32 } as const;
const START_STOP = { start: 1, loadEject: 2 } as const;
const PREVENT_REMOVAL = 1;
const POWER_CONDITIONS: Readonly<Record<number, PowerMode>> = {
  1: 'active',
  2: 'idle',
  3: 'standby',
  5: 'sleep',
};

export function senseData([key, code, qualifier = 0]: Sense): Uint8Array {
  const bytes = new Uint8Array(SENSE_DATA.size);
  bytes[0] = SENSE_DATA.current;
  bytes[SENSE_DATA.key] = key;
  bytes[SENSE_DATA.extraLength] = SENSE_DATA.size - SENSE_DATA.extraLength - 1;
  bytes[SENSE_DATA.code] = code;
  bytes[SENSE_DATA.qualifier] = qualifier;
  return bytes;
}

const inquiry: ScsiOperation = (context, command, cdb) => {
  const { drive } = context.unitInfo;
  const { vendor, product, revision, serial } = modelOf(drive);
  const type = isCdRom(drive) ? DG.CDROM : DG.DIRECT_ACCESS;
  const page = cdb.getUint8(2);
  const send = (...bytes: number[]): CommandPlan =>
    reply(context, command, Uint8Array.of(type, ...bytes), cdb.getUint16(3));
  if (cdb.getUint8(1) & INQUIRY.vitalData) {
    failUnless(page === PAGE.LIST || page === PAGE.SERIAL, SENSE.INVALID_FIELD_IN_CDB);
    const contents = page === PAGE.LIST ? Object.values(PAGE) : encodeLatin1(serial);
    return send(page, 0, contents.length, ...contents);
  }
  failUnless(page === 0, SENSE.INVALID_FIELD_IN_CDB);
  const names = encodeLatin1(vendor.padEnd(8) + product.padEnd(16) + revision.padEnd(4));
  const removable = isCdRom(drive) ? INQUIRY.removable : 0;
  return send(removable, INQUIRY.version, INQUIRY.format, INQUIRY.extraLength, 0, 0, 0, ...names);
};

/** A block count of all ones means that the disk is too large for this command. */
const readCapacity10: ScsiOperation = (context, command) => {
  requireMedium(context);
  const data = new Uint8Array(8);
  viewOf(data).setUint32(0, Math.min(totalSectors(context.geometry) - 1, 2 ** 32 - 1));
  viewOf(data).setUint32(4, context.geometry.sectorSize);
  return reply(context, command, data);
};

const readCapacity16: ScsiOperation = (context, command, cdb) => {
  const action = cdb.getUint8(1) & CAPACITY_16.actionMask;
  failUnless(action === CAPACITY_16.action, SENSE.INVALID_FIELD_IN_CDB);
  requireMedium(context);
  const data = new Uint8Array(CAPACITY_16.size);
  UQUAD.write(memoryOf(data), 0, totalSectors(context.geometry) - 1);
  viewOf(data).setUint32(UQUAD.size, context.geometry.sectorSize);
  return reply(context, command, data, cdb.getUint32(10));
};

/** Decodes the first block and the block count, whose positions depend on the command's length. */
function blocksIn(cdb: DataView): [first: number, count: number] {
  if (cdb.byteLength === 6) return [cdb.getUint32(0) & 0x1fffff, cdb.getUint8(4) || 256];
  if (cdb.byteLength === 10) return [cdb.getUint32(2), cdb.getUint16(7)];
  if (cdb.byteLength === 12) return [cdb.getUint32(2), cdb.getUint32(6)];
  return [Number(cdb.getBigUint64(2)), cdb.getUint32(10)];
}

function readOrWrite(isWrite: boolean): ScsiOperation {
  return (context, command, cdb) => {
    const [first, count] = blocksIn(cdb);
    requireMedium(context);
    failUnless(!(isWrite && context.medium.isProtected), SENSE.WRITE_PROTECTED);
    failUnless(
      first + Math.max(count, 1) <= totalSectors(context.geometry),
      SENSE.BLOCK_OUT_OF_RANGE,
    );
    if (count * context.geometry.sectorSize > command.scsi_Length)
      throw new DeviceError(HFERR.Phase);
    const range = { first, count, address: command.scsi_Data, isWrite };
    const plan = transfer(context, range, (bytes) => (command.scsi_Actual = bytes));
    const failure = isWrite ? SENSE.WRITE_ERROR : SENSE.UNRECOVERED_READ_ERROR;
    return { ...plan, finish: () => failUnless(errorOf(plan.finish) === 0, failure) };
  };
}

const startStopUnit: ScsiOperation = (context, _, cdb) => {
  const flags = cdb.getUint8(4);
  const starts = (flags & START_STOP.start) !== 0;
  if (flags >> 4) {
    const mode = POWER_CONDITIONS[flags >> 4];
    failUnless(mode, SENSE.INVALID_FIELD_IN_CDB);
    return changePower(context, mode);
  }
  const plan = changePower(context, starts ? 'active' : 'standby');
  if (!(flags & START_STOP.loadEject)) {
    if (starts) requireMedium(context);
    return plan;
  }
  failUnless(isCdRom(context.unitInfo.drive), SENSE.INVALID_FIELD_IN_CDB);
  failUnless(starts || !context.drive.isLocked, SENSE.REMOVAL_PREVENTED);
  const finish = (): void => {
    failUnless(tryEjectOrLoad(context, starts), SENSE.MEDIUM_NOT_PRESENT);
    plan.finish();
  };
  return { ...plan, finish };
};

const preventAllow: ScsiOperation = (context, _, cdb) => {
  const isLocked = (cdb.getUint8(4) & PREVENT_REMOVAL) !== 0;
  return { micros: 0, finish: () => context.changeDrive({ isLocked }) };
};

const [read, write] = [readOrWrite(false), readOrWrite(true)];

const OPERATIONS: Readonly<Record<number, ScsiOperation>> = {
  [SCSI.TEST_UNIT_READY]: requireMedium,
  [SCSI.REQUEST_SENSE]: (context, command, cdb) =>
    reply(context, command, senseData(context.drive.sense), cdb.getUint8(4)),
  [SCSI.INQUIRY]: inquiry,
  [SCSI.START_STOP_UNIT]: startStopUnit,
  [SCSI.PREVENT_ALLOW_MEDIUM_REMOVAL]: preventAllow,
  [SCSI.MODE_SENSE_6]: modeSense,
  [SCSI.MODE_SENSE_10]: modeSense,
  [SCSI.READ_TOC]: readToc,
  [SCSI.READ_CAPACITY_10]: readCapacity10,
  [SCSI.READ_CAPACITY_16]: readCapacity16,
  [SCSI.READ_6]: read,
  [SCSI.READ_10]: read,
  [SCSI.READ_12]: read,
  [SCSI.READ_16]: read,
  [SCSI.WRITE_6]: write,
  [SCSI.WRITE_10]: write,
  [SCSI.WRITE_12]: write,
  [SCSI.WRITE_16]: write,
  // The drives write through, so there is never anything in their caches.
  [SCSI.SYNCHRONIZE_CACHE_10]: requireMedium,
  [SCSI.SYNCHRONIZE_CACHE_16]: requireMedium,
};

/**
 * Throws a CheckCondition if the drive refuses the command. The plan's `finish` may throw one too.
 */
export function planOperation(
  context: RequestContext,
  command: SCSICmd,
  cdb: DataView,
): CommandPlan {
  const operation = OPERATIONS[cdb.getUint8(0)];
  failUnless(operation, SENSE.INVALID_OPERATION_CODE);
  return operation(context, command, cdb);
}
