import {
  ENDS_THE_RUN,
  type FailedCall,
  type Finding,
  type Note,
  type Report,
  type StackFrame,
} from './report';
import type { SourceFinder } from './source-finder';
import {
  describeCommand,
  describeFailure,
  describeFrame,
  messageWithRepeats,
  summaryOf,
} from './wording';

const MAX_SOURCE_LENGTH = 160;
const NO_SOURCES: SourceFinder = () => null;

/** Names come from the guest, and must not be able to steer a terminal. */
export function printable(text: string): string {
  return text.replace(
    /\p{Cc}/gu,
    (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

export function asText(lines: readonly string[]): string {
  return lines.map((line) => `${printable(line)}\n`).join('');
}

/**
 * Returns a frame's line of source, without what could disguise it: indentation and invisible
 * marks.
 */
export function sourceLine({ file, line = 0 }: StackFrame, sources: SourceFinder): string | null {
  const whole = file === undefined ? undefined : sources(file)?.[line - 1];
  const text = whole
    ?.replace(/\p{Cf}/gu, '')
    .replace(/\s+/g, ' ')
    .trim();
  if (!text) return null;
  return text.length > MAX_SOURCE_LENGTH ? `${text.slice(0, MAX_SOURCE_LENGTH)}...` : text;
}

/** Formats a stack. The innermost frame whose source can be found is followed by its line. */
export function stackLines(stack: readonly StackFrame[], sources = NO_SOURCES): string[] {
  const shown = stack.find((frame) => sourceLine(frame, sources));
  return stack.flatMap((frame) => [
    `    at ${describeFrame(frame)}`,
    ...(frame === shown ? [`      | ${sourceLine(frame, sources) ?? ''}`] : []),
  ]);
}

function taskAndStackLines(
  { task, stack, related, command }: Finding | Note,
  sources: SourceFinder,
): string[] {
  return [
    ...(command ? [`  in command ${describeCommand(command)}`] : []),
    ...(task ? [`  in task "${task}"`] : []),
    ...stackLines(stack, sources),
    ...related.flatMap((each) => [
      `  ${each.label} by task "${each.task}"`,
      ...stackLines(each.stack, sources),
    ]),
  ];
}

function failureLines(failure: FailedCall | undefined, sources: SourceFinder): string[] {
  return failure
    ? [`  when ${describeFailure(failure)}`, ...stackLines(failure.stack, sources)]
    : [];
}

function findingLines(finding: Finding, sources: SourceFinder): string[] {
  const { kind, variable, exposedBy, action } = finding;
  return [
    `${kind}: ${messageWithRepeats(finding)}`,
    ...(variable ? [`  ${variable.description}`] : []),
    ...taskAndStackLines(finding, sources),
    ...failureLines(exposedBy, sources),
    ...(action ? [`  after the step: ${action}`] : []),
    '',
  ];
}

function noteLines(note: Note, sources: SourceFinder): string[] {
  return [`note: ${note.message}`, ...taskAndStackLines(note, sources), ''];
}

/** The finding that ended a run has already shown where its tasks were. */
function withoutRepeats(notes: readonly Note[], findings: readonly Finding[]): Note[] {
  const keyOf = ({ task, stack }: Pick<Note, 'task' | 'stack'>): string =>
    JSON.stringify([task, stack]);
  const shown = findings
    .filter(({ kind, exposedBy }) => ENDS_THE_RUN.includes(kind) && !exposedBy)
    .flatMap((finding) => [finding, ...finding.related]);
  const keys = new Set(shown.map(keyOf));
  return notes.filter((note) => note.kind !== 'task-position' || !keys.has(keyOf(note)));
}

function forcedFailureLines({ call, task, stack }: FailedCall, sources: SourceFinder): string[] {
  return [
    `In this run, ${call} was made to fail`,
    `  in task "${task}"`,
    ...stackLines(stack, sources),
    '',
  ];
}

export function formatFindings(findings: readonly Finding[], sources = NO_SOURCES): string {
  return asText(findings.flatMap((finding) => findingLines(finding, sources)));
}

/**
 * Formats the report for a terminal. It is empty for an ordinary run that left nothing to say. The
 * findings in `printed` are counted, but not shown again.
 */
export function formatReport(
  report: Report,
  sources = NO_SOURCES,
  printed: ReadonlySet<Finding> = new Set(),
): string {
  const { findings, outcome, suppressed, notes = [], forcedFailure } = report;
  const lines = [
    ...(forcedFailure ? forcedFailureLines(forcedFailure, sources) : []),
    ...findings.flatMap((finding) => (printed.has(finding) ? [] : findingLines(finding, sources))),
    ...withoutRepeats(notes, findings).flatMap((note) => noteLines(note, sources)),
  ];
  if (lines.length + findings.length === 0 && !suppressed && outcome === 'exited') return '';
  return asText([...lines, `execscope: ${summaryOf(report)}`]);
}
