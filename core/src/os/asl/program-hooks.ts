/** Calls the program's hooks: those of V38, or the one function that V36 has for everything. */
import { ASL, ASLFR, FRF } from '../../abi/asl';
import type { IntuiMessage } from '../../abi/intuition/idcmp';
import type { Struct } from '../../abi/struct';
import { Hook } from '../../abi/utility';
import { callGuest, type Outcome } from '../kernel/calls/continuation';
import { procedure } from '../kernel/calls/procedure';
import type { Os } from '../kernel/os';
import { assemblyRoutine } from '../kernel/rom/routine';
import { CallHookPkt } from '../libraries/utility/hooks';
import { OLD_HOOK, settingsOf } from './requesters';

/** ASL_HookFunc takes a mask, an object and the requester on the stack. */
const callHookFunc = assemblyRoutine(
  'CallAslHookFunc',
  ['move.l a2,-(sp)', 0x2f0a],
  ['move.l a1,-(sp)', 0x2f09],
  ['move.l d0,-(sp)', 0x2f00],
  ['jsr (a0)', 0x4e90],
  ['lea 12(sp),sp', 0x4fef, 12],
  ['rts', 0x4e75],
);

type OldUse = keyof typeof OLD_HOOK;

/** The font requester has the same masks and the same tag as the file requester. */
const MASKS = { FILTERS: FRF.FILTERFUNC, TAKES_MESSAGES: FRF.INTUIFUNC } as const;

/** Returns null if the program has no function for this use. */
function callOld(os: Os, requester: Struct, use: OldUse, object: number): Outcome<number> | null {
  const { tags } = settingsOf(os, requester);
  const code = tags[ASLFR.HookFunc];
  if (!code || !tags[OLD_HOOK[use]]) return null;
  const registers = { a0: code, d0: MASKS[use], a1: object, a2: requester };
  return callGuest(os.rom.addressOf(callHookFunc), registers);
}

function callNew(os: Os, requester: Struct, tag: number, object: number): Outcome<number> | null {
  const hook = settingsOf(os, requester).tags[tag];
  return hook ? CallHookPkt(os, new Hook(os.memory, hook), requester.address, object) : null;
}

/** Shows the program a message that is meant for another of its windows. */
export function offerMessage(
  os: Os,
  requester: Struct,
  { address }: IntuiMessage,
): Outcome<number> | null {
  return (
    callNew(os, requester, ASL.IntuiMsgFunc, address) ??
    callOld(os, requester, 'TAKES_MESSAGES', address)
  );
}

export interface Filter {
  /** This tag gives the hook. */
  readonly tag: number;
  /** The old function of a file requester returns zero for what is to be listed. */
  readonly isOldInverted?: boolean;
}

/** Asks the program whether something is to be listed. */
export const passesFilter = procedure(
  'AslFilters',
  (requester: Struct, filter: Filter, object: number) => ({ requester, filter, object }),
)
  .let('answer', (os, { requester, filter, object }) => callNew(os, requester, filter.tag, object))
  .returnIf(
    (_, { answer }) => answer !== null,
    (_, { answer }) => answer !== 0,
  )
  .let('old', (os, { requester, object }) => callOld(os, requester, 'FILTERS', object))
  .returns((_, { old, filter }) => old === null || (old !== 0) !== Boolean(filter.isOldInverted));
