/** The tags and error codes of diskio.library. */
import { TAG } from '../utility';

/** These are the tags of Setup. */
export const DIOS = {
  Cache: TAG.USER + 1,
  WriteCache: TAG.USER + 2,
  Inhibit: TAG.USER + 3,
  DOSType: TAG.USER + 4,
  DOSTypeMask: TAG.USER + 5,
  Error: TAG.USER + 6,
  ReadOnly: TAG.USER + 7,
} as const;

/** These are the tags of Query. The data of each points to where the answer goes. */
export const DIOQ = {
  DiskPresent: TAG.USER + 1,
  WriteProtected: TAG.USER + 2,
  DiskValid: TAG.USER + 3,
  TotalSectors: TAG.USER + 4,
  BytesPerSector: TAG.USER + 5,
  SectorShift: TAG.USER + 6,
  SectorMask: TAG.USER + 7,
  TotalBytes: TAG.USER + 8,
  DOSDevName: TAG.USER + 9,
} as const;

/** Any other result is a device's io_Error, which is negative or at least 20. */
export const DIO_ERROR = {
  UNSPECIFIED: 1,
  NOMEM: 2,
  GETFSD: 3,
  DOSTYPE: 4,
  INHIBIT: 5,
  OPENDEVICE: 6,
  OUTOFBOUNDS: 8,
  READONLY: 9,
} as const;
