import { resolveFrame } from '../../checks/backtraces';
import type { Checks } from '../../checks/checks';
import type { Cpu } from '../../cpu/cpu';
import { SR_INTERRUPT_MASK } from '../../cpu/registers';
import { isInRom } from '../../machine/configuration';
import type { LoadedModule } from '../../os/loaded-modules';
import type { Os } from '../../os/os';
import type { Origin } from './traced-call';

/** Stands where a task's address would, for interrupt code. */
export const INTERRUPT = -1;
/** Past this many call sites, what is known of them is worked out afresh. */
const MAX_SITES = 1 << 16;
const MAX_TASK_NAMES = 200;
const GONE = -1;

/** The address of the running task, zero if there is none, or INTERRUPT. */
export function threadOf(cpu: Cpu, { backtraces }: Checks): number {
  if (!cpu.isSupervisor) return backtraces.running;
  // Exec itself runs with all of them masked, and no source has the highest level.
  const mask = cpu.sr & SR_INTERRUPT_MASK;
  return mask === 0 || mask === SR_INTERRUPT_MASK ? backtraces.running : INTERRUPT;
}

interface Caller {
  readonly thread: number;
  readonly name: string;
  readonly bySite: Map<number, Site>;
  /** The edition of the names in which it last had this one, or GONE. */
  edition: number;
}

interface Site {
  readonly address: number;
  readonly caller: Caller;
  readonly origin: Origin;
  /** The one that called after it. Programs loop, so it is a good guess. */
  follower: Site | null;
}

/** Makes each origin once, since reading a name and finding a line take longer than most calls. */
export class Origins {
  /** Of the tasks that have made a call. */
  readonly taskNames = new Set<string>();
  private readonly callers = new Map<number, Caller>();
  private last: Site | null = null;
  private modules: readonly LoadedModule[] = [];
  private sites = 0;

  constructor(
    private readonly os: Os,
    private readonly checks: Checks,
  ) {
    os.events.on('programStarted', () => this.forget());
    os.events.on('programExited', () => this.forget());
    os.events.on('taskRemoved', ({ task }) => this.drop(task.address));
  }

  forget(): void {
    this.callers.clear();
    this.last = null;
    this.sites = 0;
  }

  of(thread: number, site: number): Origin {
    const modules = this.os.state.modules.value;
    if (modules !== this.modules) {
      this.forget();
      this.modules = modules;
    }
    const { edition } = this.os.names.memos;
    const guess = this.last?.follower;
    const isRight =
      guess?.address === site && guess.caller.thread === thread && guess.caller.edition === edition;
    return (this.last = isRight ? guess : this.lookUp(thread, site)).origin;
  }

  private lookUp(thread: number, address: number): Site {
    if (this.sites > MAX_SITES) this.forget();
    const name = this.nameOf(thread);
    let caller = this.callers.get(thread);
    if (caller?.name !== name) {
      this.drop(thread);
      caller = { thread, name, bySite: new Map(), edition: GONE };
      this.callers.set(thread, caller);
      if (this.taskNames.size < MAX_TASK_NAMES) this.taskNames.add(caller.name);
    }
    caller.edition = this.os.names.memos.edition;
    let site = caller.bySite.get(address);
    if (!site) {
      site = { address, caller, origin: this.originAt(caller, address), follower: null };
      caller.bySite.set(address, site);
      this.sites++;
    }
    if (this.last) this.last.follower = site;
    return site;
  }

  private drop(thread: number): void {
    const caller = this.callers.get(thread);
    if (caller) caller.edition = GONE;
    this.callers.delete(thread);
  }

  private originAt({ thread, name }: Caller, site: number): Origin {
    const { programTasks } = this.checks;
    const caller = isInRom(site) ? null : resolveFrame(this.modules, site);
    const isProgram =
      thread > 0 ? programTasks.includes(thread) : caller !== null && programTasks.members.size > 0;
    return { task: name, isProgram, caller };
  }

  private nameOf(thread: number): string {
    if (thread > 0) return this.os.names.ofTask(thread);
    return thread === INTERRUPT ? 'Interrupt' : 'Exec';
  }
}
