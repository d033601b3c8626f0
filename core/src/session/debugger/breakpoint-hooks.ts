/** Notices when a running system hits an address, a range or a finding. The run is not altered. */
import type { Block } from '../../checks/heap/blocks';
import type { Finding } from '../../checks/report/report';
import type { RemoveHook } from '../../cpu/hooks';
import type { WatchedRange } from '../../machine/paged-memory';
import { locate } from '../../os/kernel/loaded-modules';
import type { System } from '../system';

export interface Hook {
  /**
   * The label names a stop at this hook. It is null for the end of a step, which needs no message.
   */
  readonly label: string | null;
  /** These two are called again whenever code is loaded or unloaded, and when a program starts. */
  readonly addresses?: () => Iterable<number>;
  readonly ranges?: () => readonly WatchedRange[];
  /** They are also called again when a block that passes this test is allocated or freed. */
  readonly dependsOn?: (block: Block) => boolean;
  readonly findings?: (finding: Finding) => boolean;
  /** The hook is hit when the task at this address is removed. */
  readonly endOfTask?: number;
  readonly shouldStop?: (address: number) => boolean;
  /** `shouldStop` must see what was written to a range, so it waits until the instruction is done. */
  readonly isAskedAfter?: boolean;
  /** Says why the condition could not be evaluated at the latest hit, if it could not. */
  readonly failure?: () => string | null;
}

/** Names the latest hit of a hook, for a message such as "stopped at main". */
export function describeHit({ label, failure }: Hook): string | null {
  const reason = failure?.();
  return label && reason ? `${label}, whose condition cannot be evaluated. ${reason}` : label;
}

/**
 * `position` is that of the instruction which hits the hook. Returning true stops the machine:
 * before the instruction at an address, and after one that accesses a range or causes a finding.
 */
export type OnHit = (hook: Hook, position: number) => boolean;

export class BreakpointHooks {
  private hooks: readonly Hook[] = [];
  private cpuBreakpoints: RemoveHook[] = [];
  private byRange = new Map<WatchedRange, Hook>();
  private onHit: OnHit = () => false;
  private readonly postponed = new Set<Hook>();

  constructor(readonly system: System) {
    const { machine, os, checks } = system;
    const hitAfter = (isIt: (hook: Hook) => boolean): void =>
      void this.hit(this.hooks.filter(isIt), machine.cpu.instructionAddress, system.position - 1);
    machine.memory.raw.onWatchpoint = (range) => {
      const hook = this.byRange.get(range);
      if (hook?.isAskedAfter) {
        this.postponed.add(hook);
        machine.pause();
      } else {
        hitAfter((each) => each === hook);
      }
    };
    checks.findings.events.on('found', (finding) =>
      hitAfter(({ findings }) => findings?.(finding) ?? false),
    );
    os.events.on('taskRemoved', ({ task }) =>
      hitAfter(({ endOfTask }) => endOfTask === task.address),
    );
    os.events.on('codeLoaded', () => this.install(this.hooks, this.onHit));
    os.events.on('programStarted', () => this.install(this.hooks, this.onHit));
    for (const change of ['added', 'removed'] as const)
      checks.mungwall.events.on(change, (block) => {
        if (this.hooks.some((hook) => hook.dependsOn?.(block)))
          this.install(this.hooks, this.onHit);
      });
    // Freeing a module fills it with a pattern, which must not count as a write to its variables.
    os.events.on('moduleUnloading', ({ module }) => {
      for (const range of this.byRange.keys())
        if (locate([module], range.address)) this.byRange.delete(range);
    });
    os.events.on('moduleUnloaded', () => this.install(this.hooks, this.onHit));
  }

  /** Installs hooks in place of the previous ones. */
  install(hooks: readonly Hook[], onHit: OnHit): void {
    const { cpu, memory } = this.system.machine;
    Object.assign(this, { hooks, onHit, byRange: new Map() });
    const byAddress = new Map<number, Hook[]>();
    for (const hook of hooks) {
      for (const address of hook.addresses?.() ?? [])
        byAddress.set(address, [...(byAddress.get(address) ?? []), hook]);
      for (const range of hook.ranges?.() ?? []) this.byRange.set(range, hook);
    }
    for (const remove of this.cpuBreakpoints) remove();
    this.cpuBreakpoints = [...byAddress].map(([address, here]) =>
      cpu.hooks.addBreakpoint(address, () => this.hit(here, address, this.system.position)),
    );
    memory.raw.setWatchpoints([...this.byRange.keys()]);
  }

  /** This must be called whenever the machine has paused. It asks the hooks that wait for that. */
  askPostponed(): void {
    const { machine, position } = this.system;
    const hooks = [...this.postponed];
    this.postponed.clear();
    if (hooks.length > 0) this.hit(hooks, machine.cpu.instructionAddress, position - 1);
  }

  clear(): void {
    this.postponed.clear();
    this.install([], () => false);
  }

  private hit(hooks: readonly Hook[], address: number, position: number): boolean {
    // Every hook is asked, since one may count its hits or log them.
    const met = hooks.filter((hook) => hook.shouldStop?.(address) ?? true);
    const stops = met.some((hook) => this.onHit(hook, position));
    if (stops) this.system.machine.pause();
    return stops;
  }
}
