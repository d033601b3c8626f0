/** dos/dosasl.h and dos/exall.h. */
import { embedded, pointer, ref, struct } from '../struct';
import { APTR, BYTE, flagsOf, LONG, MASK, STRPTR, UBYTE, ULONG, UWORD, WORD } from '../types';
import { DateStamp, FileInfoBlock } from './dos';
import { LOCK } from './files';

export const APF = {
  DOWILD: 1,
  ITSWILD: 2,
  DODIR: 4,
  DIDDIR: 8,
  NOMEMERR: 16,
  DirChanged: 64,
  FollowHLinks: 128,
} as const;

/** The tokens of a parsed pattern. */
export const P = {
  ANY: '\x80',
  SINGLE: '\x81',
  ORSTART: '\x82',
  ORNEXT: '\x83',
  OREND: '\x84',
  NOT: '\x85',
  NOTEND: '\x86',
  NOTCLASS: '\x87',
  CLASS: '\x88',
  REPBEG: '\x89',
  REPEND: '\x8a',
} as const;

export class AChain extends struct('AChain', {
  an_Child: APTR,
  an_Parent: APTR,
  an_Lock: LOCK,
  an_Info: embedded(FileInfoBlock),
  an_Flags: BYTE,
  an_String: UBYTE,
}) {}

/** The struct is followed by ap_Buf, which has ap_Strlen bytes. */
export class AnchorPath extends struct('AnchorPath', {
  ap_Base: pointer(() => AChain),
  ap_Current: pointer(() => AChain),
  ap_BreakBits: MASK,
  ap_FoundBreak: MASK,
  ap_Flags: flagsOf(UBYTE, APF),
  ap_Reserved: BYTE,
  ap_Strlen: WORD,
  ap_Info: embedded(FileInfoBlock),
}) {}

export const ED = {
  NAME: 1,
  TYPE: 2,
  SIZE: 3,
  PROTECTION: 4,
  DATE: 5,
  COMMENT: 6,
  OWNER: 7,
} as const;

/** Only the fields up to the type that was asked for exist. */
export class ExAllData extends struct('ExAllData', {
  ed_Next: APTR,
  ed_Name: STRPTR,
  ed_Type: LONG,
  ed_Size: ULONG,
  ed_Prot: MASK,
  ed_Date: embedded(DateStamp),
  ed_Comment: STRPTR,
  ed_OwnerUID: UWORD,
  ed_OwnerGID: UWORD,
}) {}

export class ExAllControl extends struct('ExAllControl', {
  eac_Entries: ULONG,
  eac_LastKey: ULONG,
  eac_MatchString: STRPTR,
  eac_MatchFunc: APTR,
}) {}

export const ANCHOR = ref(() => AnchorPath);
export const EXALL_CONTROL = ref(() => ExAllControl);
