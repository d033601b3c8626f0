/**
 * A runtime frees its memory and closes its files as the program ends, so what is lost must be
 * found before that. It is reported only at the very end, since an exit handler may yet free it.
 */
import { Table } from '../../machine/checkpoint';
import type { Extent } from '../../os/kernel/allocator-seam';
import { locate } from '../../os/kernel/loaded-modules';
import { type Acquisition, callSiteOf, totalsBySite } from '../call-sites';
import type { CheckContext } from '../check';
import type { Evidence } from '../report/findings';
import { noteAt } from '../report/notes';
import type { Note } from '../report/report';
import { counted, describeAmount } from '../report/wording';
import { mayHaveLostStore } from './live-inputs';
import { findHeads, type Resource } from './reachability';
import { rootsOfTask, rootsOutsideStack } from './roots';
import type { StandIn, StandIns } from './stand-ins';
import type { Streams } from './streams';

const MAX_RELATED = 5;

type Leak = Evidence & { readonly bytes: number };

interface Verdict {
  readonly resource: Resource;
  /** This is null if the resource is reachable. */
  readonly head: Resource | null;
}

/** The stack and the registers of the running task, as far as they still count. */
export interface LiveState {
  readonly stack: Extent;
  readonly registers: readonly number[];
}

function isBlock(resource: Resource): resource is StandIn {
  return 'block' in resource;
}

/** No two resources are acquired by one instruction, whereas an address may be used again. */
function keyOf(resource: Resource): number {
  return isBlock(resource) ? resource.block.allocatedWhen : resource.returnedWhen;
}

function acquisitionOf(resource: Resource): Acquisition {
  if (isBlock(resource)) return resource.block;
  return { allocator: 'fopen', size: 0, allocatedAt: resource.where };
}

function describe(resources: readonly Resource[]): string {
  const blocks = resources.filter(isBlock);
  const files = resources.length - blocks.length;
  return [
    ...(blocks.length > 0 ? [describeAmount(bytesOf(blocks), blocks.length)] : []),
    ...(files > 0 ? [counted(files, 'FILE')] : []),
  ].join(' and ');
}

function bytesOf(resources: readonly Resource[]): number {
  return resources.reduce((sum, each) => sum + acquisitionOf(each).size, 0);
}

/** Makes one finding of the heads from one site and all that only they point to. */
function leakOf(first: Resource, verdicts: readonly Verdict[]): Leak {
  const { allocator, allocatedAt: where } = acquisitionOf(first);
  const all = verdicts.map(({ resource }) => resource);
  const isAlike = (each: Resource): boolean =>
    acquisitionOf(each).allocatedAt.addresses[0] === where.addresses[0];
  const [own, others] = [all.filter(isAlike), all.filter((each) => !isAlike(each))];
  const isOne = isBlock(first) ? bytesOf(own) === 1 : own.length === 1;
  const rest = others.length > 0 ? `, and with that ${describe(others)} from elsewhere` : '';
  return {
    kind: 'malloc-leak',
    message: `${describe(own)} from ${allocator} ${isOne ? 'was' : 'were'} lost${rest}`,
    where,
    // The call is the instruction before the function's first.
    when: first.when - 1,
    address: isBlock(first) ? first.block.address : first.address,
    count: all.length,
    bytes: bytesOf(all),
    related: totalsBySite(others.map(acquisitionOf))
      .slice(0, MAX_RELATED)
      .map((site) => {
        const amount =
          site.allocator === 'fopen'
            ? counted(site.count, 'FILE')
            : describeAmount(site.bytes, site.count);
        return [`holding ${amount} taken with ${site.allocator}`, site.where];
      }),
  };
}

export class Leaks {
  private readonly verdicts = new Table<number, Verdict>();

  constructor(
    private readonly context: CheckContext,
    private readonly standIns: StandIns,
    private readonly streams: Streams,
  ) {
    context.os.machine.state.addFieldsOf(this);
  }

  /** Judges what a module's allocator has handed out. A later verdict replaces an earlier one. */
  search(segList: number, { stack, registers }: LiveState): void {
    const { os, mungwall, programTasks } = this.context;
    const { standIns, streams } = this;
    if (standIns.byAddress.size + streams.open.size === 0) return;
    const heads = findHeads({
      memory: os.memory.raw,
      standIns: [...standIns.byAddress.values()],
      streams: streams.open,
      runtimeSlots: new Set(streams.runtimeSlots(segList)),
      isDefined: (slot) => !os.memory.definedness?.maskAt(slot, 4),
      roots: [
        stack,
        ...rootsOutsideStack(os, mungwall),
        ...programTasks.addresses.flatMap((task) => rootsOfTask(os, task)),
      ],
      // A stack may itself be a block from malloc.
      registers: [...registers, os.cpu.registers.sp],
    });
    for (const [resource, head] of heads)
      if (resource.segList === segList) this.verdicts.set(keyOf(resource), { resource, head });
  }

  /** The program has freed a block, so it had a pointer to it after all. */
  acquit(standIn: StandIn): void {
    this.verdicts.delete(keyOf(standIn));
  }

  /** Returns the findings and the notes on a command that has ended, and forgets its verdicts. */
  settle(segList: number, hasOwnAllocator: boolean): { leaks: Evidence[]; notes: Note[] } {
    const all = [...this.verdicts.values()].filter(({ resource }) => resource.segList === segList);
    const standing = all.filter(({ head }) => !head || this.verdicts.has(keyOf(head)));
    for (const { resource } of all) this.verdicts.delete(keyOf(resource));
    const sites = new Map<string, [Resource, Verdict[]]>();
    const reachable: StandIn[] = [];
    for (const verdict of standing.sort((a, b) => keyOf(a.resource) - keyOf(b.resource))) {
      const { resource, head } = verdict;
      if (!this.isProgramsToFree(head ?? resource)) continue;
      if (head) {
        const key = callSiteOf(acquisitionOf(head).allocatedAt);
        if (!sites.get(key)?.[1].push(verdict)) sites.set(key, [head, [verdict]]);
      } else if (isBlock(resource)) reachable.push(resource);
    }
    const leaks = [...sites.values()].map(([first, verdicts]) => leakOf(first, verdicts));
    leaks.sort((a, b) => b.bytes - a.bytes);
    // GCC removes a variable that is never read, which could have kept one block alive. It removes
    // the call of a library's malloc with it, so only a program's own allocator is left with doubt.
    const doubtful = leaks.filter(
      ({ count, bytes, where: { addresses } }) =>
        hasOwnAllocator &&
        count === 1 &&
        bytes > 0 &&
        mayHaveLostStore(this.context.os.memory.raw, addresses[0] ?? 0),
    );
    return {
      leaks: leaks.filter((leak) => !doubtful.includes(leak)),
      notes: [...doubtful.map(unusedNote), ...reachableNotes(reachable.filter(isAskedFor))],
    };
  }

  /** What the runtime has not given back to the system is a `memory-leak` or a `file-leak`. */
  private isProgramsToFree(resource: Resource): boolean {
    const { live } = this.context.mungwall;
    if (isBlock(resource)) {
      const { isRuntimes, ownArena } = resource;
      return !isRuntimes && !(ownArena && live.get(ownArena.address) === ownArena);
    }
    return !resource.handle || live.get(resource.handle.address) !== resource.handle;
  }
}

function unusedNote({ message, where, bytes }: Leak): Note {
  const doubt = 'The result is unused, unless the optimiser removed a variable that nothing reads';
  return { ...noteAt('result-unused', `${message} at once. ${doubt}`, where), bytes };
}

/** What a library function such as `atexit` keeps is of no interest. Such code has no source lines. */
function isAskedFor({ block }: StandIn): boolean {
  const { addresses, modules } = block.allocatedAt;
  return addresses.findIndex((address) => locate(modules, address)?.line) <= 0;
}

function reachableNotes(standIns: readonly StandIn[]): Note[] {
  const sites = totalsBySite(standIns.map(({ block }) => block));
  const [largest] = sites;
  if (!largest) return [];
  const bytes = bytesOf(standIns);
  const message =
    `${describe(standIns)} of the C heap ${bytes === 1 ? 'was' : 'were'} never freed, but ` +
    `still reachable at the end${sites.length > 1 ? `; ${largest.bytes} came from here` : ''}`;
  return [{ ...noteAt('still-reachable', message, largest.where), count: standIns.length, bytes }];
}
