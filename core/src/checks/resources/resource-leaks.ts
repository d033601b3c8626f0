/** What a program has left open or held when it returns. */
import { DLT, LDF } from '../../abi/dos/dos-list';
import { Process } from '../../abi/dos/process';
import { Library } from '../../abi/exec/libraries';
import { NT } from '../../abi/exec/lists';
import { SignalSemaphore } from '../../abi/exec/semaphores';
import { MsgPort } from '../../abi/exec/tasks';
import { hex } from '../../abi/memory';
import { allEntries } from '../../os/dos/client/fs/dos-list';
import { fullName } from '../../os/dos/handlers/places';
import { locksOfAssign } from '../../os/dos/handlers/resolve';
import { dosState } from '../../os/dos/state';
import type { Os } from '../../os/kernel/os';
import type { Block } from '../heap/blocks';
import type { Evidence } from '../report/findings';
import type { Holding, Holdings } from './holdings';

/**
 * The addresses of the locks and files that now belong to an assign or to a process that goes on.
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
  return new Set(objects.map((object) => object?.address ?? 0));
}

/**
 * A leaked block that stands for more than memory is reported as what it is. Null for any other.
 */
export function objectLeak(
  os: Os,
  { allocator, address, allocatedAt: where, allocatedWhen: when }: Block,
): Evidence | null {
  if (allocator === 'CreateMsgPort') {
    return {
      kind: 'port-leak',
      message: 'A port from CreateMsgPort was never deleted',
      where,
      when,
    };
  }
  if (allocator !== 'Lock' && allocator !== 'Open') return null;
  const place = (allocator === 'Lock' ? dosState(os).locks : dosState(os).files).get(address);
  const name = typeof place === 'object' ? fullName(os, place) : place ? 'the console' : 'NIL:';
  return allocator === 'Lock'
    ? { kind: 'lock-leak', message: `A lock on ${name} was never unlocked`, where, when }
    : { kind: 'file-leak', message: `A handle for ${name} was never closed`, where, when };
}

/** `leaked` are the blocks that are reported, since a port's finding covers its signal. */
export function holdingLeak(
  os: Os,
  { kind, handle, owner, where, when, count }: Holding,
  leaked: readonly Block[],
): Evidence | null {
  const { raw } = os.memory;
  if (kind === 'signal') {
    const ports = leaked
      .filter(({ allocator }) => allocator === 'CreateMsgPort')
      .map(({ address }) => new MsgPort(raw, address));
    const isCovered = ports.some(
      ({ mp_SigBit, mp_SigTask }) => mp_SigBit === handle && mp_SigTask?.address === owner,
    );
    return isCovered
      ? null
      : { kind: 'signal-leak', message: `Signal ${handle} was never freed`, where, when, count };
  }
  const exists = raw.firstForbidden(handle, 1, false) === null;
  if (kind === 'semaphore') {
    const { ss_Link, ss_NestCount } = new SignalSemaphore(raw, handle);
    if (!exists || ss_NestCount <= 0) return null;
    const name = ss_Link.name ? `"${ss_Link.name}"` : `at ${hex(handle)}`;
    return {
      kind: 'semaphore-held',
      message: `The semaphore ${name} was never released`,
      where,
      when,
      count,
    };
  }
  const name = exists ? new Library(raw, handle).lib_Node.name : `The ${kind} at ${hex(handle)}`;
  return {
    kind: `${kind}-leak`,
    message: `${name} was opened and never closed`,
    where,
    when,
    count,
  };
}

export function unbalancedForbids(
  os: Os,
  holdings: Holdings,
  fallback: Evidence['where'],
): Evidence[] {
  const { TDNestCnt, IDNestCnt, ThisTask } = os.observed;
  const nesting = [
    ['Forbid', TDNestCnt],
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
