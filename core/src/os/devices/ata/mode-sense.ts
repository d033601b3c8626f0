/** MODE SENSE, with the pages of the SCSI-2 and MMC standards. No value can be changed. */
import { SENSE } from '../../../abi/disk/scsi';
import { totalSectors } from '../../../formats/disk/recognise';
import type { RequestContext } from '../disk/request-context';
import { isCdRom, modelOf } from './drive';
import { bigEndian, failUnless, reply, type ScsiOperation } from './scsi-reply';

const PAGE = {
  NONE: 0x00,
  ERROR_RECOVERY: 0x01,
  FORMAT: 0x03,
  GEOMETRY: 0x04,
  CACHING: 0x08,
  CD_PARAMETERS: 0x0d,
  CD_CAPABILITIES: 0x2a,
  ALL: 0x3f,
} as const;
const CONTROL = { CHANGEABLE: 1, SAVED: 3 } as const;
const NO_BLOCK_DESCRIPTOR = 0x08;
const WRITE_PROTECTED = 0x80;
const MEDIUM = { DEFAULT: 0x00, DATA_CD: 0x01, NO_DISC: 0x70 } as const;
const MECHANISM = { CAN_LOCK: 0x01, IS_LOCKED: 0x02, CAN_EJECT: 0x08, TRAY: 0x20 } as const;
const MAX_THREE_BYTES = 0xffffff;

/** A field is its offset in the page, its size and its value. */
type Field = readonly [offset: number, size: number, value: number];
type Page = readonly [code: number, size: number, ...fields: Field[]];

function hardDiskPages({ geometry }: RequestContext): Page[] {
  const { cylinders, heads, trackSectors, sectorSize } = geometry;
  return [
    [PAGE.ERROR_RECOVERY, 12],
    [PAGE.FORMAT, 24, [10, 2, trackSectors], [12, 2, sectorSize]],
    [PAGE.GEOMETRY, 24, [2, 3, Math.min(cylinders, MAX_THREE_BYTES)], [5, 1, heads]],
    [PAGE.CACHING, 12],
  ];
}

function cdRomPages({ drive, unitInfo }: RequestContext): Page[] {
  const { CAN_LOCK, IS_LOCKED, CAN_EJECT, TRAY } = MECHANISM;
  const mechanism = TRAY | CAN_EJECT | CAN_LOCK | (drive.isLocked ? IS_LOCKED : 0);
  const kilobytesPerSecond = Math.floor(modelOf(unitInfo.drive).bytesPerSecond / 1000);
  const speeds = [8, 14].map((offset): Field => [offset, 2, kilobytesPerSecond]);
  const secondsPerMinute: Field = [4, 2, 60];
  const framesPerSecond: Field = [6, 2, 75];
  return [
    [PAGE.ERROR_RECOVERY, 8],
    [PAGE.CD_PARAMETERS, 8, secondsPerMinute, framesPerSecond],
    [PAGE.CD_CAPABILITIES, 20, [6, 1, mechanism], ...speeds],
  ];
}

function encodePage([code, size, ...fields]: Page, hasValues: boolean): number[] {
  const bytes = new Uint8Array(size);
  bytes.set([code, size - 2]);
  for (const [offset, length, value] of hasValues ? fields : [])
    bytes.set(bigEndian(value, length), offset);
  return [...bytes];
}

export const modeSense: ScsiOperation = (context, command, cdb) => {
  const [control, wanted] = [cdb.getUint8(2) >> 6, cdb.getUint8(2) & PAGE.ALL];
  failUnless(control !== CONTROL.SAVED, SENSE.SAVING_NOT_SUPPORTED);
  const isCd = isCdRom(context.unitInfo.drive);
  const pages = (isCd ? cdRomPages : hardDiskPages)(context).filter(
    ([code]) => wanted === code || wanted === PAGE.ALL,
  );
  failUnless(pages.length > 0 || wanted === PAGE.NONE, SENSE.INVALID_FIELD_IN_CDB);

  const { geometry } = context;
  const hasDisk = context.drive.medium !== null;
  const blocks = Math.min(totalSectors(geometry), MAX_THREE_BYTES);
  const descriptor =
    hasDisk && !(cdb.getUint8(1) & NO_BLOCK_DESCRIPTOR)
      ? [...bigEndian(blocks, 4), ...bigEndian(geometry.sectorSize, 4)]
      : [];
  const disc = hasDisk ? MEDIUM.DATA_CD : MEDIUM.NO_DISC;
  const protection = !isCd && hasDisk && context.medium.isProtected ? WRITE_PROTECTED : 0;
  const isShort = cdb.byteLength === 6;
  const contents = [
    ...[isCd ? disc : MEDIUM.DEFAULT, protection],
    ...bigEndian(descriptor.length, isShort ? 1 : 4),
    ...descriptor,
    ...pages.flatMap((page) => encodePage(page, control !== CONTROL.CHANGEABLE)),
  ];
  const data = Uint8Array.of(...bigEndian(contents.length, isShort ? 1 : 2), ...contents);
  return reply(context, command, data, isShort ? cdb.getUint8(4) : cdb.getUint16(7));
};
