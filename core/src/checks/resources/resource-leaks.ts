/** Reports what a program has left open or held when it returns. */
import { DLT, LDF } from '../../abi/dos/dos-list';
import { Process } from '../../abi/dos/process';
import { NT } from '../../abi/exec/lists';
import { hex } from '../../abi/memory';
import type { OwnedResource, ResourceKind } from '../../abi/resource-kind';
import { locksOfRequesters } from '../../os/asl/file-arguments';
import { allEntries, locksOfAssign } from '../../os/dos/client/fs/dos-list';
import type { Os } from '../../os/kernel/os';
import type { Block } from '../heap/blocks';
import type { Evidence } from '../report/findings';
import { FINDING_KINDS } from '../report/report';
import type { Holding, Holdings } from './holdings';

/**
 * Returns the addresses of the locks and files that now belong to an assign, to a file requester
 * or to a process that goes on.
 */
export function givenAway(os: Os, survivors: readonly number[]): Set<number> {
  const assigns = allEntries(os, LDF.ASSIGNS).filter(({ dol_Type }) => dol_Type === DLT.DIRECTORY);
  const processes = survivors
    .map((task) => new Process(os.memory.raw, task))
    .filter(({ pr_Task }) => pr_Task.tc_Node.ln_Type === NT.PROCESS);
  const objects = [
    ...assigns.flatMap((assign) => locksOfAssign(assign)),
    ...processes.flatMap((each) => [
      each.pr_CurrentDir,
      each.pr_HomeDir,
      each.pr_CIS,
      each.pr_COS,
      each.pr_CES,
    ]),
  ];
  return new Set([...objects.map((object) => object?.address ?? 0), ...locksOfRequesters(os)]);
}

/** Returns the kind of resource that a block is, if it is more than memory. */
export function resourceKindOf({ rom }: Os, { allocator }: Block): ResourceKind | undefined {
  const kind = rom.vectorNamed(allocator)?.acquires;
  return kind?.countedBy === 'block' ? kind : undefined;
}

type Origin = Pick<Evidence, 'where' | 'when' | 'count'>;

function leakOf(os: Os, kind: ResourceKind, handle: number, origin: Origin): Evidence | null {
  const memory = os.memory.raw;
  const exists = memory.firstForbidden(handle, 1, false) === null;
  const [name] = os.rom.modules.flatMap((each) => each.nameResource?.(os, kind, handle) ?? []);
  const message = kind.describeLeak
    ? kind.describeLeak({ memory, handle, exists, name })
    : `The ${kind.name} ${name ?? `at ${hex(handle)}`} was never given back`;
  if (message === null) return null;
  const ownKind = FINDING_KINDS.find((each) => each === kind.finding);
  // A call that was ignored may have been meant to give it back.
  const leak = { message, follows: [handle], ...origin };
  return ownKind
    ? { kind: ownKind, ...leak }
    : { kind: 'resource-leak', resource: kind.name, ...leak };
}

/** A leaked block that is a resource is reported as that. For plain memory this returns null. */
export function objectLeak(os: Os, block: Block): Evidence | null {
  const kind = resourceKindOf(os, block);
  const { address, allocatedAt: where, allocatedWhen: when } = block;
  return kind ? leakOf(os, kind, address, { where, when }) : null;
}

/** Reports the holdings, but for those that are a part of one of the `leaked` blocks. */
export function holdingLeaks(
  os: Os,
  holdings: readonly Holding[],
  leaked: readonly Block[],
): Evidence[] {
  const keyOf = ({ kind, handle, owner }: OwnedResource): string =>
    `${kind.name} ${handle} ${owner}`;
  const parts = leaked.flatMap(
    (block) => resourceKindOf(os, block)?.partsOf?.(os.memory.raw, block.address) ?? [],
  );
  const covered = new Set(parts.map(keyOf));
  return holdings
    .filter((holding) => !covered.has(keyOf(holding)))
    .flatMap(
      ({ kind, handle, where, when, count }) =>
        leakOf(os, kind, handle, { where, when, count }) ?? [],
    );
}

export function unbalancedForbids(
  os: Os,
  holdings: Holdings,
  fallback: Evidence['where'],
): Evidence[] {
  const { TDNestCnt, IDNestCnt, ThisTask } = os.observed;
  // A program that has no CLI must reply to Workbench inside Forbid, and stay there.
  const excused = ThisTask.as(Process).pr_CLI ? 0 : 1;
  const nesting = [
    ['Forbid', TDNestCnt - excused],
    ['Disable', IDNestCnt],
  ] as const;
  return nesting
    .filter(([, count]) => count >= 0)
    .map(([kind]) => ({
      kind: 'unbalanced-forbid',
      message: `The program returned inside ${kind}`,
      where: holdings.siteOf({ kind, handle: ThisTask.address }) ?? fallback,
    }));
}
