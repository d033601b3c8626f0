/** Defines a monitor command, and the table layout that all commands print with. */
import { printable } from '../../checks/report/report-text';
import type { LeakWatchScope, LeakWatchView } from '../../checks/resources/leak-watch';
import type { PowerAction } from '../../os/devices/disk/actions';
import type { Inspected } from '../inspected';
import type { FrameNames } from '../values/frame-names';
import type { Listing } from '../views';

/** The user asked for something that makes no sense. The message says why. */
export class MonitorError extends Error {}

/** The few commands that change the system do so through the host, so that a replay repeats it. */
export interface MonitorHost {
  readonly system: Inspected;
  /** Returns false, and does nothing, if the system has stopped. */
  readonly flush: () => boolean;
  readonly setPower: (action: PowerAction) => void;
  /** Gives the names that the innermost frame of the shown task sees. */
  readonly names: () => FrameNames;
  readonly readLeakWatch: (scope: LeakWatchScope) => LeakWatchView;
}

export type Parameter =
  /** Any of these may be given, in any order and case. Help leaves out the aliases. */
  | {
      readonly kind: 'keywords';
      readonly words: readonly string[];
      readonly aliases?: readonly string[];
      readonly takesNumbers?: boolean;
    }
  /** An address is required, as a number or a symbol. */
  | { readonly kind: 'address' }
  /** A C expression is required. It is all that follows, up to a semicolon. */
  | { readonly kind: 'expression' }
  /** A module or a command is optional. */
  | { readonly kind: 'module' | 'command' };

export interface MonitorCommand {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly parameter?: Parameter;
  readonly summary: string;
  /** Returns the output. Keywords and command names arrive in lower case. */
  readonly run: (host: MonitorHost, words: readonly string[]) => string[];
}

/** A column of numbers is aligned to the right. */
export type Columns<T> = Readonly<Record<string, (row: T) => string | number>>;

export function tabulate<T>({ rows, problem }: Listing<T>, columns: Columns<T>): string[] {
  const cells = Object.entries(columns).map(([title, cell]) => {
    const values = rows.map(cell);
    const texts = [title, ...values.map((value) => printable(String(value)))];
    const width = texts.reduce((widest, { length }) => Math.max(widest, length), 0);
    const isNumeric = values.some((value) => typeof value === 'number');
    return texts.map((text) => (isNumeric ? text.padStart(width) : text.padEnd(width)));
  });
  const lineAt = (_: unknown, index: number): string =>
    cells
      .map((column) => column[index])
      .join('  ')
      .trimEnd();
  return [
    ...Array.from({ length: rows.length + 1 }, lineAt),
    ...(rows.length === 0 ? ['(none)'] : []),
    ...(problem ? [`${problem}, so rows may be missing.`] : []),
  ];
}
