/** Everything that is looked for at the moment when the program returns. */
import { Process } from '../../abi/dos/process';
import type { Task } from '../../abi/exec/tasks';
import type { Extent } from '../../os/kernel/allocator-seam';
import type { Os } from '../../os/kernel/os';
import type { Backtrace } from '../backtraces';
import type { Block } from '../heap/blocks';
import type { InnerBlocks } from '../heap/inner-blocks';
import { findMemoryLeaks, stillInUse } from '../heap/leaks';
import { heldByLibraries, isByLibrary } from '../heap/library-memory';
import type { Evidence } from '../report/findings';
import type { Holdings } from './holdings';
import { findLeftovers } from './left-installed';
import { givenAway, holdingLeak, objectLeak, unbalancedForbids } from './resource-leaks';

export interface Remains {
  /** When the program started. What is older is an earlier program's. */
  readonly instructions: number;
  readonly blocks: readonly Block[];
  readonly innerBlocks: InnerBlocks;
  readonly holdings: Holdings;
  readonly stack: Extent;
  /** The tasks that the program started and that are still there. */
  readonly survivors: readonly number[];
  /** The lock on the shell's directory when the program started. */
  readonly firstDirectory: number;
  readonly here: Backtrace;
  readonly traceOf: (task: Task) => Backtrace;
}

export function auditExit(os: Os, remains: Remains): Evidence[] {
  const { blocks, holdings, stack, survivors, firstDirectory, here, traceOf } = remains;
  const given = givenAway(os, survivors);
  // A program may change the shell's directory for good, if it unlocks the old one.
  const directory = os.observed.ThisTask.as(Process).pr_CurrentDir;
  if (directory && !os.dos.locks.has(firstDirectory)) given.add(directory.address);
  const excuses = [
    ({ allocatedWhen }: Block) => allocatedWhen < remains.instructions,
    heldByLibraries(os),
    stillInUse(os, survivors),
    ({ address, allocatedAt }: Block) => given.has(address) || isByLibrary(allocatedAt),
  ];
  const leaked = blocks.filter(
    (block) => block.isProgram && !block.pool && !excuses.some((excuse) => excuse(block)),
  );

  const objects = new Map(leaked.map((block) => [block, objectLeak(os, block)]));
  const held = holdings.all.filter(
    ({ owner, where, when }) =>
      when >= remains.instructions && !survivors.includes(owner) && !isByLibrary(where),
  );
  const leftovers = findLeftovers(os, stack, survivors, traceOf)
    .filter(
      ({ handle }) =>
        !leaked.some(
          ({ address, allocator }) => address === handle && allocator === 'CreateMsgPort',
        ),
    )
    .map(({ what, handle }): Evidence => ({
      kind: 'left-installed',
      message: `${what} still uses the program's code or data after it is unloaded`,
      where: holdings.siteOf({ kind: 'installed', handle }) ?? here,
    }));
  return [
    ...findMemoryLeaks(
      leaked.filter((block) => !objects.get(block)),
      blocks,
      remains.innerBlocks,
    ),
    ...objects.values(),
    ...held.map((holding) => holdingLeak(os, holding, leaked)),
    ...unbalancedForbids(os, holdings, here),
    ...leftovers,
  ].filter((evidence) => evidence !== null);
}
