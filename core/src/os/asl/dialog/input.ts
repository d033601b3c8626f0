/** Waits for what the user does to a requester, and passes on what is meant for its parent. */
import { ASL } from '../../../abi/asl';
import type { MsgPort } from '../../../abi/exec/tasks';
import { EITHER_SHIFT } from '../../../abi/input';
import { Gadget, GTYP } from '../../../abi/intuition/gadgets';
import { IDCMP, type IntuiMessage } from '../../../abi/intuition/idcmp';
import type { Struct } from '../../../abi/struct';
import { Wait } from '../../exec/tasks/signals';
import { GT_GetIMsg, GT_ReplyIMsg } from '../../gadtools/messages';
import { DoubleClick } from '../../intuition/general';
import { isOpenWindow } from '../../intuition/state';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { offerMessage } from '../program-hooks';
import { settingsOf } from '../requesters';
import { type Action, COMMON } from './form';
import { KEY_COMMANDS } from './gadget-hooks';
import { pickedCommand } from './menu';
import type { Frame } from './window';

type Time = readonly [seconds: number, micros: number];

export interface Input {
  /** A window that has been `activated` needs its field made active again. */
  readonly what: Action | 'resized' | 'activated';
  readonly time: Time;
}

function command(id: number | undefined): Action | null {
  return id === undefined ? null : { id, code: 0 };
}

function gadgetAction(os: Os, message: IntuiMessage, previous: Time): Action | null {
  const { Code: code, Qualifier, Seconds, Micros } = message;
  const { GadgetID: id, GadgetType } = new Gadget(os.memory, message.IAddress);
  const isField = (GadgetType & GTYP.GTYPEMASK) === GTYP.STRGADGET;
  // Tab and the shortcuts of the menu end a field too, and mean nothing here.
  if (isField && KEY_COMMANDS[code] !== COMMON.OK) return command(KEY_COMMANDS[code]);
  const isQuick = DoubleClick(os, ...previous, Seconds, Micros);
  return { id, code, isShifted: (Qualifier & EITHER_SHIFT) !== 0, isQuick };
}

function meaningOf(os: Os, frame: Frame, message: IntuiMessage, last: Time): Input['what'] | null {
  const { Class, Code } = message;
  switch (Class) {
    case IDCMP.GADGETUP:
      return gadgetAction(os, message, last);
    case IDCMP.MENUPICK:
      return command(pickedCommand(frame.menu, Code));
    case IDCMP.RAWKEY:
      return command(KEY_COMMANDS[Code]);
    case IDCMP.CLOSEWINDOW:
      return command(COMMON.CANCEL);
    case IDCMP.NEWSIZE:
      return 'resized';
    default:
      return Class === IDCMP.ACTIVEWINDOW ? 'activated' : null;
  }
}

/**
 * The original shares its parent's port unless it is told not to, and so takes that window's
 * messages too. Here the requester has a port of its own, and empties both.
 */
function sharedPort(os: Os, requester: Struct, { parent }: Frame): MsgPort | null {
  const isShared = parent && !settingsOf(os, requester).tags[ASL.PrivateIDCMP];
  const port = isShared && isOpenWindow(os, parent) ? parent.UserPort : null;
  return port && os.thisTask.is(port.mp_SigTask) ? port : null;
}

function signalsOf(ports: readonly (MsgPort | null)[]): number {
  return ports.reduce((mask, port) => (port ? mask | (1 << port.mp_SigBit) : mask), 0);
}

/** `last` is the time of the input before, by which a double-click is known. */
export const nextInput = procedure('AslWaits', (requester: Struct, frame: Frame, last: Time) => ({
  ...{ requester, frame, last },
  own: frame.window.UserPort as MsgPort,
  input: null as Input | null,
}))
  .while(
    (_, { input }) => input === null,
    (loop) =>
      loop
        .let('shared', (os, { requester, frame }) => sharedPort(os, requester, frame))
        .let('other', (os, { shared }) => shared && GT_GetIMsg(os, shared))
        .do((os, { requester, other }) => other && offerMessage(os, requester, other))
        .do((os, { other }) => GT_ReplyIMsg(os, other))
        .let('message', (os, { own }) => GT_GetIMsg(os, own))
        .set('input', (os, { frame, message, last }) => {
          const what = message && meaningOf(os, frame, message, last);
          const input = what && { what, time: [message.Seconds, message.Micros] as const };
          GT_ReplyIMsg(os, message);
          return input;
        })
        .do((os, { own, shared, other, message }) =>
          other || message ? 0 : Wait(os, signalsOf([own, shared])),
        ),
  )
  .returns((_, { input }) => input as Input);
