/**
 * Provides a session for tests of the lists and their actions, with helpers to find and press
 * things.
 */
import { inspect } from '../src/inspect/inspector';
import type { RowOf, TableName } from '../src/inspect/tables/tables';
import type { Row } from '../src/inspect/views';
import { TICKS_PER_SECOND } from '../src/machine/clock';
import { runMonitorLine } from '../src/session/monitor';
import { prepareCommand, type Program } from '../src/session/program';
import { Session } from '../src/session/session';
import type { SystemOptions } from '../src/session/system-options';
import { programAt } from './systems';
import { rowsOf } from './views';

export const LIVING = programAt('assets/samples/living.hunk');

export class TestSession {
  readonly session: Session;

  constructor(program: Program | null, options: SystemOptions = {}) {
    this.session = new Session(() => options);
    this.session.reboot(program && prepareCommand(program));
  }

  get system() {
    return this.session.system;
  }

  get findings() {
    return [...this.system.checks.findings.values()].map(({ message }) => message);
  }

  /** Lets emulated time pass, up to the last alarm within it. */
  live(seconds: number): this {
    const { system } = this;
    const { clock } = system.machine;
    const end = clock.now + seconds * TICKS_PER_SECOND;
    system.holdsTime = true;
    while (clock.now < end && system.state !== 'ended' && system.state !== 'idle') {
      if (system.state !== 'waiting') this.session.runner.history.run(end - clock.now);
      else if (clock.now + clock.untilNextAlarm <= end) system.passTime();
      else break;
    }
    system.holdsTime = false;
    return this;
  }

  stepUntil(isThere: () => boolean): this {
    for (let steps = 0; !isThere(); steps++) {
      if (steps > 1e6 || this.system.state === 'ended') throw new Error('It never got there');
      this.session.runner.history.run(1);
    }
    return this;
  }

  rows<Name extends TableName>(table: Name, scope = {}) {
    return rowsOf(this.system, table, { scope });
  }

  /** Returns the first row in which some column is exactly this text. */
  find<Name extends TableName>(table: Name, text: string, scope = {}): RowOf<Name> | undefined {
    return this.rows(table, scope).find((row) => Object.values(row).includes(text));
  }

  row<Name extends TableName>(table: Name, text: string, scope = {}): RowOf<Name> {
    const row = this.find(table, text, scope);
    if (!row) throw new Error(`No row of ${table} has ${text}`);
    return row;
  }

  inspect({ subject }: Row) {
    return subject && inspect(this.system, subject);
  }

  /** Returns the action behind one of the inspector's buttons. */
  action(table: TableName, text: string, label: string) {
    const action = this.inspect(this.row(table, text))?.actions?.find(
      (each) => each.label === label,
    );
    if (!action) throw new Error(`${text} has no button ${label}`);
    return action.request;
  }

  press(table: TableName, text: string, label: string, value?: number): this {
    const action = this.action(table, text, label);
    this.session.act({ ...action, value: value ?? action.value });
    return this;
  }

  monitor(line: string): string {
    return runMonitorLine(this.session, line).join('\n');
  }
}

/** After 1.5 seconds, "auditor" has the semaphore and "archivist" waits for it. */
export function living(seconds = 1.5, options: SystemOptions = {}): TestSession {
  return new TestSession(LIVING, options).live(seconds);
}
