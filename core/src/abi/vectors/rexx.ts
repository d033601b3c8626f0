/** The documented functions of rexxsyslib.library V36. */
import { MsgPort } from '../exec/tasks';
import { PrivateRxsLib, REXX_ARGUMENTS, RexxMsg } from '../rexx';
import { blockResource, madeBy } from '../rules/handles';
import { portHolding } from '../rules/messages';
import { type Breach, type CallSite, freedInUse, harmfulArgument } from '../rules/rule';
import { pointer, ref } from '../struct';
import { APTR, BOOL, MASK, STRPTR, ULONG } from '../types';
import { IF_ZERO } from './failure';
import { a0, a1, a6, d0, d1, fn, required, unchecked, VOID, withDefaults } from './vector';

export const ARGSTRING = blockResource('argstring', 'deleted');
export const REXX_MESSAGE = blockResource('ARexx message', 'deleted');

const base = a6(
  'base',
  ref(() => PrivateRxsLib),
);
const message = a0(
  'msgptr',
  ref(() => RexxMsg),
);
const count = d0('count', ULONG);
const FAILS = { fails: IF_ZERO, sweep: { result: 0 } };

function fitsSlots(_: CallSite, _message: RexxMsg, slots: number): Breach | null {
  return slots > REXX_ARGUMENTS
    ? harmfulArgument(`was told ${slots} arguments, and a message has ${REXX_ARGUMENTS}`)
    : null;
}

function notQueued(_: CallSite, { rm_Node, address }: RexxMsg): Breach | null {
  return portHolding(rm_Node)
    ? freedInUse('freed a message that is queued at a port', address)
    : null;
}

export const REXX_VECTORS = withDefaults(
  { context: 'task' },
  {
    CreateArgstring: fn(-126, STRPTR, a0('string', APTR), d0('length', ULONG)).with({
      ...FAILS,
      acquires: ARGSTRING,
    }),
    DeleteArgstring: fn(-132, VOID, a0('argstring', APTR)).with({ releases: ARGSTRING }),
    LengthArgstring: fn(-138, ULONG, a0('argstring', required(APTR))),
    CreateRexxMsg: fn(
      -144,
      APTR,
      a0(
        'port',
        pointer(() => MsgPort),
      ),
      a1('extension', unchecked(STRPTR)),
      d0('host', unchecked(STRPTR)),
      base,
    ).with({ ...FAILS, acquires: REXX_MESSAGE }),
    DeleteRexxMsg: fn(-150, VOID, message).with({
      releases: REXX_MESSAGE,
      rules: [madeBy('CreateRexxMsg'), notQueued],
    }),
    ClearRexxMsg: fn(-156, VOID, message, count).with({ rules: [fitsSlots] }),
    FillRexxMsg: fn(-162, BOOL, message, count, d1('mask', MASK)).with({
      fails: IF_ZERO,
      rules: [fitsSlots],
    }),
    IsRexxMsg: fn(-168, BOOL, message, base),
    LockRexxBase: fn(-450, VOID, base).with({ sleeps: true }),
    UnlockRexxBase: fn(-456, VOID, base),
  },
);
