/** How numbers and places read in messages, in the terminal and in the app. */
import { hex } from '../../abi/memory';
import type { FailedCall, Finding, Report, StackFrame } from './report';

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function describeAmount(bytes: number, blocks: number): string {
  return `${counted(bytes, 'byte')} in ${counted(blocks, 'block')}`;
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

/** Its function, if that is known, and its place. */
export function describeFrame(frame: StackFrame): string {
  return frame.symbol === undefined ? framePlace(frame) : `${frame.symbol} (${framePlace(frame)})`;
}

/** The function that is made to fail, and where it is called. */
export function describeCallSite({ call, stack: [site] }: FailedCall): string {
  return site ? `${call} at ${framePlace(site)}` : call;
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

export function describeFailure({ call, number }: FailedCall): string {
  return `${call} fails (--fail ${number})`;
}

/** The message of a memory leak has its count already. */
export function messageWithRepeats({ kind, message, count }: Finding): string {
  return count > 1 && kind !== 'memory-leak' ? `${message} (${count} times)` : message;
}

/** The verdict in one line, with whatever it depends on. */
export function summaryOf(report: Report): string {
  const { findings, suppressed, dropped, notes = [], forcedFailure } = report;
  const condition = forcedFailure ? ` when ${describeFailure(forcedFailure)}` : '';
  const isPartialSweep = notes.some(({ kind }) => kind === 'sweep-incomplete');
  const seemsClean = findings.length === 0 && !isPartialSweep;
  const totals = [
    counted(findings.length, 'finding'),
    ...(suppressed ? [`${suppressed} suppressed`] : []),
    ...(dropped ? ['more dropped'] : []),
    ...(isPartialSweep ? ['sweep incomplete'] : []),
    ...(seemsClean && report.outcome !== 'exited' ? ['leaks not checked'] : []),
  ];
  return `${describeOutcome(report)}${condition}; ${totals.join(', ')}`;
}

export function placeOf(frame: StackFrame | undefined): string {
  return frame ? framePlace(frame) : 'ROM';
}
