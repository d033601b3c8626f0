/** libraries/configvars.h, configregs.h and expansionbase.h. */
import { DosEnvec } from './dos/filehandler';
import { LIBRARY_HEADER } from './exec/libraries';
import { LIST, NODE } from './exec/lists';
import { SignalSemaphore } from './exec/semaphores';
import { embedded, struct } from './struct';
import { APTR, array, MASK, STRPTR, UBYTE, ULONG, UWORD } from './types';

export const ADNF = { STARTPROC: 1 << 0 } as const;

export class ExpansionRom extends struct('ExpansionRom', {
  er_Type: UBYTE,
  er_Product: UBYTE,
  er_Flags: UBYTE,
  er_Reserved03: UBYTE,
  er_Manufacturer: UWORD,
  er_SerialNumber: ULONG,
  er_InitDiagVec: UWORD,
  er_Reserved0c: array(UBYTE, 4),
}) {}

export class ConfigDev extends struct('ConfigDev', {
  cd_Node: NODE,
  cd_Flags: UBYTE,
  cd_Pad: UBYTE,
  cd_Rom: embedded(ExpansionRom),
  cd_BoardAddr: APTR,
  cd_BoardSize: ULONG,
  cd_SlotAddr: UWORD,
  cd_SlotSize: UWORD,
  cd_Driver: APTR,
  cd_NextCD: APTR,
  cd_Unused: array(ULONG, 4),
}) {}

export class CurrentBinding extends struct('CurrentBinding', {
  cb_ConfigDev: APTR,
  cb_FileName: STRPTR,
  cb_ProductString: STRPTR,
  cb_ToolTypes: APTR,
}) {}

export class BootNode extends struct('BootNode', {
  bn_Node: NODE,
  bn_Flags: UWORD,
  bn_DeviceNode: APTR,
}) {}

/** MakeDosNode takes this. The DosEnvec is as long as its de_TableSize says. */
export class DosNodeParameters extends struct('DosNodeParameters', {
  dosName: STRPTR,
  execName: STRPTR,
  unit: ULONG,
  flags: MASK,
  environment: embedded(DosEnvec),
}) {}

/** Only LibNode, Flags and MountList are public. */
export class ExpansionBase extends struct('ExpansionBase', {
  LibNode: LIBRARY_HEADER,
  Flags: UBYTE,
  eb_Private01: UBYTE,
  eb_Private02: ULONG,
  eb_Private03: ULONG,
  eb_CurrentBinding: embedded(CurrentBinding),
  eb_BoardList: LIST,
  MountList: LIST,
  eb_BindSemaphore: embedded(SignalSemaphore),
}) {}
