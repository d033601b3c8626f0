/** datatypes.library and amigaguide.library V40. Only the arguments that matter here are declared. */
import { GuideSession } from '../amigaguide';
import { hex } from '../memory';
import { blockResource, madeBy } from '../rules/handles';
import { badArgument, type Breach, type CallSite } from '../rules/rule';
import { pointer } from '../struct';
import { APTR, BOOL, LONG, STRPTR, ULONG } from '../types';
import { DOS_ZERO, IF_ZERO } from './failure';
import { a0, a1, a2, d0, fn, tagsOf, unchecked, VOID } from './vector';

export const DTA = { SourceType: 0x80001065 } as const;
export const DTST = { RAM: 1, FILE: 2, CLIPBOARD: 3, HOTLINK: 4 } as const;
export const DTERROR = { UNKNOWN_DATATYPE: 2000 } as const;
export const HTERR = { NOT_ENOUGH_MEMORY: 100, CANT_OPEN_DATABASE: 101 } as const;

const OPENS = { fails: DOS_ZERO, context: 'process' } as const;

/** Every call that would make an object or a host fails, so only null can be right. */
function isNull(_: CallSite, handle: number): Breach | null {
  return handle
    ? badArgument(`was given ${hex(handle)}, which this library has not handed out`, handle)
    : null;
}

const ON_HANDLE = { rules: [isNull] };
const object = a0('object', APTR);
const handle = a0('handle', APTR);

export const DATATYPES_VECTORS = {
  ObtainDataTypeA: fn(-36, APTR, d0('type', ULONG), a0('handle', APTR)).with(OPENS),
  ReleaseDataType: fn(-42, VOID, a0('dt', APTR)),
  NewDTObjectA: fn(-48, APTR, d0('name', APTR), a0('attrs', tagsOf(DTA))).with(OPENS),
  DisposeDTObject: fn(-54, VOID, object),
  SetDTAttrsA: fn(-60, ULONG, object).with(ON_HANDLE),
  GetDTAttrsA: fn(-66, ULONG, object).with(ON_HANDLE),
  AddDTObject: fn(-72, LONG, a2('object', APTR)).with(ON_HANDLE),
  RefreshDTObjectA: fn(-78, VOID, object).with(ON_HANDLE),
  DoAsyncLayout: fn(-84, ULONG, object).with(ON_HANDLE),
  DoDTMethodA: fn(-90, ULONG, object).with(ON_HANDLE),
  RemoveDTObject: fn(-96, LONG, a1('object', APTR)).with(ON_HANDLE),
  GetDTMethods: fn(-102, APTR, object).with(ON_HANDLE),
  GetDTTriggerMethods: fn(-108, APTR, object).with(ON_HANDLE),
  PrintDTObjectA: fn(-114, ULONG, object).with(ON_HANDLE),
  ObtainDTDrawInfoA: fn(-120, APTR, object).with(ON_HANDLE),
  DrawDTObjectA: fn(-126, LONG, a1('object', APTR)).with(ON_HANDLE),
  ReleaseDTDrawInfo: fn(-132, VOID, object).with(ON_HANDLE),
  GetDTString: fn(-138, STRPTR, d0('id', ULONG)),
};

export const GUIDE_SESSION = blockResource('AmigaGuide session', 'closed');
const session = a0(
  'handle',
  pointer(() => GuideSession),
);
const ON_SESSION = { rules: [madeBy('OpenAmigaGuideAsyncA')] };

export const AMIGAGUIDE_VECTORS = {
  LockAmigaGuideBase: fn(-36, LONG, session).with(ON_SESSION),
  UnlockAmigaGuideBase: fn(-42, VOID, d0('key', unchecked(LONG))),
  OpenAmigaGuideA: fn(-54, APTR, a0('nag', APTR), a1('attrs', tagsOf())).with(OPENS),
  OpenAmigaGuideAsyncA: fn(-60, APTR, a0('nag', APTR)).with({
    ...OPENS,
    sweep: { result: 0 },
    acquires: GUIDE_SESSION,
  }),
  CloseAmigaGuide: fn(-66, VOID, session).with({ releases: GUIDE_SESSION }),
  AmigaGuideSignal: fn(-72, ULONG, session).with(ON_SESSION),
  GetAmigaGuideMsg: fn(-78, APTR, session).with(ON_SESSION),
  ReplyAmigaGuideMsg: fn(-84, VOID, a0('msg', APTR)),
  SetAmigaGuideContextA: fn(-90, BOOL, session).with(ON_SESSION),
  SendAmigaGuideContextA: fn(-96, BOOL, session).with(ON_SESSION),
  SendAmigaGuideCmdA: fn(-102, BOOL, session).with(ON_SESSION),
  SetAmigaGuideAttrsA: fn(-108, LONG, session).with(ON_SESSION),
  GetAmigaGuideAttr: fn(-114, LONG, session).with(ON_SESSION),
  LoadXRef: fn(-126, LONG, a1('name', STRPTR)).with(OPENS),
  ExpungeXRef: fn(-132, VOID),
  AddAmigaGuideHostA: fn(-138, APTR, a0('hook', APTR), d0('name', STRPTR)).with({ fails: IF_ZERO }),
  RemoveAmigaGuideHostA: fn(-144, LONG, handle).with(ON_HANDLE),
  GetAmigaGuideString: fn(-210, STRPTR, d0('id', LONG)),
};
