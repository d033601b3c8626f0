/**
 * Turns Intuition's messages about the parts of a gadget into messages about the gadget. A message
 * is changed in place, so Intuition takes it back, and a late use of it is found, as with any other.
 */
import type { MsgPort } from '../../abi/exec/tasks';
import { asGadTools, GadToolsGadget, ROLE } from '../../abi/gadtools-private';
import { unlessCorrupt } from '../../abi/guest-error';
import { EITHER_SHIFT, IEQUALIFIER } from '../../abi/input';
import { GACT, gadgetsFrom } from '../../abi/intuition/gadgets';
import { BUTTON, IDCMP, IntuiMessage } from '../../abi/intuition/idcmp';
import { WFLG, Window } from '../../abi/intuition/windows';
import { GetMsg, ReplyMsg } from '../exec/ports';
import { isOpenWindow } from '../intuition/state';
import { procedure } from '../kernel/calls/procedure';
import type { Os } from '../kernel/os';
import { redraw } from './gadgets/changes';
import type { Action } from './gadgets/kind';
import { KINDS } from './kinds/all';

/** The original keeps what it needs in the context, so this search is no access of the program's. */
function ownGadgetsOf(os: Os, { IDCMPWindow }: IntuiMessage): GadToolsGadget[] {
  const window = new Window(os.memory.raw, IDCMPWindow);
  const gadgets = isOpenWindow(os, window)
    ? unlessCorrupt(() => gadgetsFrom(window.FirstGadget))
    : [];
  return (gadgets ?? []).flatMap((gadget) => asGadTools(gadget) ?? []);
}

function phaseOf({ Class, Code }: IntuiMessage): Action['phase'] | null {
  if (Class === IDCMP.GADGETDOWN) return 'down';
  if (Class === IDCMP.GADGETUP) return 'up';
  if (Class === IDCMP.MOUSEMOVE) return 'move';
  if (Class === IDCMP.INTUITICKS) return 'tick';
  return Class === IDCMP.MOUSEBUTTONS && Code === BUTTON.SELECTUP ? 'cancel' : null;
}

/** Returns the gadget that a message is about. Only a press and a release name one. */
function subjectOf(os: Os, message: IntuiMessage, phase: Action['phase']): GadToolsGadget | null {
  const gadgets = ownGadgetsOf(os, message);
  const isNamed = phase === 'down' || phase === 'up';
  const found = gadgets.find((each) => (isNamed ? each.address === message.IAddress : each.IsHeld));
  // A window that does not listen for the release shows by its next message that it has come.
  const isOver =
    (phase === 'move' || phase === 'tick') && !(message.Qualifier & IEQUALIFIER.LEFTBUTTON);
  for (const each of gadgets) {
    if (each.IsHeld && (isOver || !each.is(found ?? null)))
      new GadToolsGadget(os.memory, each.address).IsHeld = false;
  }
  return found && !isOver ? new GadToolsGadget(os.memory, found.address) : null;
}

function actionOn(gadget: GadToolsGadget, message: IntuiMessage, phase: Action['phase']): Action {
  const window = new Window(gadget.memory, message.IDCMPWindow);
  const isDelta = window.IDCMPFlags & IDCMP.DELTAMOVE;
  const { MouseX, MouseY } = isDelta ? window : message;
  const isInner = window.Flags & WFLG.GIMMEZEROZERO;
  return {
    phase,
    x: MouseX - (isInner ? window.BorderLeft : 0) - gadget.LeftEdge,
    y: MouseY - (isInner ? window.BorderTop : 0) - gadget.TopEdge,
    isShifted: (message.Qualifier & EITHER_SHIFT) !== 0,
  };
}

interface Verdict {
  readonly isForProgram: boolean;
  readonly changed?: GadToolsGadget;
}

function interpret(os: Os, message: IntuiMessage): Verdict {
  const phase = phaseOf(message);
  const gadget = phase && subjectOf(os, message, phase);
  const reaction = gadget && KINDS[gadget.Kind]?.react?.(gadget, actionOn(gadget, message, phase));
  if (!reaction) return { isForProgram: true };
  const { main } = gadget;
  const { report, hasChanged } = reaction;
  gadget.IsHeld =
    phase !== 'up' && phase !== 'cancel' && (gadget.Activation & GACT.RELVERIFY) !== 0;
  if (report)
    Object.assign(message, { Class: report.class, Code: report.code, IAddress: main.address });
  return { isForProgram: !!report || phase === 'tick', changed: hasChanged ? main : undefined };
}

export const GT_FilterIMsg = procedure('GT_FilterIMsg', (message: IntuiMessage | null) => ({
  message,
}))
  .let('verdict', (os, { message }) => message && interpret(os, message))
  .do(
    (os, { message, verdict }) =>
      message &&
      verdict?.changed &&
      redraw(os, verdict.changed, new Window(os.memory, message.IDCMPWindow)),
  )
  .returns((_, { message, verdict }) => (verdict?.isForProgram ? message : null));

export function GT_PostFilterIMsg(_: Os, message: IntuiMessage | null): IntuiMessage | null {
  if (message && message.ExecMessage.mn_Node.ln_Name) message.ExecMessage.mn_Node.ln_Name = 0;
  return message;
}

/** The mark says that the original would have handed out a copy, which ReplyMsg must not get. */
function marked(os: Os, message: IntuiMessage): IntuiMessage {
  const context = ownGadgetsOf(os, message).find(({ Role }) => Role === ROLE.CONTEXT);
  if (context) message.ExecMessage.mn_Node.ln_Name = context.address;
  return message;
}

export const GT_GetIMsg = procedure('GT_GetIMsg', (port: MsgPort) => ({ port }))
  .let('next', (os, { port }) => GetMsg(os, port))
  .while(
    (_, { next }) => next !== null,
    (loop) =>
      loop
        .let('filtered', (os, { next }) => GT_FilterIMsg(os, next?.as(IntuiMessage) ?? null))
        .returnIf(
          (_, { filtered }) => filtered !== null,
          (os, { filtered }) => filtered && marked(os, filtered),
        )
        .do((os, { next }) => next && ReplyMsg(os, next))
        .set('next', (os, { port }) => GetMsg(os, port)),
  )
  .returns(() => null);

export function GT_ReplyIMsg(os: Os, message: IntuiMessage | null): void {
  if (message) ReplyMsg(os, message.ExecMessage);
}
