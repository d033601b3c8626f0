/** Implements alerts, and what an Amiga would send to its serial port. */
import { alertName, AT_DEADEND } from '../../abi/exec/alerts';
import { hex } from '../../abi/memory';
import { LONG } from '../../abi/types';
import type { Os } from '../kernel/os';
import { taskName } from '../kernel/task-name';

const NO_CHARACTER = -1;

function log(os: Os, event: string): void {
  os.events.emit('debugOutput', { text: `${event} in "${taskName(os.observed.ThisTask)}"\n` });
}

/** A dead end stops the machine. Any other alert is logged, and returns. */
export function Alert(os: Os, number: number): void {
  const { LastAlert } = os.sysBase;
  os.memory.write32(LastAlert.address, number);
  os.memory.write32(LastAlert.address + LONG.size, os.thisTask.address);
  const name = alertName(number);
  const alert = `alert ${hex(number)}${name && ` (${name})`}`;
  if (number & AT_DEADEND) {
    os.stop({ reason: 'fatal', message: `Dead-end ${alert}` });
    return;
  }
  log(os, `Recoverable ${alert}`);
  os.events.emit('alerted', { message: `Recoverable ${alert}` });
}

/** There is no debugger in ROM to enter, so this is like one that is told to go on at once. */
export function Debug(os: Os): void {
  log(os, 'Debug was called');
}

/** The debug log needs no setting up. */
export function RawIOInit(): undefined {
  return undefined;
}

/** A null is dropped, which lets this serve as RawDoFmt's output function. */
export function RawPutChar(os: Os, character: number): void {
  if (character) os.events.emit('debugOutput', { text: String.fromCharCode(character) });
}

/** There is never a character, since nothing is connected to the serial port. */
export function RawMayGetChar(): number {
  return NO_CHARACTER;
}
