/** Looks for leaks and for anything left installed at the moment when the program returns. */
import { HANDED_LOCK } from '../../abi/dos/files';
import { Process } from '../../abi/dos/process';
import { knownLockName } from '../../os/dos/client/handed-out';
import type { Backtrace } from '../backtraces';
import { Check } from '../check';
import type { Block } from '../heap/blocks';
import { findMemoryLeaks, stillInUse } from '../heap/leaks';
import { heldByLibraries, isByLibrary } from '../heap/library-memory';
import type { Start } from '../program-run';
import type { Evidence } from '../report/findings';
import { findLeftovers } from './left-installed';
import { withoutPartsOfObjects } from './object-trees';
import {
  givenAway,
  holdingLeaks,
  objectLeak,
  resourceKindOf,
  unbalancedForbids,
} from './resource-leaks';

export class ExitAudit extends Check {
  override auditExit(start: Start): Evidence[] {
    const { instructions: started, stack, firstDirectory } = start;
    const isOthers = this.context.commands.takenByOthers(start);
    const { os, mungwall, innerBlocks, holdings, programTasks, backtraces } = this.context;
    const blocks = [...mungwall.live.values()];
    // These are the tasks that the program started and that are still there.
    const survivors = programTasks.addresses;
    const here = backtraces.here();
    const given = givenAway(os, survivors);
    // A program may change the shell's directory for good, if it unlocks the old one.
    const directory = os.observed.ThisTask.as(Process).pr_CurrentDir;
    if (directory && firstDirectory && knownLockName(os, firstDirectory) === null)
      given.add(directory.address);
    const isByModule = (where: Backtrace): boolean =>
      isByLibrary(where) || this.context.handlerTasks.isByHandler(where);
    const excuses = [
      ({ allocatedWhen, layer }: Block) => allocatedWhen < started || layer === 'c',
      ({ owner, allocatedWhen }: Block) => isOthers(owner, allocatedWhen),
      heldByLibraries(os),
      stillInUse(os, survivors),
      ({ address, allocatedAt }: Block) => given.has(address) || isByModule(allocatedAt),
    ];
    const leaked = blocks.filter(
      (block) => block.isProgram && !block.pool && !excuses.some((excuse) => excuse(block)),
    );
    const reported = withoutPartsOfObjects(os, leaked);

    const objects = new Map(reported.map((block) => [block, objectLeak(os, block)]));
    const held = holdings.all.filter(
      ({ kind, handle, owner, where, when }) =>
        when >= started &&
        !(kind === HANDED_LOCK && given.has(handle)) &&
        !isOthers(owner, when) &&
        !survivors.includes(owner) &&
        !isByModule(where),
    );
    const leftovers = findLeftovers(os, stack, survivors, (task) => backtraces.of(task))
      .filter(
        ({ handle }) => !leaked.some((block) => block.address === handle && objects.get(block)),
      )
      .map(({ what, handle }): Evidence => ({
        kind: 'left-installed',
        message: `${what} still uses the program's code or data after it is unloaded`,
        where: holdings.siteOf({ kind: 'installed', handle }) ?? here,
        follows: [handle],
      }));
    return [
      ...findMemoryLeaks(
        reported.filter((block) => !resourceKindOf(os, block)),
        blocks,
        innerBlocks,
      ),
      ...objects.values(),
      ...holdingLeaks(os, held, leaked),
      ...unbalancedForbids(os, holdings, here),
      ...leftovers,
    ].filter((evidence) => evidence !== null);
  }
}
