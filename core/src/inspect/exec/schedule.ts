/** Which task ran when. */
import { partitionPoint } from '../../formats/search';
import type { Os } from '../../os/os';
import { taskName } from '../../os/task-name';
import type { Recording, Track } from '../recording';

/** When there are this many, the older half goes. */
export const MAX_TURNS = 100_000;
/** Turns are merged until none is narrower than one of this many columns. */
const COLUMNS = 600;
const MAX_LANES = 12;
const MAX_KNOWN_RUNNERS = 1000;

/** A task under one name. A shell becomes another when it starts a command. */
interface Runner {
  readonly address: number;
  readonly name: string;
}

interface Turn {
  readonly position: number;
  /** Null while the CPU idles. */
  readonly runner: Runner | null;
}

export interface Lane extends Runner {
  readonly instructions: number;
  /** The positions at which its turns begin and end. */
  readonly spans: readonly (readonly [from: number, to: number])[];
}

export interface ScheduleChart {
  readonly from: number;
  readonly to: number;
  readonly lanes: readonly Lane[];
  /** How many less busy tasks have no lane. */
  readonly omitted: number;
}

export class Schedule implements Track {
  private turns: Turn[] = [];
  private readonly runners = new Map<number, Runner>();

  constructor(
    private readonly os: Os,
    private readonly recording: Recording,
  ) {
    if (!recording.isOn) return;
    recording.add(this);
    os.events.on('taskSwitched', ({ task }) => this.add(task?.address ?? 0));
    os.events.on('programStarted', ({ task }) => this.add(task.address, true));
    os.events.on('shellIdle', () => this.add(os.observed.ThisTask.address, true));
    os.events.on('taskAdded', ({ task }) => this.runners.delete(task.address));
  }

  dropAfter(position: number): void {
    this.turns.length = partitionPoint(this.turns, (turn) => turn.position <= position);
    this.runners.clear();
  }

  /** Up to `span` instructions around the present. It moves a whole page at a time in the past. */
  chart(span: number): ScheduleChart {
    const { horizon } = this.recording;
    const to = horizon - Math.floor((horizon - this.os.cpu.instructions) / (span + 1)) * span;
    const from = Math.min(to, Math.max(to - span, this.turns[0]?.position ?? to));
    const lanes = this.lanesBetween(from, to).sort((a, b) => b.instructions - a.instructions);
    return {
      from,
      to,
      // Those that were started last come first, and they are the program's.
      lanes: lanes.slice(0, MAX_LANES).sort((a, b) => b.address - a.address),
      omitted: Math.max(0, lanes.length - MAX_LANES),
    };
  }

  private lanesBetween(from: number, to: number): Lane[] {
    const { turns } = this;
    const column = (to - from) / COLUMNS;
    type Draft = Runner & { instructions: number; spans: [number, number][] };
    const lanes = new Map<string, Draft>();
    const laneOf = new Map<Runner, Draft>();
    const first = Math.max(0, partitionPoint(turns, ({ position }) => position <= from) - 1);
    for (let index = first; index < turns.length; index++) {
      const { position, runner } = turns[index] as Turn;
      if (position >= to) break;
      if (!runner) continue;
      let lane = laneOf.get(runner);
      if (!lane) {
        // Short-lived tasks of one name share a lane.
        lane = lanes.get(runner.name) ?? { ...runner, instructions: 0, spans: [] };
        lanes.set(runner.name, lane);
        laneOf.set(runner, lane);
      }
      const start = Math.max(position, from);
      const end = Math.min(turns[index + 1]?.position ?? to, to);
      const last = lane.spans.at(-1);
      if (last && start - last[1] < column) last[1] = end;
      else lane.spans.push([start, end]);
      lane.instructions += end - start;
    }
    return [...lanes.values()];
  }

  private add(address: number, isRenamed = false): void {
    if (isRenamed || this.runners.size > MAX_KNOWN_RUNNERS) this.runners.clear();
    if (!this.recording.isNew) return;
    if (this.turns.length >= MAX_TURNS) this.turns = this.turns.slice(MAX_TURNS / 2);
    const runner = address ? this.runnerAt(address) : null;
    this.turns.push({ position: this.os.cpu.instructions, runner });
  }

  /** Reading a name at each switch would cost more than the switch. */
  private runnerAt(address: number): Runner {
    const runner = this.runners.get(address) ?? {
      address,
      name: taskName(this.os.observed.ThisTask),
    };
    this.runners.set(address, runner);
    return runner;
  }
}
