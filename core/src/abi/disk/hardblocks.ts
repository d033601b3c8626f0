/** devices/hardblocks.h: the partition table of a hard disk, as far as mounting needs it. */
import { DosEnvec, NodeFields } from '../dos/filehandler';
import { embedded, struct } from '../struct';
import { array, LONG, MASK, UBYTE, ULONG } from '../types';

export const IDNAME = {
  RIGIDDISK: 0x5244534b,
  PARTITION: 0x50415254,
  FILESYSHEADER: 0x46534844,
  LOADSEG: 0x4c534547,
} as const;
/** The rigid disk block lies within this many blocks of the start of the disk. */
export const RDB_LOCATION_LIMIT = 16;
export const END_OF_BLOCKS = 0xffffffff;
export const PBFF = { BOOTABLE: 1 << 0, NOMOUNT: 1 << 1 } as const;

/** Each of these blocks starts with this header. Its first `summedLongs` longs add up to zero. */
export class HardBlock extends struct('HardBlock', {
  id: MASK,
  summedLongs: ULONG,
  chkSum: LONG,
  hostID: ULONG,
}) {}

/** The blocks of every list start so. In a LoadSegBlock, a part of a load file follows. */
export class LinkedBlock extends struct('LinkedBlock', {
  header: embedded(HardBlock),
  next: ULONG,
}) {}

export class RigidDiskBlock extends struct('RigidDiskBlock', {
  rdb_Header: embedded(HardBlock),
  rdb_BlockBytes: ULONG,
  rdb_Flags: MASK,
  rdb_BadBlockList: ULONG,
  rdb_PartitionList: ULONG,
  rdb_FileSysHeaderList: ULONG,
}) {}

export class PartitionBlock extends struct('PartitionBlock', {
  pb_Header: embedded(HardBlock),
  pb_Next: ULONG,
  pb_Flags: MASK,
  pb_Reserved1: array(ULONG, 2),
  pb_DevFlags: MASK,
  /** The name is a BCPL string. */
  pb_DriveName: array(UBYTE, 32),
  pb_Reserved2: array(ULONG, 15),
  pb_Environment: embedded(DosEnvec),
}) {}

export class FileSysHeaderBlock extends struct('FileSysHeaderBlock', {
  fhb_Header: embedded(HardBlock),
  fhb_Next: ULONG,
  fhb_Flags: MASK,
  fhb_Reserved1: array(ULONG, 2),
  fhb_DosType: MASK,
  fhb_Version: MASK,
  fhb_PatchFlags: MASK,
  /** Here dn_SegList is the number of the first LoadSegBlock. */
  fhb_Node: embedded(NodeFields),
}) {}
