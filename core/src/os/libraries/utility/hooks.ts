import { HOOK_FUNCTION } from '../../../abi/callbacks';
import type { Hook } from '../../../abi/utility';
import { callGuest, type Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';

export function CallHookPkt(_: Os, hook: Hook, object: number, message: number): Outcome<number> {
  return callGuest(
    hook.h_Entry,
    { a0: hook, a2: object, a1: message },
    { callback: HOOK_FUNCTION },
  );
}
