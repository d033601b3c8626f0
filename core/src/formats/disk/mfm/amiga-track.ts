/** The Amiga's track format. Each field has its odd bits first, and then its even ones. */
import { TD_LABELSIZE, TD_SECTOR, TDERR } from '../../../abi/disk/trackdisk';
import { AMIGA_DD } from '../recognise';
import {
  bytesAt,
  collectSectors,
  findSyncRuns,
  type Sector,
  type TrackAddress,
  type TrackCoding,
  TrackWriter,
} from './track';

/** One revolution of a double-density disk holds this many MFM bytes on a PAL machine. */
const REVOLUTION = 12668;
const DATA_BITS = 0x55;
const FORMAT_1_0 = 0xff;
const LONG = 4;
/** These fields follow the sync words. Their sizes are in bytes before MFM coding. */
const FIELDS = { info: LONG, label: TD_LABELSIZE, headerSum: LONG, dataSum: LONG, data: TD_SECTOR };
type Fields = Record<keyof typeof FIELDS, Uint8Array>;
const NAMES = Object.keys(FIELDS) as (keyof Fields)[];

function trackNumber({ cylinder, head }: TrackAddress): number {
  return cylinder * AMIGA_DD.heads + head;
}

/** Computes the exclusive or of the MFM-coded longs, without their clock bits. */
function checksum(...fields: Uint8Array[]): Uint8Array {
  const sum = new Uint8Array(LONG);
  for (const field of fields) {
    field.forEach((byte, at) => {
      sum[at % LONG] = (sum[at % LONG] ?? 0) ^ ((byte ^ (byte >> 1)) & DATA_BITS);
    });
  }
  return sum;
}

function encode(where: TrackAddress, sectors: readonly Sector[]): Uint8Array {
  const track = new TrackWriter(REVOLUTION * Math.ceil(sectors.length / AMIGA_DD.trackSectors));
  sectors.forEach(({ data, label = new Uint8Array(TD_LABELSIZE), error }, index) => {
    const info = Uint8Array.of(FORMAT_1_0, trackNumber(where), index, sectors.length - index);
    const dataSum = checksum(data).map((byte) => (error ? byte ^ DATA_BITS : byte));
    const fields: Fields = { info, label, headerSum: checksum(info, label), dataSum, data };
    for (let count = 0; count < LONG; count++) track.cells(0);
    track.sync();
    track.sync();
    for (const name of NAMES) {
      for (const byte of fields[name]) track.cells((byte >> 1) & DATA_BITS);
      for (const byte of fields[name]) track.cells(byte & DATA_BITS);
    }
  });
  return track.finish();
}

function fieldsAt(raw: Uint8Array, bit: number): Fields {
  const entries = NAMES.map((name) => {
    const size = FIELDS[name];
    const coded = bytesAt(raw, bit, 2 * size).map((byte) => byte & DATA_BITS);
    bit += coded.length * 8;
    return [name, coded.slice(size).map((even, at) => even | ((coded[at] ?? 0) << 1))];
  });
  return Object.fromEntries(entries) as Fields;
}

function decode(where: TrackAddress, count: number, raw: Uint8Array): Sector[] {
  const matches = (sum: Uint8Array, ...fields: Uint8Array[]): boolean =>
    checksum(...fields).join() === sum.join();
  const found: [number, Sector][] = [];
  let headerError: number | undefined;
  for (const bit of findSyncRuns(raw)) {
    const { info, label, headerSum, dataSum, data } = fieldsAt(raw, bit);
    const [format, track, index = count] = info;
    if (!matches(headerSum, info, label)) headerError = TDERR.BadHdrSum;
    else if (format !== FORMAT_1_0 || track !== trackNumber(where) || index >= count)
      headerError = TDERR.BadSecHdr;
    else found.push([index, { data, label, error: matches(dataSum, data) ? 0 : TDERR.BadSecSum }]);
  }
  return collectSectors(count, found, headerError);
}

export const AMIGA_TRACK: TrackCoding = { encode, decode };
