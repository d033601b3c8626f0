/** Sends a message to a gadget of any kind. */
import { IClass } from '../../../abi/intuition/classes';
import { Msg } from '../../../abi/intuition/classusr';
import { GM, GMR } from '../../../abi/intuition/gadgetclass';
import { type Gadget, GTYP } from '../../../abi/intuition/gadgets';
import type { Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { coerceMethodA, isAllocated, thenGiveBack } from '../classes/methods';
import { borrowLongs, type Long } from '../render/scratch';
import { BOOLEAN_METHODS } from './boolean';
import type { GadgetMethod } from './kind';
import { PROP_METHODS } from './proportional';
import { STRING_METHODS } from './string';

const DEFAULT_RESULTS: Readonly<Partial<Record<number, number>>> = {
  [GM.HITTEST]: GMR.GADGETHIT,
  [GM.HELPTEST]: GMR.HELPHIT,
  [GM.GOACTIVE]: GMR.NOREUSE,
  [GM.HANDLEINPUT]: GMR.REUSE,
};

export function isCustom(gadget: Gadget): boolean {
  return (gadget.GadgetType & GTYP.GTYPEMASK) === GTYP.CUSTOMGADGET;
}

function methodsOf(gadget: Gadget): Readonly<Partial<Record<number, GadgetMethod>>> {
  const type = gadget.GadgetType & GTYP.GTYPEMASK;
  if (type === GTYP.PROPGADGET) return gadget.SpecialInfo ? PROP_METHODS : {};
  if (type === GTYP.STRGADGET) return gadget.SpecialInfo ? STRING_METHODS : {};
  return BOOLEAN_METHODS;
}

function deliver(os: Os, gadget: Gadget, message: Msg): Outcome<number> {
  // A custom gadget keeps its hook in MutualExclude. That of an object is the start of its class.
  const hook = isCustom(gadget) ? gadget.MutualExclude : null;
  const { MethodID } = message;
  // The reads above have reported a gadget that is gone. It takes no part in anything.
  if (!isAllocated(os, gadget)) return MethodID === GM.HITTEST ? 0 : GMR.NOREUSE;
  if (hook) return coerceMethodA(os, new IClass(os.memory, hook), gadget.address, message);
  return methodsOf(gadget)[MethodID]?.(os, gadget, message) ?? DEFAULT_RESULTS[MethodID] ?? 0;
}

export function sendToGadget(os: Os, gadget: Gadget, longs: readonly Long[]): Outcome<number> {
  const message = new Msg(os.memory, borrowLongs(os, longs));
  return thenGiveBack(os, deliver(os, gadget, message), message.address);
}
