/**
 * Lists the functions, lines and calls that a profile has met. It only grows, and holds no counts:
 * each entry has the index of its counters, so that a checkpoint needs only one array.
 */

/** These limits keep runaway code from filling the host's memory. Further entries are merged. */
const MAX_ROUTINES = 20_000;
const MAX_COUNTERS = 500_000;

export interface Identity {
  readonly module: string;
  readonly name: string;
  /** The file is empty if it is not known. */
  readonly file: string;
  /** The name is a symbol or an OS function's, and not just the address where it was entered. */
  readonly isNamed: boolean;
  readonly isInRom: boolean;
}

const OTHER: Identity = { module: '', name: '(other)', file: '', isNamed: false, isInRom: false };

export interface Routine extends Identity {
  /** This is the routine's index in `all`. */
  readonly id: number;
  readonly lines: Map<string, Line>;
  readonly calls: number;
  readonly inclusive: number;
}

export interface Line {
  readonly routine: Routine;
  readonly file: string;
  readonly number: number;
  readonly edges: Map<Routine, Edge>;
  readonly self: number;
}

/** An edge stands for the calls of one function from one line. */
export interface Edge {
  readonly calls: number;
  readonly inclusive: number;
}

export class Catalogue {
  readonly all: Routine[] = [];
  /** Lines are keyed by the index of their counter. */
  readonly lines = new Map<number, Line>();
  private readonly routines = new Map<string, Routine>();
  /** This many counters have been given out. */
  size = 0;

  routine(identity: Identity): Routine {
    const { module, name, file } = identity;
    const key = `${module}\0${name}\0${file}`;
    const known = this.routines.get(key);
    if (known) return known;
    if (this.routines.size >= MAX_ROUTINES && identity !== OTHER) return this.routine(OTHER);
    const lines = new Map<string, Line>();
    const routine = { id: this.all.length, ...identity, lines, ...this.pair() };
    this.all.push(routine);
    this.routines.set(key, routine);
    return routine;
  }

  line(routine: Routine, file: string, number: number): Line {
    const key = `${file}\0${number}`;
    const known = routine.lines.get(key);
    if (known) return known;
    if (this.size >= MAX_COUNTERS && (file || number)) return this.line(routine, '', 0);
    const line = { routine, file, number, edges: new Map<Routine, Edge>(), self: this.size++ };
    routine.lines.set(key, line);
    this.lines.set(line.self, line);
    return line;
  }

  edge(from: Line, to: Routine): Edge | null {
    let edge = from.edges.get(to);
    if (!edge && this.size < MAX_COUNTERS) from.edges.set(to, (edge = this.pair()));
    return edge ?? null;
  }

  private pair(): Edge {
    return { calls: this.size++, inclusive: this.size++ };
  }
}
