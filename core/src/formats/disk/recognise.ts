/** Recognises the kind and geometry of a disk image, or says why a file is not one. */
import { TD_SECTOR } from '../../abi/disk/trackdisk';
import { decodeLatin1 } from '../../abi/memory';
import { FormatError, unlessDamaged } from '../format-error';
import { type ImageSource, viewOf } from './image-source';
import { fitsOnPcTrack } from './mfm/pc-track';
import { MAX_IMAGE_SIZE } from './patches';

export type DriveKind = 'floppy' | 'hard disk' | 'cd-rom';

export interface Geometry {
  readonly cylinders: number;
  readonly heads: number;
  readonly trackSectors: number;
  readonly sectorSize: number;
}

export interface DiskFormat extends Geometry {
  readonly kind: 'amiga floppy' | 'pc floppy' | 'hard disk' | 'cd-rom';
}

export const CD_SECTOR = 2048;
const RAW_CD_SECTOR = 2352;
const ISO_MARK = { offset: 16 * CD_SECTOR + 1, text: 'CD001' };
/** Some copiers also save the cylinders beyond the 80 that a file system uses. */
const MAX_CYLINDERS = 84;
/** A PC boot sector's BIOS parameter block has little-endian words at these offsets. */
const BPB = { sectorSize: 11, trackSectors: 24, heads: 26, end: 28 } as const;

export function floppyGeometry(cylinders: number, heads: number, trackSectors: number): Geometry {
  return { cylinders, heads, trackSectors, sectorSize: TD_SECTOR };
}

export const AMIGA_DD = floppyGeometry(80, 2, 11);
export const AMIGA_HD = floppyGeometry(80, 2, 22);
export const PC_DD = floppyGeometry(80, 2, 9);
const PC_GEOMETRIES = [
  ...[8, 9].flatMap((sectors) => [floppyGeometry(40, 1, sectors), floppyGeometry(40, 2, sectors)]),
  ...[8, 9, 10, 15, 18, 21].map((sectors) => floppyGeometry(80, 2, sectors)),
];

const RAW_TRACKS = 'which holds raw tracks; convert it to a plain ADF first';
const CONTAINERS: readonly (readonly [start: string, description: string])[] = [
  ['DMS!', 'it is a DMS archive; unpack it to an ADF first, as with xdms'],
  ['UAE--ADF', `it is an extended ADF, ${RAW_TRACKS}`],
  ['UAE-1ADF', `it is an extended ADF, ${RAW_TRACKS}`],
  ['CAPS\0', `it is an IPF file, ${RAW_TRACKS}`],
  ['HXCPICFE', `it is an HFE file, ${RAW_TRACKS}`],
  ['PK\x03\x04', 'it is a ZIP archive; unpack it first'],
  ['\x1f\x8b\x08', 'it is compressed with gzip, as an ADZ is; unpack it first'],
];

export function totalSectors({ cylinders, heads, trackSectors }: Geometry): number {
  return cylinders * heads * trackSectors;
}

export function totalBytes(geometry: Geometry): number {
  return totalSectors(geometry) * geometry.sectorSize;
}

/** Returns whether a floppy drive could hold a PC disk of this geometry. */
export function isPcGeometry({ cylinders, heads, trackSectors, sectorSize }: Geometry): boolean {
  const isWithin = (value: number, most: number): boolean => value >= 1 && value <= most;
  return (
    isWithin(cylinders, MAX_CYLINDERS) &&
    isWithin(heads, 2) &&
    trackSectors >= 1 &&
    fitsOnPcTrack(trackSectors, sectorSize)
  );
}

function textAt(source: ImageSource, offset: number, length: number): string {
  return offset + length <= source.size ? decodeLatin1(source.read(offset, length)) : '';
}

/** Returns how many cylinders of this shape the image has, or null if its size does not fit. */
function cylindersOf({ size }: ImageSource, shape: Geometry): number | null {
  const cylinders = size / totalBytes({ ...shape, cylinders: 1 });
  const fits = cylinders >= shape.cylinders && cylinders <= MAX_CYLINDERS;
  return fits && Number.isInteger(cylinders) ? cylinders : null;
}

function geometryInBootSector(source: ImageSource): Geometry | undefined {
  const boot = viewOf(source.read(0, Math.min(source.size, BPB.end)));
  if (boot.byteLength < BPB.end || boot.getUint16(BPB.sectorSize, true) !== TD_SECTOR) return;
  const shape = floppyGeometry(
    40,
    boot.getUint16(BPB.heads, true),
    boot.getUint16(BPB.trackSectors, true),
  );
  const cylinders = cylindersOf(source, shape);
  return cylinders && isPcGeometry(shape) ? { ...shape, cylinders } : undefined;
}

function recogniseFloppy(source: ImageSource): DiskFormat {
  const { size } = source;
  const amiga = [AMIGA_DD, AMIGA_HD].find((each) => cylindersOf(source, each));
  if (amiga) return { ...amiga, kind: 'amiga floppy' };
  // An ADF that is cut short may happen to have the size of a PC disk.
  const pc =
    textAt(source, 0, 3) === 'DOS'
      ? undefined
      : (geometryInBootSector(source) ?? PC_GEOMETRIES.find((each) => totalBytes(each) === size));
  if (pc) return { ...pc, kind: 'pc floppy' };
  const sizes = `an ADF has ${totalBytes(AMIGA_DD)}, or ${totalBytes(AMIGA_HD)} at high density`;
  throw new FormatError(
    size < totalBytes(AMIGA_HD)
      ? `the image is too short, or cut off: it has ${size} bytes, and ${sizes}`
      : `the image is too large for a floppy disk: it has ${size} bytes, and ${sizes}`,
  );
}

function largestDivisor(value: number, limit: number): number {
  while (value % limit !== 0) limit--;
  return limit;
}

/**
 * Hard disks and CDs have no true geometry. This makes one up that is within ATA's limits and
 * covers every sector.
 */
function recogniseSectors({ size }: ImageSource, kind: 'hard disk' | 'cd-rom'): DiskFormat {
  const sectorSize = kind === 'cd-rom' ? CD_SECTOR : TD_SECTOR;
  const sectors = size / sectorSize;
  if (size > MAX_IMAGE_SIZE) throw new FormatError('the image is larger than 512 terabytes');
  if (!Number.isInteger(sectors)) {
    throw new FormatError(
      kind === 'cd-rom' && size % RAW_CD_SECTOR === 0
        ? `it seems to have raw sectors of ${RAW_CD_SECTOR} bytes; convert it to an ISO first`
        : `the image is cut short: ${size} bytes are not whole sectors of ${sectorSize}`,
    );
  }
  const trackSectors = kind === 'cd-rom' ? 1 : largestDivisor(sectors, 63);
  const heads = kind === 'cd-rom' ? 1 : largestDivisor(sectors / trackSectors, 16);
  return { kind, cylinders: sectors / trackSectors / heads, heads, trackSectors, sectorSize };
}

function refuseContainers(source: ImageSource): void {
  if (source.size === 0) throw new FormatError('the file is empty');
  const start = textAt(source, 0, Math.min(source.size, 16));
  const container = CONTAINERS.find(([signature]) => start.startsWith(signature));
  if (container) throw new FormatError(container[1]);
}

/** Throws a FormatError if the image cannot go in such a drive. */
export function recognise(source: ImageSource, drive: DriveKind): DiskFormat {
  refuseContainers(source);
  return drive === 'floppy' ? recogniseFloppy(source) : recogniseSectors(source, drive);
}

/**
 * Guesses the kind of drive that a file is meant for, from its name or else its contents. Returns
 * null if it does not seem to be a disk image. `recognise` may still refuse it.
 */
export function guessDriveKind(source: ImageSource): DriveKind | null {
  if (/\.(adf|adz|dms|ipf|hfe)$/i.test(source.name)) return 'floppy';
  if (/\.hd[fz]$/i.test(source.name)) return 'hard disk';
  if (/\.iso$/i.test(source.name)) return 'cd-rom';
  const byContents = (): DriveKind | null => {
    if (textAt(source, ISO_MARK.offset, ISO_MARK.text.length) === ISO_MARK.text) return 'cd-rom';
    const start = textAt(source, 0, 4);
    const looksLikeFloppy =
      start.startsWith('DOS') ||
      /\.(im[ag]|st)$/i.test(source.name) ||
      geometryInBootSector(source);
    if (start === 'DMS!' || (looksLikeFloppy && unlessDamaged(() => recogniseFloppy(source))))
      return 'floppy';
    const isHardFile = start.startsWith('DOS') && source.size % TD_SECTOR === 0;
    return start === 'RDSK' || isHardFile ? 'hard disk' : null;
  };
  return unlessDamaged(byContents) ?? null;
}
