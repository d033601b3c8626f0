/** The functions with which a program sends methods. */
import { type Msg, OM, OpSet } from '../../../abi/intuition/classusr';
import { GpRender } from '../../../abi/intuition/gadgetclass';
import type { Gadget } from '../../../abi/intuition/gadgets';
import type { Requester } from '../../../abi/intuition/requesters';
import type { Window } from '../../../abi/intuition/windows';
import type { GadgetInfo } from '../../../abi/intuition/cghooks';
import type { Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { withGadgetInfo } from '../gadgets/gadget-info';
import { borrowLongs } from '../render/scratch';
import { doMethod, doMethodA, thenGiveBack } from './methods';

export function SetAttrsA(os: Os, object: number, tags: number): Outcome<number> {
  return doMethod(os, object, [OM.SET, tags, null]);
}

export function GetAttr(os: Os, tag: number, object: number, storage: number): Outcome<number> {
  return doMethod(os, object, [OM.GET, tag, storage]);
}

/** These methods have a tag list before their GadgetInfo. */
const WITH_TAGS: readonly number[] = [OM.NEW, OM.SET, OM.NOTIFY, OM.UPDATE];

function send(os: Os, gadget: Gadget, info: GadgetInfo | null, message: Msg): Outcome<number> {
  const offset = WITH_TAGS.includes(message.MethodID)
    ? OpSet.offsets.ops_GInfo
    : GpRender.offsets.gpr_GInfo;
  os.memory.write32(message.address + offset, info?.address ?? 0);
  return doMethodA(os, gadget, message);
}

const sendInWindow = withGadgetInfo('DoGadgetMethodA', send);

export function DoGadgetMethodA(
  os: Os,
  gadget: Gadget | null,
  window: Window | null,
  requester: Requester | null,
  message: Msg,
): Outcome<number> {
  if (!gadget) return 0;
  return window
    ? sendInWindow(os, gadget, window, requester, message)
    : send(os, gadget, null, message);
}

export function SetGadgetAttrsA(
  os: Os,
  gadget: Gadget | null,
  window: Window | null,
  requester: Requester | null,
  tags: number,
): Outcome<number> {
  const message = new OpSet(os.memory, borrowLongs(os, [OM.SET, tags, null]));
  return thenGiveBack(os, DoGadgetMethodA(os, gadget, window, requester, message), message.address);
}
