/** What the program has taken and not yet given back, other than memory, and where it did so. */
import { combine, Table } from '../machine/checkpoint';
import type { Mark, Resource } from '../os/events';
import { locate } from '../os/loaded-modules';
import type { Os } from '../os/os';
import type { Backtrace, Backtraces } from './backtraces';
import type { ProgramTasks } from './program-tasks';

/**
 * A loop that never gives back must not fill the host's memory. The oldest are enough to report.
 */
const MAX_OF_ONE_RESOURCE = 1000;

export interface Holding extends Resource {
  readonly owner: number;
  readonly where: Backtrace;
  readonly when: number;
}

function moduleOf({ modules, addresses: [innermost = 0] }: Backtrace): number | undefined {
  return locate(modules, innermost)?.module.segList;
}

/** Without symbols, the depth of the stack has to stand for the function. */
function routineOf({ modules, addresses }: Backtrace): string | number {
  return locate(modules, addresses[0] ?? 0)?.symbol?.name ?? addresses.length;
}

export class Holdings {
  private readonly held = new Table<string, readonly Holding[]>();
  private readonly marks = new Table<string, Backtrace>();
  readonly state = combine({ held: this.held, marks: this.marks });

  constructor(
    os: Os,
    private readonly backtraces: Backtraces,
    programTasks: ProgramTasks,
  ) {
    const isProgram = (): boolean => programTasks.includes(backtraces.running);
    os.events.on('acquired', (resource) => isProgram() && this.acquire(resource));
    os.events.on('released', (resource) => this.release(resource));
    os.events.on(
      'marked',
      ({ kind, handle }) => isProgram() && this.marks.set(`${kind} ${handle}`, backtraces.here()),
    );
    // A task's signals end with it.
    os.events.on('taskRemoved', ({ task }) => {
      for (const [key, [first]] of this.held)
        if (first?.kind === 'signal' && first.owner === task.address) this.held.delete(key);
    });
  }

  get all(): Holding[] {
    return [...this.held.values()].flat();
  }

  /** Where the program last did this. */
  siteOf({ kind, handle }: Mark): Backtrace | undefined {
    return this.marks.get(`${kind} ${handle}`);
  }

  private keyOf({ kind, handle }: Resource): string {
    return kind === 'signal' ? `${kind} ${handle} ${this.backtraces.running}` : `${kind} ${handle}`;
  }

  private acquire(resource: Resource): void {
    const key = this.keyOf(resource);
    const earlier = this.held.get(key) ?? [];
    if (earlier.length === MAX_OF_ONE_RESOURCE) return;
    const { running: owner, now: when } = this.backtraces;
    // Not a spread: V8 11 is very slow at one that adds a key.
    const { kind, handle, request } = resource;
    const holding = { kind, handle, request, owner, when, where: this.backtraces.here() };
    this.held.set(key, [...earlier, holding]);
  }

  /** A close does not say which open it undoes. The likeliest is the latest by the same code. */
  private release(resource: Resource): void {
    const key = this.keyOf(resource);
    const holdings = this.held.get(key) ?? [];
    if (holdings.length <= 1) {
      this.held.delete(key);
      return;
    }
    const here = this.backtraces.here();
    const [module, routine] = [moduleOf(here), routineOf(here)];
    const likeness = ({ owner, where, request }: Holding): number =>
      8 * Number(request === resource.request) +
      4 * Number(moduleOf(where) === module) +
      2 * Number(owner === this.backtraces.running) +
      Number(routineOf(where) === routine);
    const undone = holdings.reduce((best, each) =>
      likeness(each) >= likeness(best) ? each : best,
    );
    this.held.set(
      key,
      holdings.filter((each) => each !== undone),
    );
  }
}
