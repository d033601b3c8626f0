/** Formats numbers and code locations for messages, in the terminal and in the app. */
import { hex } from '../../abi/memory';
import type { FailedCall, Finding, Report, ShellCommand, StackFrame } from './report';

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function describeAmount(bytes: number, blocks: number): string {
  return `${counted(bytes, 'byte')} in ${counted(blocks, 'block')}`;
}

/** Formats a change, such as "+1 block" or "-3 blocks". */
export function signed(change: number, noun: string): string {
  return `${change < 0 ? '-' : '+'}${counted(Math.abs(change), noun)}`;
}

/** Returns the source line if it is known, or else the hunk and offset, or else the address. */
export function frameLocation({ address, module, hunk, offset, file, line }: StackFrame): string {
  if (file !== undefined) return `${file}:${line ?? 0}`;
  return module === undefined
    ? hex(address)
    : `${module}, hunk ${hunk ?? 0} + ${hex(offset ?? 0, 4)}`;
}

/** Returns the name to show for a frame's function, if it has one. */
export function functionName(frame: Partial<StackFrame>): string | undefined {
  return frame.function ?? frame.symbol;
}

/** Returns a frame's function, if that is known, and its location. */
export function describeFrame(frame: StackFrame): string {
  const name = functionName(frame);
  const text = name === undefined ? frameLocation(frame) : `${name} (${frameLocation(frame)})`;
  return frame.inlined ? `${text}, inlined` : text;
}

/** Names the function that is made to fail, and where it is called. A stub without lines is passed over. */
export function describeCallSite({ call, stack: [inner, outer] }: FailedCall): string {
  const isStub = !inner?.file && outer?.file && outer.module === inner?.module;
  const site = isStub ? outer : inner;
  return site ? `${call} at ${frameLocation(site)}` : call;
}

export function describeCommand({ text, script, line }: ShellCommand): string {
  return script === undefined ? `"${text}"` : `"${text}" (${script}:${line ?? 0})`;
}

export function logLine({ kind, message, task, stack: [frame] }: Finding): string {
  return `Mungwall: ${kind}: ${message} (${task}${frame ? `, ${frameLocation(frame)}` : ''})\n`;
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

/** Such a finding counts blocks and their bytes, and not how often a fault happened. */
export function isLeakOfBlocks(kind: Finding['kind']): boolean {
  return kind === 'memory-leak' || kind === 'malloc-leak';
}

export function describeFailure({ call, number }: FailedCall): string {
  return `${call} fails (--fail ${number})`;
}

/** Adds the number of repeats, except to a leak or a growth, whose message has its count already. */
export function messageWithRepeats({ kind, message, count }: Finding): string {
  const isRepeated = count > 1 && !isLeakOfBlocks(kind) && kind !== 'growth';
  return isRepeated ? `${message} (${count} times)` : message;
}

/** Adds what a finding is about in terms of the source, for a place that shows just one text. */
export function withVariable(message: string, { variable }: Pick<Finding, 'variable'>): string {
  return variable ? `${message}: ${variable.description}` : message;
}

/** Returns the verdict in one line, with whatever it depends on. */
export function summaryOf(report: Report): string {
  const { findings, suppressed, dropped, notes = [], forcedFailure } = report;
  const condition = forcedFailure ? ` when ${describeFailure(forcedFailure)}` : '';
  const isPartialSweep = notes.some(({ kind }) => kind === 'sweep-incomplete');
  const isPartlyExplored = notes.some(({ kind }) => kind === 'explore-incomplete');
  const seemsClean = findings.length === 0 && !isPartialSweep && !isPartlyExplored;
  const totals = [
    counted(findings.length, 'finding'),
    ...(suppressed ? [`${suppressed} suppressed`] : []),
    ...(dropped ? ['more dropped'] : []),
    ...(isPartialSweep ? ['sweep incomplete'] : []),
    ...(isPartlyExplored ? ['not all explored'] : []),
    ...(seemsClean && report.outcome !== 'exited' ? ['leaks not checked'] : []),
  ];
  return `${describeOutcome(report)}${condition}; ${totals.join(', ')}`;
}

export function locationOrRom(frame: StackFrame | undefined): string {
  return frame ? frameLocation(frame) : 'ROM';
}
