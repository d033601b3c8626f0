import type { Catalogue, Edge, Line, Routine } from './catalogue';
import type { AddressInfo, CodeMap } from './code-map';
import type { Counters } from './counters';

const MAX_FRAMES = 1 << 16;

interface Frame {
  readonly routine: Routine;
  /** The edge is null for the outermost frame. */
  readonly edge: Edge | null;
  /** This is the depth of the shadow call stack. A function that was jumped to has its caller's. */
  readonly depth: number;
  /** This is the thread's clock when the function was entered. */
  readonly since: number;
  /** This line ran last. */
  line: Line | null;
}

/**
 * The state names catalogue entries by number, so that a checkpoint does not include the catalogue.
 */
export interface ThreadState {
  readonly clock: number;
  readonly frames: readonly (Omit<Frame, 'routine' | 'line'> & { routine: number; line: number })[];
}

export interface ProfileData {
  readonly catalogue: Catalogue;
  readonly map: CodeMap;
  counters: Counters;
}

/** Tracks the functions that one task is in. Only its own instructions count towards them. */
export class Thread {
  private clock = 0;
  private readonly frames: Frame[] = [];
  private top: Frame | null = null;
  /**
   * This counts each function's frames, so that a recursive one gets each instruction only once.
   */
  private readonly active = new Map<Routine, number>();

  constructor(
    private readonly data: ProfileData,
    state?: ThreadState,
  ) {
    const { all, lines } = data.catalogue;
    this.clock = state?.clock ?? 0;
    for (const { routine, line, ...frame } of state?.frames ?? [])
      this.push({ ...frame, routine: all[routine] as Routine, line: lines.get(line) ?? null });
  }

  /** Counts one instruction. */
  count(info: AddressInfo, depth: number): void {
    const { top } = this;
    const isAsBefore = top?.depth === depth && top.routine === info.routine;
    const line = this.lineIn(isAsBefore ? top : this.frameFor(info, depth), info);
    this.data.counters.add(line.self, 1);
    this.clock++;
  }

  /** Adds a call that was made before the counting began. */
  resume(site: AddressInfo, depth: number): void {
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

  private lineIn(frame: Frame, info: AddressInfo): Line {
    if (info.line?.routine !== frame.routine)
      info.line = this.data.catalogue.line(
        frame.routine,
        info.source?.file ?? '',
        info.source?.line ?? 0,
      );
    return (frame.line = info.line);
  }

  private frameFor(info: AddressInfo, depth: number): Frame {
    const { frames, top } = this;
    let index = frames.length - 1;
    while (index >= 0 && (frames[index] as Frame).depth > depth) index--;
    // A jump to another function counts as a call, and a jump back as its return.
    for (; index >= 0 && frames[index]?.depth === depth; index--) {
      const frame = frames[index] as Frame;
      if (!contains(frame.routine, info)) continue;
      while (this.top !== frame) this.pop();
      return frame;
    }
    // The function has taken its return address off the stack, as longjmp does, and has yet to
    // jump.
    if (top && top.depth > depth && top.routine === info.routine) return top;
    while (this.top && this.top.depth > depth) this.pop();
    if (this.frames.length === MAX_FRAMES) this.close();
    const { catalogue, counters } = this.data;
    const routine = info.routine ?? catalogue.routine(info.identity);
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
    const { counters } = this.data;
    const left = (this.active.get(routine) ?? 1) - 1;
    this.active.set(routine, left);
    if (left === 0) counters.add(routine.inclusive, this.clock - since);
    if (edge) counters.add(edge.inclusive, this.clock - since);
    this.top = this.frames.at(-1) ?? null;
  }
}

/** The ROM's unnamed code is the rest of whichever OS function is in progress. */
function contains(routine: Routine, info: AddressInfo): boolean {
  if (info.routine) return info.routine === routine;
  const { module, isInRom } = info.identity;
  return isInRom ? routine.isInRom : module === routine.module && !routine.isNamed;
}
