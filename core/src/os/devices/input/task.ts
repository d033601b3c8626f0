/** input.device's task sends every event down the chain, so all handlers run in it. */
import { Interrupt } from '../../../abi/exec/interrupts';
import { IOStdReq } from '../../../abi/exec/io';
import { Task } from '../../../abi/exec/tasks';
import { GuestError } from '../../../abi/guest-error';
import { IECLASS, IND, InputEvent } from '../../../abi/input';
import { ref } from '../../../abi/struct';
import { waitsFor } from '../../../abi/vectors/facts';
import { GetMsg, initialisePort, ReplyMsg } from '../../exec/ports';
import { Signal, Wait } from '../../exec/tasks/signals';
import { AddTask, newTask } from '../../exec/tasks/tasks';
import {
  andThen,
  continuation,
  later,
  type Outcome,
  proceed,
} from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { hostRoutine } from '../../kernel/rom/routine';
import { INPUT_NAME, inputBase, InputBase, inputBaseAddress } from './base';
import { eventFor, newEvent, userState } from './events';
import { removeHandler, sendDownChain } from './handlers';
import { answerKeyReader } from './key-readers';
import { planTick, takeTick } from './ticks';

const TASK_PRIORITY = 20;
/** The dispatchers of gadget classes run on this stack, and those of toolkits nest deeply. */
const STACK_SIZE = 32 * 1024;
const SIGNAL_WORK = 31;
const BASE = ref(() => InputBase);

const serveRequest = procedure('InputRequest', (base: InputBase, request: IOStdReq) => ({
  base,
  request,
}))
  .do((os, { base, request }) =>
    request.io.io_Command === IND.WRITEEVENT
      ? sendDownChain(os, base, new InputEvent(os.memory, request.io_Data))
      : removeHandler(os, new Interrupt(os.memory, request.io_Data)),
  )
  .returns((os, { request }) => ReplyMsg(os, request.io.io_Message));

function nextEvent(os: Os, base: InputBase): InputEvent | null {
  if (base.id_IsWoken) {
    base.id_IsWoken = 0;
    return newEvent(os, base, IECLASS.NULL);
  }
  const { queue } = userState(os);
  for (let input; (input = queue.value[0]);) {
    queue.value = queue.value.slice(1);
    const event = eventFor(os, base, input);
    if (event && input.kind === 'key') answerKeyReader(os, event);
    if (event) return event;
  }
  return takeTick(os, base) ? newEvent(os, base, IECLASS.TIMER) : null;
}

function serve(os: Os, base: InputBase): Outcome<undefined> {
  const request = GetMsg(os, base.id_Port)?.as(IOStdReq);
  if (request) return andThen(os, serveRequest(os, base, request), served(base));
  const event = nextEvent(os, base);
  if (event) return andThen(os, sendDownChain(os, base, event), served(base));
  planTick(os, base);
  // Whatever was signalled has been done, and only a real sleep counts as a dispatch.
  os.thisTask.tc_SigRecvd &= ~(1 << SIGNAL_WORK);
  return andThen(os, Wait(os, 1 << SIGNAL_WORK), woken(base));
}

const woken = continuation('InputTaskWaits', [BASE], serve, waitsFor('input'));
const served = continuation('InputTaskGoesOn', [BASE], (_, base): Outcome<undefined> =>
  later(woken(base)),
);

const main = hostRoutine('InputTask', (os) =>
  proceed(os, serve(os, new InputBase(os.memory, inputBaseAddress(os).value))),
);

/** Starts the task, unless it is running. Either way it then looks for work. */
export function startInputTask(os: Os): void {
  const base = inputBase(os);
  if (!base) return;
  if (base.id_Task) {
    Signal(os, base.id_Task, 1 << SIGNAL_WORK);
    return;
  }
  const plan = { name: INPUT_NAME, priority: TASK_PRIORITY, stackSize: STACK_SIZE };
  const task = (base.id_Task = newTask(os, Task, plan));
  if (!task) throw new GuestError(`There is no memory for the task of ${INPUT_NAME}`);
  task.tc_SigAlloc = 1 << SIGNAL_WORK;
  initialisePort(base.id_Port, task, SIGNAL_WORK);
  initialisePort(base.id_TimerPort, task, SIGNAL_WORK);
  base.id_Timer.tr_node.io_Message.mn_ReplyPort = base.id_TimerPort;
  AddTask(os, task, os.rom.addressOf(main), 0);
  os.events.emit('systemTaskStarted', { task });
}

/** Has an IECLASS_NULL event sent down the chain, so that a handler can do work that it put off. */
export function wakeInputTask(os: Os): void {
  const base = inputBase(os);
  if (base) base.id_IsWoken = 1;
  startInputTask(os);
}
