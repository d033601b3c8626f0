/** The console's input handler gets what Intuition has not used, and what it says of windows. */
import { PrivateConUnit as Unit } from '../../../abi/console';
import { IECLASS, IECODE, type InputEvent, inputEventsFrom } from '../../../abi/input';
import { REGISTER } from '../../../cpu/registers';
import { CSI } from '../../../formats/ansi';
import { intuitionBase } from '../../intuition/state';
import { type Outcome, proceed } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { hostRoutine } from '../../kernel/rom/routine';
import { textOfKey } from '../../libraries/keymap/keymap';
import { isUsable, update } from './output';
import { addInput, consoleBase, unitClient } from './state';

/** These events name their window. All others are for the active one. */
const ABOUT_A_WINDOW: readonly number[] = [
  ...[IECLASS.EVENT, IECLASS.CLOSEWINDOW, IECLASS.SIZEWINDOW, IECLASS.REFRESHWINDOW],
  ...[IECLASS.ACTIVEWINDOW, IECLASS.INACTIVEWINDOW, IECLASS.CHANGEWINDOW],
];

function reportOf(event: InputEvent): string {
  const { ie_Class, ie_SubClass, ie_Code, ie_Qualifier, ie_EventAddress, ie_TimeStamp } = event;
  const place = [ie_EventAddress >>> 16, ie_EventAddress & 0xffff];
  const time = [ie_TimeStamp.tv_secs, ie_TimeStamp.tv_micro];
  return `${CSI}${[ie_Class, ie_SubClass, ie_Code, ie_Qualifier, ...place, ...time].join(';')}|`;
}

function deliver(os: Os, unit: Unit, event: InputEvent): Outcome<void> {
  const { ie_Class } = event;
  if (ie_Class === IECLASS.EVENT)
    return update(os, unit, (page) => {
      if (event.ie_Code === IECODE.REFRESH && unit.HasCharMap) page.redraw();
    });
  if (unit.has('cu_RawEvents', ie_Class)) return addInput(os, unit, reportOf(event));
  if (ie_Class === IECLASS.CLOSEWINDOW) return unitClient.onClose?.(os, unit);
  addInput(os, unit, textOfKey(os, event, unit.cu_KeyMapStruct));
}

function deliveriesOf(os: Os, events: number): { unit: Unit; event: InputEvent }[] {
  const units = [...(consoleBase(os)?.cd_Units.members(Unit) ?? [])];
  if (units.length === 0) return [];
  return inputEventsFrom(os.memory, events).flatMap((event) => {
    const window = ABOUT_A_WINDOW.includes(event.ie_Class)
      ? event.ie_EventAddress
      : intuitionBase(os).ActiveWindow?.address;
    return units
      .filter(({ cu_Window }) => cu_Window.address === window && event.ie_Class !== IECLASS.NULL)
      .map((unit) => ({ unit, event }));
  });
}

/** Later handlers see every event too. */
export const CDInputHandler = procedure('CDInputHandler', (events: number) => ({ events }))
  .each(
    'delivery',
    (os, { events }) => deliveriesOf(os, events),
    (loop) =>
      loop.do(
        (os, { delivery: { unit, event } }) => isUsable(os, unit) && deliver(os, unit, event),
      ),
  )
  .returns((_, { events }) => events);

export const consoleHandler = hostRoutine('ConsoleHandler', (os) =>
  proceed(os, CDInputHandler(os, os.cpu.registers.get(REGISTER.a0) >>> 0)),
);
