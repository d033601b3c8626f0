/** commodities.library V40. */
import {
  BrokerError,
  CBERR,
  COMMODITY_OBJECT,
  CX,
  CxMsg,
  CxObj,
  InputXpression,
  NewBroker,
} from '../commodities';
import { INPUT_EVENT, INPUT_EVENT_OR_NULL } from '../input';
import { KEY_MAP_OR_NULL } from '../keymap';
import {
  brokerIsNamed,
  followsAMember,
  hasTarget,
  isUnattached,
  keepBrokerPort,
  keepObjectArgument,
  keepTranslation,
} from '../rules/commodities';
import { pointer, ref } from '../struct';
import { APTR, BOOL, enumOf, LONG, STRING_OR_NULL, UBYTE, ULONG } from '../types';
import { IF_NON_ZERO, IF_ZERO } from './failure';
import { a0, a1, a2, d0, fn, optional, since, unchecked, VOID } from './vector';

/** Every function takes a null object in its stride, so that a program can test once at the end. */
const OBJECT = pointer(() => CxObj);
const IX = ref(() => InputXpression);
const MESSAGE = pointer(() => CxMsg);
const NEW_BROKER = ref(() => NewBroker);
const ERROR = pointer(() => BrokerError);

const co = a0('co', OBJECT);
const cxm = a0('cxm', MESSAGE);
const head = a0('headObj', OBJECT);
const member = a1('co', OBJECT);
const CREATES = { fails: IF_ZERO, acquires: COMMODITY_OBJECT, context: 'task' } as const;
const DELETES = { releases: COMMODITY_OBJECT, context: 'task' } as const;

export const COMMODITIES_VECTORS = since(36, {
  CreateCxObj: fn(
    -30,
    OBJECT,
    d0('type', enumOf(ULONG, CX)),
    a0('arg1', APTR),
    a1('arg2', unchecked(LONG)),
  ).with({ ...CREATES, sweep: { result: 0 }, rules: [hasTarget], keeps: keepObjectArgument }),
  CxBroker: fn(-36, OBJECT, a0('nb', NEW_BROKER), d0('error', ERROR)).with({
    ...CREATES,
    sweep: {
      result: 0,
      prepare: (_, error) => {
        if (error) error.code = CBERR.SYSERR;
      },
    },
    rules: [brokerIsNamed],
    keeps: keepBrokerPort,
  }),
  ActivateCxObj: fn(-42, LONG, co, d0('true', BOOL)),
  DeleteCxObj: fn(-48, VOID, co).with(DELETES),
  DeleteCxObjAll: fn(-54, VOID, co).with(DELETES),
  CxObjType: fn(-60, enumOf(ULONG, CX), co),
  CxObjError: fn(-66, LONG, co),
  ClearCxObjError: fn(-72, VOID, co),
  SetCxObjPri: fn(-78, LONG, co, d0('pri', LONG)),
  AttachCxObj: fn(-84, VOID, head, member).with({ rules: [isUnattached] }),
  EnqueueCxObj: fn(-90, VOID, head, member).with({ rules: [isUnattached] }),
  InsertCxObj: fn(-96, VOID, head, member, a2('pred', OBJECT)).with({
    rules: [isUnattached, followsAMember],
  }),
  RemoveCxObj: fn(-102, VOID, co),
  SetTranslate: fn(-114, VOID, a0('translator', OBJECT), a1('events', APTR)).with({
    keeps: keepTranslation,
  }),
  SetFilter: fn(-120, VOID, a0('filter', OBJECT), a1('text', STRING_OR_NULL)),
  SetFilterIX: fn(-126, VOID, a0('filter', OBJECT), a1('ix', optional(IX))),
  ParseIX: fn(-132, LONG, a0('description', STRING_OR_NULL), a1('ix', IX)).with({
    fails: IF_NON_ZERO,
  }),
  CxMsgType: fn(-138, ULONG, cxm),
  CxMsgData: fn(-144, APTR, cxm),
  CxMsgID: fn(-150, LONG, cxm),
  DivertCxMsg: fn(-156, VOID, cxm, a1('headObj', OBJECT), a2('returnObj', OBJECT)),
  RouteCxMsg: fn(-162, VOID, cxm, a1('co', OBJECT)),
  DisposeCxMsg: fn(-168, VOID, cxm),
  InvertKeyMap: fn(
    -174,
    BOOL,
    d0('ansiCode', UBYTE),
    a0('event', INPUT_EVENT),
    a1('km', KEY_MAP_OR_NULL),
  ).with({ fails: IF_ZERO }),
  AddIEvents: fn(-180, VOID, a0('events', INPUT_EVENT_OR_NULL)).with({ context: 'task' }),
  MatchIX: fn(-204, BOOL, a0('event', INPUT_EVENT), a1('ix', IX)).with({ since: 38 }),
});
