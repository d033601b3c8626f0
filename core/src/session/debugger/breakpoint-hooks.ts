/** Notices when a running system passes certain places. It changes nothing in how it runs. */
import type { Block } from '../../checks/heap/blocks';
import type { Finding } from '../../checks/report/report';
import type { WatchedRange } from '../../machine/paged-memory';
import { locate } from '../../os/kernel/loaded-modules';
import type { System } from '../system';

export interface Wire {
  /** What a stop here is called. Null for the end of a step, which needs no word. */
  readonly label: string | null;
  /** Both are asked again whenever code is loaded or unloaded, and when a program starts. */
  readonly addresses?: () => Iterable<number>;
  readonly writes?: () => readonly WatchedRange[];
  /** They are also asked again when such a block is allocated or freed. */
  readonly dependsOn?: (block: Block) => boolean;
  readonly findings?: (finding: Finding) => boolean;
  /** The address of a task whose removal trips it. */
  readonly endOfTask?: number;
  readonly holds?: (address: number) => boolean;
}

/**
 * `position` is that of the instruction which trips the wire. True stops the machine: before the
 * instruction at an address, and after one that writes or has a finding.
 */
export type OnTrip = (wire: Wire, position: number) => boolean;

export class Tripwires {
  private wires: readonly Wire[] = [];
  private byAddress = new Map<number, Wire[]>();
  private byRange = new Map<WatchedRange, Wire>();
  private onTrip: OnTrip = () => false;

  constructor(readonly system: System) {
    const { machine, os, checks } = system;
    const tripAfter = (isIt: (wire: Wire) => boolean): void =>
      void this.trip(this.wires.filter(isIt), machine.cpu.instructionAddress, system.position - 1);
    machine.cpu.onProbe = (address) =>
      this.trip(this.byAddress.get(address) ?? [], address, system.position);
    machine.memory.raw.onWatchedWrite = (range) =>
      tripAfter((wire) => wire === this.byRange.get(range));
    checks.findings.events.on('found', (finding) =>
      tripAfter(({ findings }) => findings?.(finding) ?? false),
    );
    os.events.on('taskRemoved', ({ task }) =>
      tripAfter(({ endOfTask }) => endOfTask === task.address),
    );
    os.events.on('codeLoaded', () => this.lay(this.wires, this.onTrip));
    os.events.on('programStarted', () => this.lay(this.wires, this.onTrip));
    for (const change of ['added', 'removed'] as const)
      checks.mungwall.events.on(change, (block) => {
        if (this.wires.some((wire) => wire.dependsOn?.(block))) this.lay(this.wires, this.onTrip);
      });
    // Freeing a module fills it with a pattern, which is no write to any of its variables.
    os.events.on('moduleUnloading', ({ module }) => {
      for (const range of this.byRange.keys())
        if (locate([module], range.address)) this.byRange.delete(range);
    });
    os.events.on('moduleUnloaded', () => this.lay(this.wires, this.onTrip));
  }

  /** In place of those that were laid before. */
  lay(wires: readonly Wire[], onTrip: OnTrip): void {
    const { cpu, memory } = this.system.machine;
    Object.assign(this, { wires, onTrip, byAddress: new Map(), byRange: new Map() });
    for (const wire of wires) {
      for (const address of wire.addresses?.() ?? [])
        this.byAddress.set(address, [...(this.byAddress.get(address) ?? []), wire]);
      for (const range of wire.writes?.() ?? []) this.byRange.set(range, wire);
    }
    cpu.setProbes(new Set(this.byAddress.keys()));
    memory.raw.watchWrites([...this.byRange.keys()]);
  }

  clear(): void {
    this.lay([], () => false);
  }

  private trip(wires: readonly Wire[], address: number, position: number): boolean {
    const stops = wires.some(
      (wire) => (wire.holds?.(address) ?? true) && this.onTrip(wire, position),
    );
    if (stops) this.system.machine.pause();
    return stops;
  }
}
