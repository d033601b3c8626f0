/** Each CON: or RAW: window has a handler of its own, and is known by that handler's port. */
import { PrivateConUnit as Unit } from '../../../../abi/console';
import { SIGF_DOS } from '../../../../abi/exec/tasks';
import type { ConsoleName } from '../../../../formats/console-name';
import { Table } from '../../../../machine/checkpoint';
import { moduleState } from '../../../kernel/module-state';
import type { Os } from '../../../kernel/os';
import { signalIfAlive } from '../console';
import type { Line } from './line-editor';

export interface ConsoleWindow {
  readonly plan: ConsoleName;
  /** This many files are open on it. */
  readonly files: number;
  /** An AUTO window is `closed` until it is used. A `failed` one leaves all to the host's terminal. */
  readonly status: 'closed' | 'changing' | 'open' | 'failed';
  /** These are the addresses of its console unit, and of an IOStdReq that the title follows. */
  readonly unit: number;
  readonly request: number;
  readonly isRaw: boolean;
  readonly line: Line;
  /** Each read takes from one of these. An empty one is the end of the file. */
  readonly entered: readonly string[];
  /** These tasks wait for input. */
  readonly readers: readonly number[];
  readonly breakTarget: number;
}

/** A handler whose window is done with is null here, and serves the next window. */
export const consoleWindows = moduleState(() => new Table<number, ConsoleWindow | null>());

export function windowAt(os: Os, port: number): ConsoleWindow | null {
  return consoleWindows(os).get(port) ?? null;
}

export function changeWindow(os: Os, port: number, change: Partial<ConsoleWindow>): void {
  const window = windowAt(os, port);
  if (window) consoleWindows(os).set(port, { ...window, ...change });
}

export function unitAt(os: Os, port: number): Unit | null {
  const address = windowAt(os, port)?.unit;
  return address ? new Unit(os.memory, address) : null;
}

export function portOfUnit(os: Os, { address }: Unit): number {
  return [...consoleWindows(os)].find(([, window]) => window?.unit === address)?.[0] ?? 0;
}

export function wakeReaders(os: Os, port: number): void {
  for (const reader of windowAt(os, port)?.readers ?? []) signalIfAlive(os, reader, SIGF_DOS);
  changeWindow(os, port, { readers: [] });
}
