/** dos/filehandler.h: how a DOS device says where its partition lies. */
import { bptr, struct } from '../struct';
import { APTR, BPTR, BSTR, LONG, MASK, ULONG } from '../types';

const ENVIRONMENT = {
  /** The number of longs that follow. */
  de_TableSize: ULONG,
  /** The block size is in longs. */
  de_SizeBlock: ULONG,
  de_SecOrg: ULONG,
  de_Surfaces: ULONG,
  de_SectorPerBlock: ULONG,
  de_BlocksPerTrack: ULONG,
  de_Reserved: ULONG,
  de_PreAlloc: ULONG,
  de_Interleave: ULONG,
  de_LowCyl: ULONG,
  de_HighCyl: ULONG,
  de_NumBuffers: ULONG,
  de_BufMemType: MASK,
  de_MaxTransfer: MASK,
  de_Mask: MASK,
  de_BootPri: LONG,
  de_DosType: MASK,
};

export class DosEnvec extends struct('DosEnvec', ENVIRONMENT) {}

/** A DosEnvec as plain data. */
export type Environment = Readonly<Record<keyof typeof ENVIRONMENT, number>>;

/** Returns whether a DosEnvec is long enough to have a field. */
export function hasField(envec: DosEnvec, field: keyof Environment): boolean {
  return envec.de_TableSize * ULONG.size >= DosEnvec.offsets[field];
}

/** Returns the fields that a DosEnvec is long enough to have, apart from its length. */
export function environmentIn(envec: DosEnvec): Partial<Environment> {
  const fields = (Object.keys(ENVIRONMENT) as (keyof Environment)[]).filter(
    (field) => field !== 'de_TableSize' && hasField(envec, field),
  );
  return Object.fromEntries(fields.map((field) => [field, envec[field]]));
}

export class FileSysStartupMsg extends struct('FileSysStartupMsg', {
  fssm_Unit: ULONG,
  fssm_Device: BSTR,
  fssm_Environ: bptr(() => DosEnvec),
  fssm_Flags: MASK,
}) {}

/** These are the fields of a DeviceNode from dn_Type on, which a file system may have patched. */
export class NodeFields extends struct('DeviceNodeFields', {
  dn_Type: ULONG,
  dn_Task: APTR,
  dn_Lock: BPTR,
  dn_Handler: BSTR,
  dn_StackSize: ULONG,
  dn_Priority: LONG,
  dn_Startup: BPTR,
  dn_SegList: BPTR,
  dn_GlobalVec: BPTR,
}) {}

/** This dn_GlobalVec says that a handler is not written in BCPL. */
export const NO_GLOBAL_VECTOR = -1;
