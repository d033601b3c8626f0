/** These are the rules of utility.library. */
import { type Hook, NamedObject } from '../utility';
import { listOf } from './lists';
import { type Breach, type CallSite, freedInUse, harmfulArgument } from './rule';

export function hasEntry(_: CallSite, hook: Hook): Breach | null {
  return hook.h_Entry
    ? null
    : harmfulArgument('was given a hook whose h_Entry is null', hook.address);
}

/** An object's node follows its public part. */
export function inNoNameSpace(_: CallSite, object: NamedObject | null): Breach | null {
  return object && listOf(object.memory, object.address + NamedObject.size)
    ? freedInUse('freed an object that is still in a name space', object.address)
    : null;
}
