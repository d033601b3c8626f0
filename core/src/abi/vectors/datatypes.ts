/** datatypes.library and amigaguide.library V40. A function that needs an object has only a name. */
import { APTR, LONG, STRPTR, ULONG } from '../types';
import { DOS_ZERO, IF_ZERO } from './failure';
import { namesOnly } from './named';
import { a0, a1, d0, fn, tagsOf, VOID } from './vector';

export const DTA = { SourceType: 0x80001065 } as const;
export const DTST = { RAM: 1, FILE: 2, CLIPBOARD: 3, HOTLINK: 4 } as const;
export const DTERROR = { UNKNOWN_DATATYPE: 2000 } as const;
export const HTERR = { NOT_ENOUGH_MEMORY: 100, CANT_OPEN_DATABASE: 101 } as const;

const OPENS = { fails: DOS_ZERO, context: 'process' } as const;

export const DATATYPES_VECTORS = {
  ...namesOnly(`
    - - - - - SetDTAttrsA GetDTAttrsA AddDTObject RefreshDTObjectA DoAsyncLayout DoDTMethodA
    RemoveDTObject GetDTMethods GetDTTriggerMethods PrintDTObjectA ObtainDTDrawInfoA DrawDTObjectA
    ReleaseDTDrawInfo
  `),
  ObtainDataTypeA: fn(-36, APTR, d0('type', ULONG), a0('handle', APTR)).with(OPENS),
  ReleaseDataType: fn(-42, VOID, a0('dt', APTR)),
  NewDTObjectA: fn(-48, APTR, d0('name', APTR), a0('attrs', tagsOf(DTA))).with(OPENS),
  DisposeDTObject: fn(-54, VOID, a0('object', APTR)),
  GetDTString: fn(-138, STRPTR, d0('id', ULONG)),
};

export const AMIGAGUIDE_VECTORS = {
  ...namesOnly(`
    - LockAmigaGuideBase UnlockAmigaGuideBase - - - - AmigaGuideSignal GetAmigaGuideMsg
    ReplyAmigaGuideMsg SetAmigaGuideContextA SendAmigaGuideContextA SendAmigaGuideCmdA
    SetAmigaGuideAttrsA GetAmigaGuideAttr - - - - RemoveAmigaGuideHostA
  `),
  OpenAmigaGuideA: fn(-54, APTR, a0('nag', APTR), a1('attrs', tagsOf())).with(OPENS),
  OpenAmigaGuideAsyncA: fn(-60, APTR, a0('nag', APTR)).with(OPENS),
  CloseAmigaGuide: fn(-66, VOID, a0('handle', APTR)),
  LoadXRef: fn(-126, LONG, a1('name', STRPTR)).with(OPENS),
  ExpungeXRef: fn(-132, VOID),
  AddAmigaGuideHostA: fn(-138, APTR, a0('hook', APTR), d0('name', STRPTR)).with({ fails: IF_ZERO }),
  GetAmigaGuideString: fn(-210, STRPTR, d0('id', LONG)),
};
