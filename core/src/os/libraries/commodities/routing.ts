/** The library's input handler takes each event through the brokers and their objects. */
import { CX, CxMsg, CxObj } from '../../../abi/commodities';
import { MinNode, unlink } from '../../../abi/exec/lists';
import { MsgPort, Task } from '../../../abi/exec/tasks';
import { IECLASS, type InputEvent, inputEventsFrom } from '../../../abi/input';
import { hex } from '../../../abi/memory';
import { REGISTER } from '../../../cpu/registers';
import { addHandler, removeHandler, stampTime } from '../../devices/input/handlers';
import { startInputTask, wakeInputTask } from '../../devices/input/task';
import { Signal } from '../../exec/tasks/signals';
import { callGuest, type Outcome, proceed } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { assemblyRoutine, hostRoutine } from '../../kernel/rom/routine';
import { MatchIX } from './expressions';
import { DisposeCxMsg, DivertCxMsg, messageWith, RouteCxMsg, send } from './messages';
import { commoditiesState, cxBase } from './state';

/** A custom object's function finds its two arguments on the stack, as well as in A0 and A1. */
const callCustom = assemblyRoutine(
  'CallCxCustom',
  ['move.l a1,-(sp)', 0x2f09],
  ['move.l a0,-(sp)', 0x2f08],
  ['jsr (a2)', 0x4e92],
  ['addq.l #8,sp', 0x508f],
  ['rts', 0x4e75],
);

function messagesFor(os: Os, first: number): CxMsg[] {
  return inputEventsFrom(os.memory, first).flatMap((event) => messageWith(os, event) ?? []);
}

/** A custom object may have deleted an object that a message was still to visit. */
function existing(os: Os, address: number): CxObj | null {
  return commoditiesState(os).objects.has(address) ? new CxObj(os.memory, address) : null;
}

function successorOf(os: Os, object: CxObj | null): CxObj | null {
  const next = object?.co_Node.ln_Succ;
  return next && new MinNode(os.memory, next).mln_Succ ? existing(os, next) : null;
}

function translate(os: Os, message: CxMsg, events: number): void {
  const routeSize = CxMsg.offsets.cxm_Event - CxMsg.offsets.cxm_Next;
  for (const each of messagesFor(os, events).reverse()) {
    const { cxm_Next } = CxMsg.offsets;
    os.memory.copy(message.address + cxm_Next, each.address + cxm_Next, routeSize);
    stampTime(os, each.cxm_Event.ie_TimeStamp);
    cxBase(os).cx_Waiting.addHead(each);
  }
  DisposeCxMsg(os, message);
}

function describe({ ie_Class, ie_Code, ie_Qualifier }: InputEvent, id: number): string {
  const event = `class ${hex(ie_Class, 2)}, code ${hex(ie_Code, 4)}`;
  return `CxDebug ${id}: ${event}, qualifier ${hex(ie_Qualifier, 4)}\n`;
}

function act(os: Os, object: CxObj, message: CxMsg): Outcome<void> {
  const { co_Arg1: target, co_Arg2: id } = object;
  const event = message.cxm_Event;
  switch (object.type) {
    case CX.BROKER:
      return DivertCxMsg(os, message, object, object);
    case CX.FILTER:
      return MatchIX(os, event, object.co_Filter)
        ? DivertCxMsg(os, message, object, object)
        : undefined;
    case CX.TYPEFILTER:
      return message.cxm_Type & target ? DivertCxMsg(os, message, object, object) : undefined;
    case CX.TRANSLATE:
      return translate(os, message, target);
    case CX.DEBUG:
      return os.events.emit('debugOutput', { text: describe(event, target | 0) });
  }
  if (!target) return;
  if (object.type === CX.SEND) send(os, new MsgPort(os.memory, target), messageWith(os, event), id);
  if (object.type === CX.SIGNAL) Signal(os, new Task(os.memory, target), 1 << id);
  if (object.type !== CX.CUSTOM) return;
  message.cxm_ID = id;
  return callGuest(os.rom.addressOf(callCustom), { a0: message, a1: object, a2: target });
}

/** Takes the first waiting message one object further. */
function advance(os: Os): Outcome<void> {
  const { cx_Waiting, cx_Passed } = cxBase(os);
  const message = cx_Waiting.first(CxMsg);
  if (!message) return;
  const object = existing(os, message.cxm_Next);
  if (object) {
    RouteCxMsg(os, message, successorOf(os, object));
    return object.isActive ? act(os, object, message) : undefined;
  }
  if (message.cxm_Depth > 0) {
    const returnTo = existing(os, message.cxm_Returns.at(--message.cxm_Depth));
    return RouteCxMsg(os, message, successorOf(os, returnTo));
  }
  unlink(message);
  cx_Passed.addTail(message);
}

function enter(os: Os, messages: readonly CxMsg[]): void {
  const { cx_Waiting, cx_Brokers } = cxBase(os);
  for (const message of messages) {
    RouteCxMsg(os, message, cx_Brokers.first(CxObj));
    // An event that only wakes the handlers is nothing for an object to see.
    if (message.cxm_Event.ie_Class === IECLASS.NULL) RouteCxMsg(os, message, null);
    cx_Waiting.addTail(message);
  }
}

function passedEvents(os: Os): number {
  return [...cxBase(os).cx_Passed.members(CxMsg)].reduceRight((next, { cxm_Event }) => {
    cxm_Event.ie_NextEvent = next;
    return cxm_Event.address;
  }, 0);
}

const routeEvents = procedure('CommoditiesRoute', (events: number) => ({ events }))
  .do((os, { events }) => enter(os, messagesFor(os, events)))
  .while(
    (os) => !cxBase(os).cx_Waiting.isEmpty,
    (loop) => loop.do(advance),
  )
  .returns(passedEvents);

export const commoditiesHandler = hostRoutine('CommoditiesHandler', (os) => {
  const { cx_Passed, cx_Waiting, cx_Brokers, cx_Handler } = cxBase(os);
  const events = os.cpu.registers.get(REGISTER.a0) >>> 0;
  for (const message of cx_Passed.members(CxMsg)) DisposeCxMsg(os, message);
  const hasWork = !cx_Waiting.isEmpty || cx_Brokers.find(CxObj, ({ isActive }) => isActive);
  if (!hasWork && cx_Brokers.isEmpty) removeHandler(os, cx_Handler);
  proceed(os, hasWork ? routeEvents(os, events) : events);
});

/** The handler takes itself out again when it finds no broker. */
export function installHandler(os: Os): void {
  addHandler(os, cxBase(os).cx_Handler);
  startInputTask(os);
}

export function AddIEvents(os: Os, events: InputEvent | null): void {
  const messages = messagesFor(os, events?.address ?? 0);
  for (const { cxm_Event } of messages) stampTime(os, cxm_Event.ie_TimeStamp);
  enter(os, messages);
  installHandler(os);
  wakeInputTask(os);
}
