import type { Finding, Report, StackFrame } from './report';
import { counted, describeOutcome, framePlace } from './wording';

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

export function stackLines(stack: readonly StackFrame[]): string[] {
  return stack.map((frame) =>
    frame.symbol === undefined
      ? `    at ${framePlace(frame)}`
      : `    at ${frame.symbol} (${framePlace(frame)})`,
  );
}

function findingLines({
  kind,
  message,
  task,
  count,
  stack,
  related,
  exposedBy,
}: Finding): string[] {
  const repeats = count > 1 && kind !== 'memory-leak' ? ` (${count} times)` : '';
  return [
    `${kind}: ${message}${repeats}`,
    `  in task "${task}"`,
    ...stackLines(stack),
    ...related.flatMap((each) => [
      `  ${each.label} by task "${each.task}"`,
      ...stackLines(each.stack),
    ]),
    ...(exposedBy
      ? [
          `  when ${exposedBy.call} fails (--fail ${exposedBy.number})`,
          ...stackLines(exposedBy.stack),
        ]
      : []),
    '',
  ];
}

/** The report for a terminal. It is empty for a program that ran to its end and did no wrong. */
export function formatReport(report: Report): string {
  const { findings, outcome } = report;
  if (findings.length === 0 && outcome === 'exited') return '';
  const summary = `execscope: ${describeOutcome(report)}; ${counted(findings.length, 'finding')}`;
  return asText([...findings.flatMap(findingLines), summary]);
}
