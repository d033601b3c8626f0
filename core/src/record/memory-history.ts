import type { Mungwall, Usage } from '../checks/heap/mungwall';
import type { Cpu } from '../cpu/cpu';
import type { Machine } from '../machine/machine';

const MAX_SAMPLES = 400;

/** A sample gives the bytes in use after a number of instructions. */
export interface MemorySample {
  readonly position: number;
  readonly program: number;
  readonly system: number;
}

interface State {
  readonly samples: readonly MemorySample[];
  readonly latestPosition: number;
  readonly latestUsage: Usage;
  readonly spacing: number;
  readonly slotEnd: number;
}

/**
 * Records memory use over a whole run. The samples thin out as the run grows, so their number stays
 * bounded.
 */
export class MemoryHistory {
  /**
   * The latest sample is not among these. It changes so often that it is kept in separate fields.
   */
  private samples: MemorySample[] = [];
  private latestPosition = 0;
  private latestUsage: Usage = { program: 0, system: 0 };
  /** At most one sample is kept for each slot of this many instructions. */
  private spacing = 1;
  /** This is the last position in the latest sample's slot. */
  private slotEnd = 0;
  private readonly cpu: Cpu;

  constructor(
    machine: Machine,
    private readonly mungwall: Mungwall,
  ) {
    this.cpu = machine.cpu;
    machine.state.add(this);
    for (const change of ['added', 'removed'] as const)
      mungwall.events.on(change, () => this.record());
  }

  /** Returns the samples up to the current position. */
  get upToNow(): MemorySample[] {
    const now = { position: this.cpu.instructions, ...this.mungwall.usage.value };
    return [...this.samples, this.latest, now];
  }

  save(): State {
    const { samples, latestPosition, latestUsage, spacing, slotEnd } = this;
    return { samples: [...samples], latestPosition, latestUsage, spacing, slotEnd };
  }

  restore(state: State): void {
    Object.assign(this, state, { samples: [...state.samples] });
  }

  private get latest(): MemorySample {
    const { program, system } = this.latestUsage;
    return { position: this.latestPosition, program, system };
  }

  private record(): void {
    const position = this.cpu.instructions;
    if (position > this.slotEnd) this.samples.push(this.latest);
    this.latestPosition = position;
    this.latestUsage = this.mungwall.usage.value;
    if (position <= this.slotEnd) return;
    while (this.samples.length >= MAX_SAMPLES) this.thinOut();
    this.slotEnd = Math.ceil(position / this.spacing) * this.spacing;
  }

  private thinOut(): void {
    this.spacing *= 2;
    this.samples = this.samples.filter(
      (each, index, all) =>
        !this.shareSlot(each.position, all[index + 1]?.position ?? this.latestPosition),
    );
  }

  private shareSlot(a: number, b: number): boolean {
    return Math.ceil(a / this.spacing) === Math.ceil(b / this.spacing);
  }
}
