import type { Finding, Report, StackFrame } from './report';
import type { SourceFinder } from './source-finder';
import { counted, describeOutcome, framePlace } from './wording';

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

/** A frame's line of source, without what could disguise it: indentation and invisible marks. */
export function sourceLine({ file, line = 0 }: StackFrame, sources: SourceFinder): string | null {
  const whole = file === undefined ? undefined : sources(file)?.[line - 1];
  const text = whole
    ?.replace(/\p{Cf}/gu, '')
    .replace(/\s+/g, ' ')
    .trim();
  if (!text) return null;
  return text.length > MAX_SOURCE_LENGTH ? `${text.slice(0, MAX_SOURCE_LENGTH)}...` : text;
}

/** The innermost frame whose source can be found is followed by its line. */
export function stackLines(stack: readonly StackFrame[], sources = NO_SOURCES): string[] {
  const shown = stack.find((frame) => sourceLine(frame, sources));
  return stack.flatMap((frame) => [
    frame.symbol === undefined
      ? `    at ${framePlace(frame)}`
      : `    at ${frame.symbol} (${framePlace(frame)})`,
    ...(frame === shown ? [`      | ${sourceLine(frame, sources) ?? ''}`] : []),
  ]);
}

function findingLines(finding: Finding, sources: SourceFinder): string[] {
  const { kind, message, task, count, stack, related, exposedBy } = finding;
  const repeats = count > 1 && kind !== 'memory-leak' ? ` (${count} times)` : '';
  return [
    `${kind}: ${message}${repeats}`,
    `  in task "${task}"`,
    ...stackLines(stack, sources),
    ...related.flatMap((each) => [
      `  ${each.label} by task "${each.task}"`,
      ...stackLines(each.stack, sources),
    ]),
    ...(exposedBy
      ? [
          `  when ${exposedBy.call} fails (--fail ${exposedBy.number})`,
          ...stackLines(exposedBy.stack, sources),
        ]
      : []),
    '',
  ];
}

/** The report for a terminal. It is empty for a program that ran to its end and did no wrong. */
export function formatReport(report: Report, sources = NO_SOURCES): string {
  const { findings, outcome, suppressed } = report;
  if (findings.length === 0 && !suppressed && outcome === 'exited') return '';
  const total = `${counted(findings.length, 'finding')}${suppressed ? `, ${suppressed} suppressed` : ''}`;
  return asText([
    ...findings.flatMap((finding) => findingLines(finding, sources)),
    `execscope: ${describeOutcome(report)}; ${total}`,
  ]);
}
