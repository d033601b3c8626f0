/** Writes the call trace as lines of text while the program runs. */
import { printable } from '../../checks/report/report-text';
import type { Os } from '../../os/kernel/os';
import type { Recording } from '../recording';
import type { CallPlan } from './plan';
import { callerOf } from './selection';
import {
  type Arguments,
  type CallSink,
  type Ending,
  type Origin,
  type Source,
  STATUS,
} from './traced-call';
import { Tracer } from './tracer';

/** A line waits for its result until this many others wait behind it. */
const MAX_HELD = 64;
const TASK_WIDTH = 16;
const MAX_INDENT = 8;

interface Line {
  readonly plan: CallPlan;
  readonly origin: Origin;
  readonly depth: number;
  readonly args: string;
  ending: Ending | null;
  /** The line was written without its result, which will get a line of its own. */
  isAnnounced: boolean;
}

function textOf({ plan, origin, depth, args, ending, isAnnounced }: Line): string {
  const call = `${plan.library}/${plan.name}`;
  const head = isAnnounced ? `... ${call}` : `${call}(${args})`;
  const result = ending ? plan.resultText(ending) : '...';
  const hasValue = result && ending && ending.status !== STATUS.abandoned;
  const words = [
    origin.task.padEnd(TASK_WIDTH),
    `${'  '.repeat(Math.min(depth, MAX_INDENT))}${head}`,
    hasValue ? `= ${result}` : result,
    ending?.status === STATUS.failed ? 'FAILED' : '',
    ` [${callerOf(origin)}]`,
  ];
  return `${printable(words.filter(Boolean).join(' '))}\n`;
}

export class Snoop implements CallSink {
  private held: Line[] = [];
  private readonly open = new Map<number, Line>();

  /** The system must not have run yet. */
  constructor(
    private readonly os: Os,
    private readonly recording: Recording,
    private readonly write: (text: string) => void,
  ) {
    os.trapObservers.push(os.machine.state.add(new Tracer(os, recording.checks, this)));
    os.events.on('taskSwitched', () => this.flush());
  }

  begin(number: number, { plan, origin }: Source, depth: number, given?: Arguments): void {
    // The ROM's own calls are left out, and so are those that a replay repeats.
    if ((!origin.isProgram && !origin.caller) || !this.recording.isNew) return;
    const { registers } = this.os.cpu;
    const args = plan.argumentText(
      given ?? {
        values: plan.registers.map((register) => registers.get(register)),
        notes: plan.peeks.map(({ register, peek }) => peek(this.os, registers.get(register) >>> 0)),
      },
    );
    if (this.held.length >= MAX_HELD) this.flush();
    const line = { plan, origin, depth, args, ending: null, isAnnounced: false };
    this.held.push(line);
    this.open.set(number, line);
  }

  end(number: number, status: number, result: number, detail: number): void {
    const line = this.open.get(number);
    if (!line || !this.recording.isNew) return;
    this.open.delete(number);
    line.ending = { status, result, detail };
    if (line.isAnnounced) this.held.push(line);
    if (this.held[0]?.ending) this.flush();
  }

  /** Writes the held lines, even those whose result is not known yet. */
  flush(): void {
    const { held } = this;
    if (held.length === 0) return;
    const text = held.map(textOf).join('');
    for (const line of held) line.isAnnounced = true;
    this.held = [];
    this.write(text);
  }
}
