import type { Block } from '../../checks/heap/blocks';

/** The program's tasks and the system's each have this many colours. */
const COLOURS = 4;

export interface LegendEntry {
  readonly label: string;
  /** The colour is a name such as `free`, `program-0` or `system-3`. */
  readonly colour: string;
}

/** Gives owners their colours in order of their oldest block, which seldom changes. */
export class Owners {
  private readonly program = new Map<string, number>();
  private readonly system = new Map<string, number>();

  constructor(readonly legend: LegendEntry[]) {}

  /** Returns the index in the legend of a block's owner. */
  entryFor({ isProgram, allocatedAt: { task } }: Block): number {
    const known = isProgram ? this.program : this.system;
    return known.get(task) ?? this.add(known, task, isProgram);
  }

  private add(known: Map<string, number>, task: string, isProgram: boolean): number {
    const side = isProgram ? 'program' : 'system';
    const colour = `${side}-${Math.min(known.size, COLOURS - 1)}`;
    let index = this.legend.findIndex((entry) => entry.colour === colour);
    const name = index < 0 ? task || 'unnamed task' : 'other tasks';
    if (index < 0) index = this.legend.length;
    this.legend[index] = { label: isProgram ? name : `OS: ${name}`, colour };
    known.set(task, index);
    return index;
  }
}
