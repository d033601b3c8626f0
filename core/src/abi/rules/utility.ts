/** These are the rules of utility.library. */
import { type Hook, type NamedObject, NamedObjectHead } from '../utility';
import { listOf } from './lists';
import { type Breach, type CallSite, freedInUse, harmfulArgument, unbalanced } from './rule';

export function hasEntry(_: CallSite, hook: Hook): Breach | null {
  return hook.h_Entry
    ? null
    : harmfulArgument('was given a hook whose h_Entry is null', hook.address);
}

export function inNoNameSpace(_: CallSite, object: NamedObject | null): Breach | null {
  return object && listOf(object.memory, object.as(NamedObjectHead).no_Node.address)
    ? freedInUse('freed an object that is still in a name space', object.address)
    : null;
}

export function hasUsers(_: CallSite, object: NamedObject | null): Breach | null {
  return object?.as(NamedObjectHead).no_UseCount === 0
    ? unbalanced('was given an object that nobody uses', object.address)
    : null;
}
