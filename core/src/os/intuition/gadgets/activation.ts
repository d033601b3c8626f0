/** Finds the gadget under the pointer, and gives the active one its input. */
import type { InputEvent } from '../../../abi/input';
import type { GadgetInfo } from '../../../abi/intuition/cghooks';
import { GM, GMR } from '../../../abi/intuition/gadgetclass';
import { GACT, Gadget, gadgetsFrom, GFLG, GMORE, GTYP } from '../../../abi/intuition/gadgets';
import type { Requester } from '../../../abi/intuition/requesters';
import type { Window } from '../../../abi/intuition/windows';
import { ULONG } from '../../../abi/types';
import { Cell } from '../../../machine/checkpoint';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import { moduleState } from '../../kernel/module-state';
import type { Os } from '../../kernel/os';
import { contains, type Position } from '../render/box';
import { borrow, giveBack, twoWords } from '../render/scratch';
import { sendToGadget } from './dispatch';
import { gadgetBounds, gadgetBox, moreFlagsOf } from './domain';
import { pointInGadget, withGadgetInfo } from './gadget-info';

/** While a requester is up, only its own gadgets and the system's take input. */
function reachableGadgets(window: Window): Gadget[] {
  const own = gadgetsFrom(window.FirstGadget);
  const requester = window.FirstRequest;
  if (!requester) return own;
  const system = own.filter(({ GadgetType }) => GadgetType & GTYP.SYSGADGET);
  return [...gadgetsFrom(requester.ReqGadget), ...system];
}

interface Test {
  readonly method: number;
  readonly point: Position;
}

const test = withGadgetInfo('TestGadget', (os, gadget, info, { method, point }: Test) => {
  const { x, y } = pointInGadget(gadget, info, point);
  return sendToGadget(os, gadget, [method, info, twoWords(x, y)]);
});

const firstToAnswer = procedure('FindGadget', (window: Window, gadgets: Gadget[], asked: Test) => ({
  window,
  gadgets,
  asked,
}))
  .each(
    'gadget',
    (_, { gadgets }) => gadgets,
    (loop) =>
      loop
        .let('answer', (os, { gadget, window, asked }) =>
          test(os, gadget, window, window.FirstRequest, asked),
        )
        .returnIf(
          (_, { answer }) => answer !== 0,
          (_, { gadget, answer }) => ({ gadget, answer }),
        ),
  )
  .returns(() => null);

/** Takes a point of the window. A click passes through a disabled gadget. */
export const findGadgetAt = procedure('FindGadgetAt', (window: Window, x: number, y: number) => ({
  window,
  point: { x, y },
}))
  .let('hit', (os, { window, point }) => {
    const under = reachableGadgets(window).filter(
      (gadget) =>
        !(gadget.Flags & GFLG.DISABLED) &&
        contains(gadgetBox(gadget, window, window.FirstRequest), point),
    );
    return firstToAnswer(os, window, under, { method: GM.HITTEST, point });
  })
  .returns((_, { hit }) => hit?.gadget ?? null);

/** Finds the gadget that has help for a point of the window, and the Code of IDCMP_GADGETHELP. */
export const findHelpAt = procedure('FindHelpAt', (window: Window, x: number, y: number) => ({
  window,
  point: { x, y },
}))
  .let('hit', (os, { window, point }) => {
    const under = reachableGadgets(window).filter(
      (gadget) =>
        (moreFlagsOf(gadget) & GMORE.GADGETHELP || gadget.GadgetType & GTYP.SYSGADGET) &&
        contains(gadgetBounds(gadget, window, window.FirstRequest), point),
    );
    return firstToAnswer(os, window, under, { method: GM.HELPTEST, point });
  })
  .returns((_, { hit }) => hit && { gadget: hit.gadget, code: hit.answer & 0xffff });

export interface GadgetAnswer {
  /** These are GMR_ bits. Unless they are GMR_MEACTIVE, the caller goes on to `goInactive`. */
  readonly result: number;
  /** This is the Code of the IDCMP_GADGETUP that GMR_VERIFY asks for. */
  readonly code: number;
}

const active = moduleState(() => new Cell(0));

/** Removing a gadget makes it inactive, so this is to be asked before each `handleInput`. */
export function activeGadget(os: Os): Gadget | null {
  const { value } = active(os);
  return value ? new Gadget(os.memory, value) : null;
}

interface Input {
  readonly method: number;
  readonly event: InputEvent | null;
}

const giveInput = withGadgetInfo(
  'GiveGadgetInput',
  procedure('GadgetInput', (gadget: Gadget, info: GadgetInfo, input: Input) => ({
    gadget,
    info,
    ...input,
  }))
    .let('termination', (os) => borrow(os, ULONG.size))
    .finally((os, { termination }) => giveBack(os, termination))
    .let('result', (os, { gadget, info, method, event, termination }) => {
      const { x, y } = pointInGadget(gadget, info);
      return sendToGadget(os, gadget, [method, info, event, termination, twoWords(x, y), null]);
    })
    .returns((os, { gadget, method, result, termination }): GadgetAnswer => {
      if (method === GM.GOACTIVE && result === GMR.MEACTIVE) {
        active(os).value = gadget.address;
        gadget.Activation |= GACT.ACTIVEGADGET;
      }
      return { result, code: result & GMR.VERIFY ? os.memory.read32(termination) & 0xffff : 0 };
    }),
);

/** There is no event if a program or the Tab key activates the gadget. */
export function goActive(
  os: Os,
  gadget: Gadget,
  window: Window,
  requester: Requester | null,
  event: InputEvent | null,
): Outcome<GadgetAnswer> {
  if (gadget.Flags & GFLG.DISABLED) return { result: GMR.NOREUSE, code: 0 };
  return giveInput(os, gadget, window, requester, { method: GM.GOACTIVE, event });
}

/** The pointer's position is taken from the window's MouseX and MouseY. */
export function handleInput(
  os: Os,
  gadget: Gadget,
  window: Window,
  requester: Requester | null,
  event: InputEvent,
): Outcome<GadgetAnswer> {
  return giveInput(os, gadget, window, requester, { method: GM.HANDLEINPUT, event });
}

/** It is aborted if it did not ask for this itself. */
export const goInactive = withGadgetInfo('GoInactive', (os, gadget, info, isAborted: boolean) => {
  if (active(os).value === gadget.address) active(os).value = 0;
  gadget.Activation &= ~GACT.ACTIVEGADGET;
  return sendToGadget(os, gadget, [GM.GOINACTIVE, info, Number(isAborted)]);
});
