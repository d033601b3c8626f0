import type { Catalogue, Edge, Line, Routine } from './catalogue';
import type { CodeMap, Spot } from './code-map';
import type { Counters } from './counters';

const MAX_FRAMES = 1 << 16;

interface Frame {
  readonly routine: Routine;
  /** Null for the outermost. */
  readonly edge: Edge | null;
  /** That of the shadow call stack. A function that was jumped to shares it with its caller. */
  readonly depth: number;
  /** The thread's clock when it was entered. */
  readonly since: number;
  /** The line that ran last. */
  line: Line | null;
}

/** It names entries of the catalogue by number, so that a checkpoint does not take that in. */
export interface ThreadState {
  readonly clock: number;
  readonly frames: readonly (Omit<Frame, 'routine' | 'line'> & { routine: number; line: number })[];
}

export interface Books {
  readonly catalogue: Catalogue;
  readonly map: CodeMap;
  counters: Counters;
}

/** The functions that one task is in. Only its own instructions count towards them. */
export class Thread {
  private clock = 0;
  private readonly frames: Frame[] = [];
  private top: Frame | null = null;
  /** How many frames each function has. A recursive one gets each instruction only once. */
  private readonly active = new Map<Routine, number>();

  constructor(
    private readonly books: Books,
    state?: ThreadState,
  ) {
    const { all, lines } = books.catalogue;
    this.clock = state?.clock ?? 0;
    for (const { routine, line, ...frame } of state?.frames ?? [])
      this.push({ ...frame, routine: all[routine] as Routine, line: lines.get(line) ?? null });
  }

  /** Counts one instruction. */
  count(spot: Spot, depth: number): void {
    const { top } = this;
    const isAsBefore = top?.depth === depth && top.routine === spot.routine;
    const line = this.lineIn(isAsBefore ? top : this.frameFor(spot, depth), spot);
    this.books.counters.add(line.self, 1);
    this.clock++;
  }

  /** Takes in a call that was made before the counting began. */
  resume(site: Spot, depth: number): void {
    this.lineIn(this.frameFor(site, depth), site);
  }

  /** Ends every function. */
  close(): void {
    while (this.top) this.pop();
  }

  save(): ThreadState {
    const frames = this.frames.map(({ routine, line, ...frame }) => ({
      ...frame,
      routine: routine.id,
      line: line?.self ?? -1,
    }));
    return { clock: this.clock, frames };
  }

  private lineIn(frame: Frame, spot: Spot): Line {
    if (spot.line?.routine !== frame.routine)
      spot.line = this.books.catalogue.line(
        frame.routine,
        spot.source?.file ?? '',
        spot.source?.line ?? 0,
      );
    return (frame.line = spot.line);
  }

  private frameFor(spot: Spot, depth: number): Frame {
    const { frames, top } = this;
    let index = frames.length - 1;
    while (index >= 0 && (frames[index] as Frame).depth > depth) index--;
    // A jump to another function counts as a call, and a jump back as its return.
    for (; index >= 0 && frames[index]?.depth === depth; index--) {
      const frame = frames[index] as Frame;
      if (!holds(frame.routine, spot)) continue;
      while (this.top !== frame) this.pop();
      return frame;
    }
    // It has taken its return address off the stack, as longjmp does, and has yet to jump.
    if (top && top.depth > depth && top.routine === spot.routine) return top;
    while (this.top && this.top.depth > depth) this.pop();
    if (this.frames.length === MAX_FRAMES) this.close();
    const { catalogue, counters } = this.books;
    const routine = spot.routine ?? catalogue.routine(spot.identity);
    const edge = this.top?.line ? catalogue.edge(this.top.line, routine) : null;
    counters.add(routine.calls, 1);
    if (edge) counters.add(edge.calls, 1);
    return this.push({ routine, edge, depth, since: this.clock, line: null });
  }

  private push(frame: Frame): Frame {
    this.frames.push(frame);
    this.active.set(frame.routine, (this.active.get(frame.routine) ?? 0) + 1);
    return (this.top = frame);
  }

  private pop(): void {
    const { routine, edge, since } = this.frames.pop() as Frame;
    const { counters } = this.books;
    const left = (this.active.get(routine) ?? 1) - 1;
    this.active.set(routine, left);
    if (left === 0) counters.add(routine.inclusive, this.clock - since);
    if (edge) counters.add(edge.inclusive, this.clock - since);
    this.top = this.frames.at(-1) ?? null;
  }
}

/** The ROM's unnamed code is the rest of whichever OS function is in progress. */
function holds(routine: Routine, spot: Spot): boolean {
  if (spot.routine) return spot.routine === routine;
  const { module, isInRom } = spot.identity;
  return isInRom ? routine.isInRom : module === routine.module && !routine.isNamed;
}
