/** Keeps the console's state: what the user types, who waits for it, and where Ctrl-C goes. */
import { SIGBREAKF } from '../../../abi/dos/dos';
import { INTB, Interrupt } from '../../../abi/exec/interrupts';
import { NT } from '../../../abi/exec/lists';
import { SIGF_DOS, Task } from '../../../abi/exec/tasks';
import { AddIntServer } from '../../exec/interrupts/server-chains';
import { newStruct } from '../../exec/memory/heap';
import { frozenTasks } from '../../exec/tasks/frozen';
import { Signal, Wait } from '../../exec/tasks/signals';
import { type Outcome, proceed } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { hostRoutine } from '../../kernel/rom/routine';
import { allocated } from '../dos-error';
import { type ConsoleState, dosState } from '../state';

const LINE_FEED = 10;
const CONSOLE_INTERRUPT = INTB.EXTER;

/** This is input from the user. It reaches the guest through an interrupt, as a key would. */
export type ConsoleInput =
  | { readonly kind: 'text'; readonly bytes: Uint8Array }
  | { readonly kind: 'end' }
  | { readonly kind: 'break' };

export const WINDOW_HANDLER_NAME = 'console window';

/** Says whether a port is that of the host's terminal, or of a CON: window. */
export function isConsolePort(os: Os, port: number): boolean {
  const { console, handlers } = dosState(os);
  return port === console.value.port || handlers.get(port) === WINDOW_HANDLER_NAME;
}

export function changeConsole(os: Os, change: Partial<ConsoleState>): void {
  dosState(os).console.value = { ...dosState(os).console.value, ...change };
}

export function receiveInput(os: Os, input: ConsoleInput): void {
  const { pending, breaks } = dosState(os).console.value;
  if (input.kind === 'text') {
    const joined = new Uint8Array(pending.length + input.bytes.length);
    joined.set(pending);
    joined.set(input.bytes, pending.length);
    changeConsole(os, { pending: joined });
  } else {
    changeConsole(
      os,
      input.kind === 'end' ? { hasEnded: true } : { breaks: breaks | SIGBREAKF.CTRL_C },
    );
  }
  os.machine.interrupts.raise(CONSOLE_INTERRUPT);
}

/** Signals a task that may have ended since its address was noted. */
export function signalIfAlive(os: Os, address: number, signals: number): void {
  const { TaskWait, TaskReady, ThisTask } = os.sysBase;
  const isIt = (task: Task): boolean => task.address === address;
  const task = TaskWait.find(Task, isIt) ?? TaskReady.find(Task, isIt);
  if (task) Signal(os, task, signals);
  else if (frozenTasks(os).has(address)) Signal(os, new Task(os.memory, address), signals);
  else if (isIt(ThisTask) && os.memory.raw.isWritable(address, Task.size))
    Signal(os, ThisTask, signals);
}

const consoleServer = hostRoutine('ConsoleServer', (os) => {
  const { readers, breakTarget, breaks } = dosState(os).console.value;
  for (const reader of readers) signalIfAlive(os, reader, SIGF_DOS);
  if (breaks) signalIfAlive(os, breakTarget, breaks);
  changeConsole(os, { readers: [], breaks: 0 });
  proceed(os, 0);
});

export function installConsoleServer(os: Os, name: number): void {
  const server = allocated(newStruct(os, Interrupt));
  server.is_Node.ln_Type = NT.INTERRUPT;
  server.is_Node.ln_Name = name;
  server.is_Code = os.rom.addressOf(consoleServer);
  AddIntServer(os, CONSOLE_INTERRUPT, server);
}

/** Tells whether a read would return at once. */
export function consoleIsReady(os: Os): boolean {
  const { pending, hasEnded } = dosState(os).console.value;
  return hasEnded || pending.length > 0;
}

/** Reads at most one line, unless the console is raw. Returns null if the reader must wait. */
export function readConsole(os: Os, length: number): Uint8Array | null {
  if (length > 0 && !consoleIsReady(os)) return null;
  const { pending, isRaw } = dosState(os).console.value;
  // The search goes no further than the read, or a long line would be searched again for each part.
  const wanted = pending.subarray(0, length);
  const count = (isRaw ? 0 : wanted.indexOf(LINE_FEED) + 1) || wanted.length;
  changeConsole(os, { pending: pending.subarray(count) });
  return pending.subarray(0, count);
}

/** Sleeps until there is input. Other things signal SIGF_DOS too, so the caller must look again. */
export function awaitConsole(os: Os): Outcome<number> {
  stopAwaitingConsole(os);
  changeConsole(os, { readers: [...dosState(os).console.value.readers, os.thisTask.address] });
  os.events.emit('inputWanted', null);
  return Wait(os, SIGF_DOS);
}

export function stopAwaitingConsole(os: Os): void {
  changeConsole(os, {
    readers: dosState(os).console.value.readers.filter((task) => task !== os.thisTask.address),
  });
}

export function setRawMode(os: Os, isRaw: boolean): void {
  changeConsole(os, { isRaw });
  os.events.emit('consoleMode', { isRaw });
}
