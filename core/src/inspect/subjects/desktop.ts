/** Gives the details of screens, windows, gadgets, fonts, classes and commodities. */
import { Broker, COF, CXCMD } from '../../abi/commodities';
import { TextFont } from '../../abi/graphics/text';
import { classOf, IClass } from '../../abi/intuition/classes';
import { Gadget, GTYP } from '../../abi/intuition/gadgets';
import { Screen } from '../../abi/intuition/screens';
import { Window } from '../../abi/intuition/windows';
import { hex } from '../../abi/memory';
import type { Struct } from '../../abi/struct';
import { controlsOf, systemType } from '../desktop/controls';
import { openScreens, openWindows, titleOf, windowsOn } from '../desktop/desktop';
import { describeCode, isInRom, symbolAt } from '../exec/naming';
import { fact, structSubject } from '../listing';
import { originStack } from '../origin';
import { controlName } from '../pointing';
import { className, dispatcherOf } from '../tables/classes';
import { opensOfFont } from '../tables/fonts';
import { screenTitle } from '../tables/screens';
import type { Field } from '../views';
import { action, type Details, sectionOf } from './details';
import { shownStack } from './shown-stack';

const MAX_OPENS = 20;

function isAmong(all: readonly Struct[], address: number): boolean {
  return all.some((each) => each.address === address);
}

function windowFact(name: string, window: Window): Field {
  return fact(name, titleOf(window) || hex(window.address), structSubject(Window, window.address));
}

export const screenDetails: Details = (system, address) => {
  const screen = new Screen(system.os.memory.raw, address);
  if (!isAmong(openScreens(system.os), address)) return {};
  return {
    title: screenTitle(screen) || 'Screen',
    actions: [action('To front', 'screenToFront', address)],
    stacks: originStack(system, 'opened', address),
    sections: sectionOf('Windows, from front to back', windowsOn(screen), (window, index) =>
      windowFact(String(index + 1), window),
    ),
  };
};

export const windowDetails: Details = (system, address) => {
  const window = new Window(system.os.memory.raw, address);
  if (!isAmong(openWindows(system.os), address)) return {};
  const controls = controlsOf(window).filter(({ gadget }) => !systemType(gadget));
  return {
    title: titleOf(window) || 'Window',
    actions: [
      action('To front', 'windowToFront', address),
      action('Activate', 'activateWindow', address),
      action('Ask to close', 'askToClose', address),
    ],
    stacks: originStack(system, 'opened', address),
    sections: sectionOf('Gadgets', controls, (control) =>
      fact(
        `GadgetID ${control.gadget.GadgetID}`,
        control.label || hex(control.gadget.address),
        structSubject(Gadget, control.gadget.address),
      ),
    ),
  };
};

export const gadgetDetails: Details = (system, address) => {
  const { os } = system;
  const [place] = openWindows(os).flatMap((window) =>
    controlsOf(window).flatMap((control) =>
      control.gadget.address === address ? [{ window, control }] : [],
    ),
  );
  const made = originStack(system, 'made', address);
  if (!place) return { stacks: made };
  const { window, control } = place;
  const symbol = symbolAt(os, address);
  const isCustom = (control.gadget.GadgetType & GTYP.GTYPEMASK) === GTYP.CUSTOMGADGET;
  // An object's hook is its class. A custom gadget of the old kind has a plain Hook there.
  const cl = classOf(os.memory.raw, address);
  const isObject = isCustom && control.gadget.MutualExclude === cl.address;
  const facts = [
    windowFact('window', window),
    ...(isObject ? [fact('class', className(os, cl), structSubject(IClass, cl.address))] : []),
    ...(symbol ? [fact('declared as', symbol, { kind: 'bytes', address })] : []),
  ];
  return {
    title: control.label || controlName(control),
    // A gadget in the program's own data was made by no call.
    stacks: made.length > 0 ? made : originStack(system, 'its window was opened', window.address),
    sections: [{ title: 'Gadget', fields: facts }],
  };
};

export const fontDetails: Details = (system, address) => {
  const { name, tf_YSize } = new TextFont(system.os.memory.raw, address);
  const opens = opensOfFont(system, address).slice(0, MAX_OPENS);
  return {
    title: `${name} ${tf_YSize}`,
    stacks: opens.map(({ where, when }) => shownStack('opened', where, when)),
  };
};

export const classDetails: Details = (system, address) => {
  const { os } = system;
  const cl = new IClass(os.memory.raw, address);
  const code = dispatcherOf(cl);
  return {
    title: className(os, cl),
    // The ROM makes its own classes during whichever call first needs them.
    stacks: isInRom(os, code) ? [] : originStack(system, 'made', address),
    sections: sectionOf('Code', code ? [code] : [], () =>
      fact('dispatcher', describeCode(os, code), { kind: 'code', address: code }),
    ),
  };
};

export const brokerDetails: Details = (system, address) => {
  const broker = new Broker(system.os.memory.raw, address);
  const { isActive, co_Flags } = broker.br_Object;
  const commands: Record<string, number> = {
    ...(isActive ? { Disable: CXCMD.DISABLE } : { Enable: CXCMD.ENABLE }),
    ...(co_Flags & COF.SHOW_HIDE ? { Show: CXCMD.APPEAR, Hide: CXCMD.DISAPPEAR } : {}),
    Quit: CXCMD.KILL,
  };
  return {
    title: broker.textOf('br_Name') || 'Broker',
    actions: Object.entries(commands).map(([label, command]) =>
      action(label, 'commandBroker', address, command),
    ),
    stacks: originStack(system, 'made', address),
  };
};
