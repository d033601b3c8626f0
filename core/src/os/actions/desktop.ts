/** These are the user's actions on screens, windows and commodities. */
import { Broker, brokersIn } from '../../abi/commodities';
import { IDCMP } from '../../abi/intuition/idcmp';
import { IntuitionBase, screensOf } from '../../abi/intuition/intuitionbase';
import type { Screen } from '../../abi/intuition/screens';
import { Window, windowsOf } from '../../abi/intuition/windows';
import { hex } from '../../abi/memory';
import type { Struct } from '../../abi/struct';
import { SCREEN_VECTORS } from '../../abi/vectors/intuition/screens';
import { WINDOW_VECTORS } from '../../abi/vectors/intuition/windows';
import type { Vector } from '../../abi/vectors/vector';
import { sendIntuiMessage, wantsMessage } from '../intuition/idcmp';
import { intuitionAddress, intuitionBase } from '../intuition/state';
import { callVector } from '../kernel/calls/continuation';
import type { Os } from '../kernel/os';
import { sendCommand } from '../libraries/commodities/messages';
import type { ActionHandler } from './handler';

type Objection = (os: Os, address: number) => string | null;

function screens(os: Os): Screen[] {
  const address = intuitionAddress(os).value;
  return address ? screensOf(new IntuitionBase(os.memory.raw, address)) : [];
}

function notAmong(noun: string, all: (os: Os) => readonly Struct[]): Objection {
  return (os, address) =>
    all(os).some((each) => each.address === address)
      ? null
      : `There is no ${noun} at ${hex(address)} now`;
}

const noScreen = notAmong('screen', screens);
const noWindow = notAmong('window', (os) => screens(os).flatMap(windowsOf));
const noBroker = notAmong('broker', (os) => brokersIn(os.observed));

function calling({ offset }: Vector, whyImpossible: Objection): ActionHandler {
  return {
    needsTask: true,
    whyImpossible,
    run: (os, address) => callVector(intuitionBase(os), offset, { a0: address }),
  };
}

export const DESKTOP_ACTIONS = {
  screenToFront: calling(SCREEN_VECTORS.ScreenToFront, noScreen),
  windowToFront: calling(WINDOW_VECTORS.WindowToFront, noWindow),
  activateWindow: calling(WINDOW_VECTORS.ActivateWindow, noWindow),
  /** To close a window behind its program's back would crash that program. */
  askToClose: {
    needsTask: true,
    whyImpossible: (os, address) =>
      noWindow(os, address) ??
      (wantsMessage(new Window(os.memory.raw, address), IDCMP.CLOSEWINDOW)
        ? null
        : 'The window does not listen for IDCMP_CLOSEWINDOW'),
    run: (os, address) =>
      void sendIntuiMessage(os, new Window(os.memory, address), { class: IDCMP.CLOSEWINDOW }),
  },
  /** The value is a CXCMD_ code, as Exchange sends them. */
  commandBroker: {
    needsTask: true,
    whyImpossible: (os, address) =>
      noBroker(os, address) ??
      (new Broker(os.memory.raw, address).br_Port ? null : 'The broker has no port'),
    run: (os, address, command) => sendCommand(os, new Broker(os.memory, address), command),
  },
} satisfies Record<string, ActionHandler>;
