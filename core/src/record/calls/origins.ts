import { Task } from '../../abi/exec/tasks';
import { resolveFrame } from '../../checks/backtraces';
import type { Checks } from '../../checks/checks';
import type { StackFrame } from '../../checks/report/report';
import type { Cpu } from '../../cpu/cpu';
import { SR_INTERRUPT_MASK } from '../../cpu/registers';
import type { Cell } from '../../machine/checkpoint';
import { isInRom } from '../../machine/configuration';
import type { Memos } from '../../machine/memos';
import type { LoadedModule } from '../../os/kernel/loaded-modules';
import type { Os } from '../../os/kernel/os';
import { taskLabel } from '../task-label';
import type { CallPlan } from './plan';
import type { Source } from './traced-call';

/** This value takes the place of a task's address for interrupt code. */
export const INTERRUPT = -1;
/** Past this many call sites, the cache of frames is cleared. */
const MAX_FRAMES = 1 << 16;
const MAX_TASK_NAMES = 200;
const RECENT_BITS = 13;
const MIX = 0x9e3779b1;

/** Returns the address of the running task, zero if there is none, or INTERRUPT. */
export function threadOf(cpu: Cpu, { backtraces }: Checks): number {
  if (!cpu.isSupervisor) return backtraces.running;
  // Exec itself runs with all interrupts masked, and no source has the highest level.
  const mask = cpu.sr & SR_INTERRUPT_MASK;
  return mask === 0 || mask === SR_INTERRUPT_MASK ? backtraces.running : INTERRUPT;
}

/** Frames are resolved again whenever code is loaded, and most come out as they were. */
function isSameFrame(a: StackFrame | null, b: StackFrame | null): boolean {
  if (a === b || !a || !b) return a === b;
  return (Object.keys({ ...a, ...b }) as (keyof StackFrame)[]).every((key) => a[key] === b[key]);
}

interface CachedSource {
  readonly thread: number;
  readonly site: number;
  readonly trap: number;
  readonly source: Source;
  /** The entry was last found to be right at this version. */
  readonly version: number;
}

/**
 * Caches the origins of calls, since reading a name and finding a line take longer than most calls.
 */
export class Origins {
  /** These are the names of the tasks that have made a call. */
  readonly taskNames = new Set<string>();
  /** This cache is indexed by a hash of the thread, the site and the trap. */
  private readonly recent = new Array<CachedSource | null>(1 << RECENT_BITS).fill(null);
  private readonly frames = new Map<number, StackFrame>();
  private readonly memos: Memos;
  private readonly loaded: Cell<readonly LoadedModule[]>;
  private modules: readonly LoadedModule[] = [];
  private changes = 0;

  constructor(
    private readonly os: Os,
    private readonly checks: Checks,
    private readonly planAt: (trap: number) => CallPlan,
  ) {
    this.memos = os.names.memos;
    this.loaded = os.state.modules;
    for (const event of ['programStarted', 'programExited', 'taskRemoved'] as const)
      os.events.on(event, () => this.invalidate());
  }

  /** Makes each cached origin be checked before its next use. */
  invalidate(): void {
    this.changes++;
  }

  sourceOf(thread: number, site: number, trap: number): Source {
    const slot = Math.imul(Math.imul(thread ^ trap, MIX) ^ site, MIX) >>> (32 - RECENT_BITS);
    const known = this.recent[slot] as CachedSource | null;
    const isSame =
      known !== null && known.site === site && known.trap === trap && known.thread === thread;
    if (isSame && known.version === this.version && this.modules === this.loaded.value)
      return known.source;
    const source = this.lookUp(thread, site, trap, isSame ? known.source : null);
    this.recent[slot] = { thread, site, trap, source, version: this.version };
    return source;
  }

  private get version(): number {
    return this.changes + this.memos.version;
  }

  private lookUp(thread: number, site: number, trap: number, before: Source | null): Source {
    const { programTasks } = this.checks;
    const task = this.nameOf(thread);
    const caller = this.frameAt(site);
    const isProgram =
      thread > 0 ? programTasks.includes(thread) : caller !== null && programTasks.members.size > 0;
    const old = before?.origin;
    if (
      before &&
      old?.task === task &&
      isSameFrame(old.caller, caller) &&
      old.isProgram === isProgram
    )
      return before;
    if (this.taskNames.size < MAX_TASK_NAMES) this.taskNames.add(task);
    return { plan: this.planAt(trap), origin: { task, isProgram, caller }, index: 0 };
  }

  private frameAt(site: number): StackFrame | null {
    if (this.modules !== this.loaded.value || this.frames.size > MAX_FRAMES) {
      this.modules = this.loaded.value;
      this.frames.clear();
      this.invalidate();
    }
    if (isInRom(site)) return null;
    let frame = this.frames.get(site);
    if (!frame) this.frames.set(site, (frame = resolveFrame(this.modules, site)));
    return frame;
  }

  private nameOf(thread: number): string {
    const { os } = this;
    if (thread > 0) return taskLabel(os, new Task(os.memory.raw, thread), os.names.ofTask(thread));
    return thread === INTERRUPT ? 'Interrupt' : 'Exec';
  }
}
