/** Intuition's input handler. It takes the events that windows want, and adds some of its own. */
import { NT } from '../../../abi/exec/lists';
import { IECLASS, InputEvent } from '../../../abi/input';
import { IDCMP } from '../../../abi/intuition/idcmp';
import { linked } from '../../../abi/intuition/linked';
import { REGISTER } from '../../../cpu/registers';
import { Cell } from '../../../machine/checkpoint';
import { addSystemHandler, stampTime } from '../../devices/input/handlers';
import { allocateSystem, freeSystem } from '../../exec/memory/heap';
import { type Outcome, proceed } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import { moduleState } from '../../kernel/module-state';
import { Os } from '../../kernel/os';
import { hostRoutine } from '../../kernel/rom/routine';
import { updateTime } from '../general';
import { broadcast, outgoingEvents, passDown } from '../notify';
import { intuitionBase, lockIntuition, unlockIntuition } from '../state';
import { hasDeferred, runOneDeferred } from '../windows/deferred';
import { dispatchInput, type Input } from './dispatch';
import { currentInteraction, interaction } from './interaction';
import { motionOf } from './pointer';
import { finishVerify } from './verify';

const HANDLER_PRIORITY = 50;
/** The user cannot do this much in the time that a verify message may take. */
const MAX_HELD = 256;

const state = moduleState(() => ({
  /** These wait for the answer to a verify message. */
  held: new Cell<readonly Input[]>([]),
  /** This block has the events that were added last time, which the chain is done with by now. */
  added: new Cell(0),
}));

const BROADCASTS: Readonly<Record<number, number>> = {
  [IECLASS.DISKINSERTED]: IDCMP.DISKINSERTED,
  [IECLASS.DISKREMOVED]: IDCMP.DISKREMOVED,
  [IECLASS.NEWPREFS]: IDCMP.NEWPREFS,
};

/** Programs that write events set only the fields that the class needs. */
function inputOf(os: Os, event: InputEvent): Input | null {
  const { ie_Class } = event;
  const motion = motionOf(os, event);
  if (!motion && ie_Class !== IECLASS.RAWKEY && ie_Class !== IECLASS.TIMER) return null;
  const { ie_Code, ie_Qualifier, ie_EventAddress } = new InputEvent(os.memory.raw, event.address);
  return {
    ie_Class: motion ? IECLASS.RAWMOUSE : ie_Class,
    ie_Code,
    ie_Qualifier,
    ie_EventAddress,
    motion,
  };
}

/** Says whether the event goes on down the chain. */
function handleEvent(os: Os, event: InputEvent): Outcome<boolean> {
  const messageClass = BROADCASTS[event.ie_Class];
  if (messageClass) broadcast(os, messageClass);
  const input = inputOf(os, event);
  if (!input) return true;
  const { held } = state(os);
  if (interaction(os).value?.kind !== 'verify' || input.ie_Class === IECLASS.TIMER)
    return dispatchInput(os, input);
  if (held.value.length < MAX_HELD) held.value = [...held.value, input];
  return false;
}

const replayHeld = procedure('ReplayHeldInput', () => ({}))
  .let('input', (os) => state(os).held.value[0] as Input)
  .let('isPassed', (os, { input }) => {
    const { held } = state(os);
    held.value = held.value.slice(1);
    return dispatchInput(os, input);
  })
  .returns(
    (os, { input, isPassed }) =>
      isPassed && passDown(os, input.ie_Class, input.ie_Code, input.ie_EventAddress),
  );

/** Returns the next piece of work that has been put off and can be done now. */
function pendingWork(os: Os): (() => Outcome<unknown>) | null {
  const current = currentInteraction(os);
  if (current?.kind === 'verify')
    return current.awaited.length === 0 ? () => finishVerify(os, current) : null;
  if (state(os).held.value.length > 0) return () => replayHeld(os);
  return hasDeferred(os) && (!current || current.kind === 'gadget')
    ? () => runOneDeferred(os)
    : null;
}

const catchUp = procedure('IntuitionCatchesUp', () => ({}))
  .while(
    (os) => pendingWork(os) !== null,
    (loop) => loop.do((os) => pendingWork(os)?.()),
  )
  .returns(() => undefined);

function takeOutgoing(os: Os): InputEvent[] {
  const { added } = state(os);
  const outgoing = outgoingEvents(os).value;
  outgoingEvents(os).value = [];
  freeSystem(os, added.value);
  added.value = allocateSystem(os, outgoing.length * InputEvent.size);
  return (added.value ? outgoing : []).map((fields, index) => {
    const event = Object.assign(
      new InputEvent(os.memory, added.value + index * InputEvent.size),
      fields,
    );
    stampTime(os, event.ie_TimeStamp);
    return event;
  });
}

const handleEvents = procedure('IntuitionInput', (first: number) => ({
  first,
  passed: [] as InputEvent[],
}))
  .do(lockIntuition)
  .finally(unlockIntuition)
  .do(updateTime)
  .do((os) => catchUp(os))
  .each(
    'event',
    (os, { first }) => linked(os.memory, InputEvent, first, (each) => each.ie_NextEvent),
    (loop) =>
      loop
        .let('isPassed', (os, { event }) => handleEvent(os, event))
        .set('passed', (_, { passed, event, isPassed }) => (isPassed ? [...passed, event] : passed))
        .do((os) => catchUp(os)),
  )
  .returns((os, { passed }) => {
    const events = [...takeOutgoing(os), ...passed];
    events.forEach((event, index) => (event.ie_NextEvent = events[index + 1]?.address ?? 0));
    return events[0]?.address ?? 0;
  });

const handlerCode = hostRoutine('IntuitionHandler', (os) =>
  proceed(os, handleEvents(os, os.cpu.registers.get(REGISTER.a0) >>> 0)),
);

export function addInputHandler(os: Os): void {
  const { InputHandler: handler, LibNode, address } = intuitionBase(os);
  Object.assign(handler.is_Node, {
    ln_Type: NT.INTERRUPT,
    ln_Pri: HANDLER_PRIORITY,
    ln_Name: LibNode.lib_Node.ln_Name,
  });
  handler.is_Code = os.rom.addressOf(handlerCode);
  handler.is_Data = address;
  addSystemHandler(os, handler);
}
