/**
 * Tracks what the program has taken and not yet given back, other than memory, and where it did so.
 */
import { RESOURCE_KINDS, resourceKindNamed } from '../../abi/resource-kind';
import { AddressTable } from '../../machine/address-table';
import { Cell, Table } from '../../machine/checkpoint';
import { GroupedTable } from '../../machine/grouped-table';
import type { Resource, SystemChange } from '../../os/kernel/events';
import { locate } from '../../os/kernel/loaded-modules';
import type { Os } from '../../os/kernel/os';
import { type Backtrace, type Backtraces, identityOf } from '../backtraces';
import type { Mungwall } from '../heap/mungwall';
import type { ProgramTasks } from '../tasks/program-tasks';

/** Once a task has this many holdings of one resource, more from a known site are only counted. */
const MAX_UNMERGED = 16;
/**
 * Past this limit, all are only counted, so that a loop that never gives back cannot fill the
 * host's memory.
 */
const MAX_OF_ONE_RESOURCE = 1000;

/** These weights score how well a holding matches a release. Each outweighs all those after it. */
const MATCH_WEIGHT = { request: 8, module: 4, owner: 2, routine: 1 } as const;

export interface Holding extends Resource {
  readonly owner: number;
  readonly where: Backtrace;
  /** These say how often it was taken there, and when for the first time. */
  readonly count: number;
  readonly when: number;
}

/** State is plain data, so it has the kind's name in place of the kind. */
type Stored = Omit<Holding, 'kind'> & { readonly kind: string };

function moduleOf({ modules, addresses: [innermost = 0] }: Backtrace): number | undefined {
  return locate(modules, innermost)?.module.segList;
}

/** Without symbols, the depth of the stack has to stand for the function. */
function routineOf({ modules, addresses }: Backtrace): string | number {
  return locate(modules, addresses[0] ?? 0)?.symbol?.name ?? addresses.length;
}

/** Each task has signals of its own, so for those the owner is a part of the resource. */
function keyOf({ kind, handle }: Resource, owner: number): string {
  return kind.handlesPerTask
    ? `${kind.name} ${handle} ${owner}/`
    : `${kind.name} ${handle}/${owner}`;
}

function resourceIn(key: string): string {
  return key.slice(0, key.indexOf('/'));
}

export class Holdings {
  /** The holdings are keyed by resource and owner, oldest first. */
  private readonly held = new GroupedTable<string, readonly Stored[], string>(resourceIn);
  private readonly changeSites = new Table<string, Backtrace>();
  /**
   * These resources end with their memory, which has not been freed since the program took them.
   */
  private readonly inMemory = new AddressTable<string>();
  private readonly programStart = new Cell(0);

  constructor(
    os: Os,
    private readonly backtraces: Backtraces,
    programTasks: ProgramTasks,
    mungwall: Mungwall,
  ) {
    os.machine.state.addFieldsOf(this);
    mungwall.events.on('removed', ({ address, size }) => this.forgetWithin(address, size));
    const isProgram = (): boolean => programTasks.includes(backtraces.running);
    os.events.on('programStarted', () => (this.programStart.value = backtraces.now));
    // The input task's own locks and signals are not the program's, whatever code it is running.
    const isCallback = ({ kind }: Resource): boolean =>
      !kind.isPersonal && programTasks.isInCallback;
    os.events.on('acquired', (each) => (isProgram() || isCallback(each)) && this.acquire(each));
    os.events.on('released', (resource) => this.release(resource, isProgram()));
    os.events.on(
      'systemChanged',
      ({ kind, handle }) =>
        isProgram() && this.changeSites.set(`${kind} ${handle}`, backtraces.here()),
    );
    // A task's signals end with it.
    os.events.on('taskRemoved', ({ task }) => {
      for (const kind of RESOURCE_KINDS) {
        for (let handle = 0; handle < (kind.handlesPerTask ?? 0); handle++)
          this.held.delete(keyOf({ kind, handle }, task.address));
      }
    });
  }

  /** Returns every holding, oldest first. */
  get all(): Holding[] {
    return [...this.held.values()]
      .flat()
      .sort((a, b) => a.when - b.when)
      .map((each) => ({ ...each, kind: resourceKindNamed(each.kind) }));
  }

  /** Says whether any task of the program holds a resource. */
  has(resource: Resource): boolean {
    return [...this.held.keysIn(resourceIn(keyOf(resource, 0)))].length > 0;
  }

  /** Returns where the program last made this change to the system. */
  siteOf({ kind, handle }: SystemChange): Backtrace | undefined {
    return this.changeSites.get(`${kind} ${handle}`);
  }

  /** To obtain a semaphore and then free it is the proper way to be rid of a public one. */
  private forgetWithin(start: number, length: number): void {
    if (this.inMemory.size === 0) return;
    for (const handle of this.inMemory.keysWithin(start, length)) {
      const kind = resourceKindNamed(this.inMemory.get(handle) ?? '');
      this.inMemory.delete(handle);
      const resource = resourceIn(keyOf({ kind, handle }, 0));
      for (const key of [...this.held.keysIn(resource)]) this.held.delete(key);
    }
  }

  private acquire(resource: Resource): void {
    const { running: owner, now: when } = this.backtraces;
    const { kind, handle } = resource;
    const where = this.backtraces.here();
    const holding = { ...resource, kind: kind.name, owner, count: 1, when, where };
    if (kind.endsWithItsMemory && !this.inMemory.has(handle)) this.inMemory.set(handle, kind.name);
    const key = keyOf(resource, owner);
    const earlier = this.held.get(key) ?? [];
    const known = this.mergeTarget(earlier, holding);
    if (known) this.recount(known, 1);
    else this.held.set(key, [...earlier, holding]);
  }

  /** Returns the earlier holding under which a new one is to be counted, if any. */
  private mergeTarget(earlier: readonly Stored[], { where, request }: Stored): Stored | undefined {
    if (earlier.length < MAX_UNMERGED) return undefined;
    // What an earlier program left is not reported again.
    const current = earlier.filter(({ when }) => when >= this.programStart.value);
    const stackKey = identityOf(where);
    const twin = current.findLast(
      (each) => each.request === request && identityOf(each.where) === stackKey,
    );
    return twin ?? current[MAX_OF_ONE_RESOURCE - 1];
  }

  private release(resource: Resource, isProgram: boolean): void {
    if (this.held.size === 0) return;
    const key = keyOf(resource, this.backtraces.running);
    const own = this.held.get(key) ?? [];
    // One task may close what another opened, but each gives back its own semaphores and signals.
    if (resource.kind.isPersonal && own.length === 1 && own[0]?.count === 1) {
      this.held.delete(key);
      return;
    }
    const undone = this.undoneBy(resource, key);
    // A task of the system's may have the same device open, with a request of its own.
    if (undone && (isProgram || undone.request === resource.request)) this.recount(undone, -1);
  }

  /** A close does not say which open it undoes. The likeliest is the latest by the same code. */
  private undoneBy(resource: Resource, ownKey: string): Stored | undefined {
    const here = this.backtraces.here();
    const [module, routine] = [moduleOf(here), routineOf(here)];
    const matchScore = ({ owner, where, request }: Stored): number =>
      MATCH_WEIGHT.request * Number(request === resource.request) +
      MATCH_WEIGHT.module * Number(moduleOf(where) === module) +
      MATCH_WEIGHT.owner * Number(owner === this.backtraces.running) +
      MATCH_WEIGHT.routine * Number(routineOf(where) === routine);
    const likeliest = (holdings: readonly Stored[]): Stored | undefined =>
      holdings
        .map((holding) => ({ holding, score: matchScore(holding) }))
        .sort((a, b) => a.score - b.score || a.holding.when - b.holding.when)
        .at(-1)?.holding;

    const best = likeliest(this.held.get(ownKey) ?? []);
    // No other task's holding can beat this, however many there are.
    if (best && matchScore(best) >= MATCH_WEIGHT.request + MATCH_WEIGHT.module + MATCH_WEIGHT.owner)
      return best;
    const holders = [...this.held.keysIn(resourceIn(ownKey))];
    return likeliest(holders.flatMap((key) => this.held.get(key) ?? []));
  }

  private recount(holding: Stored, change: 1 | -1): void {
    const key = keyOf({ ...holding, kind: resourceKindNamed(holding.kind) }, holding.owner);
    const holdings = this.held.get(key) ?? [];
    const count = holding.count + change;
    const changed = count
      ? holdings.map((each) => (each === holding ? { ...each, count } : each))
      : holdings.filter((each) => each !== holding);
    if (changed.length > 0) this.held.set(key, changed);
    else this.held.delete(key);
  }
}
