/** Records which task ran when. */
import { countWhile } from '../formats/search';
import type { Os } from '../os/kernel/os';
import type { Recording, Track } from './recording';
import { taskLabel } from './task-label';

/** A turn is one stay of a task on the CPU. When there are this many, the older half is dropped. */
export const MAX_TURNS = 100_000;
/** Turns are merged until none is narrower than one of this many columns. */
const COLUMNS = 600;
const MAX_LANES = 12;
/**
 * This is more tasks than fit in a standard machine. With fewer, each switch would read a name
 * again.
 */
const MAX_KNOWN_TASKS = 50_000;

/** This is a task under one name. A shell gets a new entry when it starts a command. */
interface NamedTask {
  readonly address: number;
  readonly name: string;
}

export interface Lane extends NamedTask {
  readonly instructions: number;
  /** These are the positions at which the task's turns begin and end. */
  readonly spans: readonly (readonly [from: number, to: number])[];
}

export interface ScheduleChart {
  readonly from: number;
  readonly to: number;
  readonly lanes: readonly Lane[];
  /** This many less busy tasks have no lane. */
  readonly omitted: number;
}

export class Schedule implements Track {
  /**
   * These give each turn's start and its task, which is null while the CPU idles. Only `count` are
   * in use.
   */
  private readonly positions: number[] = [];
  private readonly owners: (NamedTask | null)[] = [];
  private count = 0;
  private readonly knownTasks = new Map<number, NamedTask>();

  constructor(
    private readonly os: Os,
    private readonly recording: Recording,
  ) {
    if (!recording.isOn) return;
    recording.add(this);
    os.events.on('taskSwitched', ({ task }) => this.add(task?.address ?? 0));
    os.events.on('programStarted', ({ task }) => this.add(task.address, true));
    os.events.on('shellIdle', () => this.add(os.observed.ThisTask.address, true));
    os.events.on('taskAdded', ({ task }) => this.knownTasks.delete(task.address));
  }

  dropAfter(position: number): void {
    this.count = this.turnsUpTo(position);
    this.knownTasks.clear();
  }

  /**
   * Charts up to `span` instructions around the present. In the past it moves a whole page at a
   * time.
   */
  chart(span: number): ScheduleChart {
    const { horizon } = this.recording;
    const to = horizon - Math.floor((horizon - this.os.cpu.instructions) / (span + 1)) * span;
    const from = Math.min(to, Math.max(to - span, this.startOf(0) ?? to));
    const lanes = this.lanesBetween(from, to).sort((a, b) => b.instructions - a.instructions);
    return {
      from,
      to,
      // Tasks that were started last come first, and they are the program's.
      lanes: lanes.slice(0, MAX_LANES).sort((a, b) => b.address - a.address),
      omitted: Math.max(0, lanes.length - MAX_LANES),
    };
  }

  private lanesBetween(from: number, to: number): Lane[] {
    const column = (to - from) / COLUMNS;
    type Draft = NamedTask & { instructions: number; spans: [number, number][] };
    const lanes = new Map<string, Draft>();
    const laneOf = new Map<NamedTask, Draft>();
    for (let index = Math.max(0, this.turnsUpTo(from) - 1); index < this.count; index++) {
      const position = this.startOf(index) ?? to;
      const owner = this.owners[index];
      if (position >= to) break;
      if (!owner) continue;
      let lane = laneOf.get(owner);
      if (!lane) {
        // Short-lived tasks of one name share a lane.
        lane = lanes.get(owner.name) ?? { ...owner, instructions: 0, spans: [] };
        lanes.set(owner.name, lane);
        laneOf.set(owner, lane);
      }
      const start = Math.max(position, from);
      const end = Math.min(this.startOf(index + 1) ?? to, to);
      const last = lane.spans.at(-1);
      if (last && start - last[1] < column) last[1] = end;
      else lane.spans.push([start, end]);
      lane.instructions += end - start;
    }
    return [...lanes.values()];
  }

  private startOf(turn: number): number | undefined {
    return turn < this.count ? this.positions[turn] : undefined;
  }

  private turnsUpTo(position: number): number {
    return countWhile(this.count, (turn) => (this.positions[turn] ?? 0) <= position);
  }

  private add(address: number, isRenamed = false): void {
    if (isRenamed || this.knownTasks.size > MAX_KNOWN_TASKS) this.knownTasks.clear();
    if (!this.recording.isNew) return;
    if (this.count === MAX_TURNS) this.dropOlderHalf();
    this.positions[this.count] = this.os.cpu.instructions;
    this.owners[this.count++] = address
      ? (this.knownTasks.get(address) ?? this.addTask(address))
      : null;
  }

  private dropOlderHalf(): void {
    const { positions, owners } = this;
    const half = (this.count = MAX_TURNS / 2);
    positions.copyWithin(0, half);
    owners.copyWithin(0, half);
  }

  /** Caches the task's name, since reading it at each switch would cost more than the switch. */
  private addTask(address: number): NamedTask {
    const owner = { address, name: taskLabel(this.os, this.os.observed.ThisTask) };
    this.knownTasks.set(address, owner);
    return owner;
  }
}
