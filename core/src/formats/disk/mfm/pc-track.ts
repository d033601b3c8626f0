/** The IBM track format. Each sector is an ID record and a data record, with gaps between. */
import { TD_SECTOR, TDERR } from '../../../abi/disk/trackdisk';
import {
  bytesAt,
  collectSectors,
  findSyncRuns,
  type Sector,
  type TrackAddress,
  type TrackCoding,
  TrackWriter,
} from './track';

/** A double-density track holds this many bytes before MFM coding, and a high-density one twice. */
const REVOLUTION = 6250;
const MARK = { ID: 0xfe, DATA: 0xfb } as const;
/** A sync word decodes to $A1. Three of them start a record, and are included in its CRC. */
const SYNC_BYTES = [0xa1, 0xa1, 0xa1];
/** An ID record gives the sector's size as an index into this. */
const SECTOR_SIZES = [128, 256, 512, 1024, 2048, 4096, 8192];
export const MAX_SECTOR_NUMBER = 255;
const ID_SIZE = 4;
const CRC_SIZE = 2;
const CRC_POLYNOMIAL = 0x1021;
const GAP_BYTE = 0x4e;
const GAP = { afterIndex: 80, afterId: 22, afterData: 84, zeros: 12 } as const;
const RECORD_OVERHEAD = GAP.zeros + SYNC_BYTES.length + 1 + CRC_SIZE;
const SECTOR_OVERHEAD = 2 * RECORD_OVERHEAD + ID_SIZE + GAP.afterId;

function lengthNeeded(count: number, sectorSize: number): number {
  return GAP.afterIndex + count * (SECTOR_OVERHEAD + sectorSize);
}

export function fitsOnPcTrack(count: number, sectorSize: number): boolean {
  return SECTOR_SIZES.includes(sectorSize) && lengthNeeded(count, sectorSize) <= 2 * REVOLUTION;
}

/** Computes the CRC, which is zero for an intact record that ends with its own CRC. */
function crcOf(record: Iterable<number>): number {
  let crc = 0xffff;
  for (const byte of [...SYNC_BYTES, ...record]) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++)
      crc = ((crc << 1) ^ (crc >> 15 ? CRC_POLYNOMIAL : 0)) & 0xffff;
  }
  return crc;
}

function spreadBits(nibble: number): number {
  return (nibble & 1) | ((nibble & 2) << 1) | ((nibble & 4) << 2) | ((nibble & 8) << 3);
}

function gatherBits(cells = 0): number {
  return (cells & 1) | ((cells >> 1) & 2) | ((cells >> 2) & 4) | ((cells >> 3) & 8);
}

function encode(where: TrackAddress, sectors: readonly Sector[]): Uint8Array {
  const { cylinder, head, sectorSize = TD_SECTOR, origin = 0 } = where;
  const needed = lengthNeeded(sectors.length, sectorSize);
  const length = REVOLUTION * (needed > REVOLUTION ? 2 : 1);
  const room = Math.floor((length - needed) / sectors.length);
  const track = new TrackWriter(2 * length);
  const put = (bytes: Iterable<number>): void => {
    for (const byte of bytes)
      for (const nibble of [byte >> 4, byte]) track.cells(spreadBits(nibble));
  };
  const gap = (size: number): void => put(new Uint8Array(size).fill(GAP_BYTE));
  const record = (bytes: number[], isDamaged: boolean): void => {
    const crc = crcOf(bytes) ^ Number(isDamaged);
    put(new Uint8Array(GAP.zeros));
    SYNC_BYTES.forEach(() => track.sync());
    put([...bytes, crc >> 8, crc & 0xff]);
  };
  gap(GAP.afterIndex);
  sectors.forEach(({ data, error }, index) => {
    record([MARK.ID, cylinder, head, origin + index + 1, SECTOR_SIZES.indexOf(sectorSize)], false);
    gap(GAP.afterId);
    record([MARK.DATA, ...data], error !== 0);
    gap(Math.min(room, GAP.afterData));
  });
  return track.finish();
}

/** Decodes a record: its mark, `size` bytes and its CRC. */
function recordAt(raw: Uint8Array, bit: number, size: number): Uint8Array {
  const coded = bytesAt(raw, bit, 2 * (1 + size + CRC_SIZE));
  const byteAt = (at: number): number =>
    (gatherBits(coded[2 * at]) << 4) | gatherBits(coded[2 * at + 1]);
  return new Uint8Array(coded.length / 2).map((_, at) => byteAt(at));
}

function decode(where: TrackAddress, count: number, raw: Uint8Array): Sector[] {
  const { sectorSize = TD_SECTOR, origin = 0 } = where;
  const found: [number, Sector][] = [];
  let headerError: number | undefined;
  findSyncRuns(raw).forEach((bit, position, runs) => {
    const id = recordAt(raw, bit, ID_SIZE);
    const [mark, cylinder, , number = 0, sizeCode = 0] = id;
    if (mark !== MARK.ID) return;
    const record = recordAt(raw, runs[(position + 1) % runs.length] ?? 0, sectorSize);
    const isGood = record[0] === MARK.DATA && crcOf(record) === 0;
    const sector = { data: record.slice(1, -CRC_SIZE), error: isGood ? 0 : TDERR.BadSecSum };
    if (crcOf(id) !== 0) headerError = TDERR.BadHdrSum;
    else if (cylinder !== where.cylinder || SECTOR_SIZES[sizeCode] !== sectorSize)
      headerError = TDERR.BadSecHdr;
    else found.push([number - origin - 1, sector]);
  });
  return collectSectors(count, found, headerError);
}

export const PC_TRACK: TrackCoding = { encode, decode };
