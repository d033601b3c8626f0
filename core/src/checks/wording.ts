/** How numbers and places read in messages, in the terminal and in the app. */
import { hex } from '../abi/memory';
import type { Finding, Report, StackFrame } from './report';

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** A change, such as "+1 block" or "-3 blocks". */
export function signed(change: number, noun: string): string {
  return `${change < 0 ? '-' : '+'}${counted(Math.abs(change), noun)}`;
}

/** The source line if it is known, or else the place in the file, or else the address. */
export function framePlace({ address, module, hunk, offset, file, line }: StackFrame): string {
  if (file !== undefined) return `${file}:${line ?? 0}`;
  return module === undefined
    ? hex(address)
    : `${module}, hunk ${hunk ?? 0} + ${hex(offset ?? 0, 4)}`;
}

export function logLine({ kind, message, task, stack: [frame] }: Finding): string {
  return `Mungwall: ${kind}: ${message} (${task}${frame ? `, ${framePlace(frame)}` : ''})\n`;
}

export function describeOutcome({
  program,
  outcome,
  returnCode,
}: Omit<Report, 'findings'>): string {
  const endings = {
    exited: `exited with return code ${returnCode ?? 0}`,
    crashed: 'crashed',
    deadlock: 'is deadlocked',
    limit: 'was stopped before its end',
    unimplemented: 'called something that is not implemented',
  };
  return `${program} ${endings[outcome]}`;
}
