/**
 * What a library or device leaves behind when it is expunged. While it is loaded, it is excused.
 */
import { Cell, combine } from '../../machine/checkpoint';
import type { LoadedModule } from '../../os/kernel/loaded-modules';
import type { Os } from '../../os/kernel/os';
import type { Backtrace } from '../backtraces';
import type { Evidence, Findings } from '../report/findings';
import type { Holdings } from '../resources/holdings';
import { givenAway, holdingLeak, objectLeak } from '../resources/resource-leaks';
import type { ProgramTasks } from '../tasks/program-tasks';
import type { Block } from './blocks';
import type { InnerBlocks } from './inner-blocks';
import { findMemoryLeaks, stillInUse } from './leaks';
import { heldByLibraries, librariesIn } from './library-memory';
import type { Mungwall } from './mungwall';

interface Watchers {
  readonly mungwall: Mungwall;
  readonly innerBlocks: InnerBlocks;
  readonly holdings: Holdings;
  readonly programTasks: ProgramTasks;
  readonly findings: Findings;
}

interface Verdict {
  readonly when: number;
  readonly loaded: readonly LoadedModule[];
}

/**
 * A library may have allocated for its caller, who is free to give that back after the expunge. So
 * the verdict waits for the program's end, and comes at once only when no program runs.
 */
export class LibraryLosses {
  private readonly hasExpunged = new Cell(false);
  /** It stands for the libraries that have been judged, of which a loop can make any number. */
  private readonly lastVerdict = new Cell<Verdict>({ when: 0, loaded: [] });
  private readonly programRuns = new Cell(false);
  readonly state = combine({
    hasExpunged: this.hasExpunged,
    lastVerdict: this.lastVerdict,
    programRuns: this.programRuns,
  });

  constructor(
    private readonly os: Os,
    private readonly watchers: Watchers,
  ) {
    os.events.on('programStarted', () => (this.programRuns.value = true));
    os.events.on('programExited', () => {
      this.programRuns.value = false;
      this.settle();
    });
    os.events.on('moduleUnloaded', ({ module }) => {
      if (!module.isLibrary) return;
      this.hasExpunged.value = true;
      if (!this.programRuns.value) this.settle();
    });
  }

  private settle(): void {
    const { os } = this;
    const { mungwall, innerBlocks, holdings, programTasks, findings } = this.watchers;
    if (!this.hasExpunged.value) return;
    this.hasExpunged.value = false;
    const last = this.lastVerdict.value;
    const loaded = os.state.modules.value;
    this.lastVerdict.value = { when: os.cpu.instructions, loaded };
    // What one library did for another that is still loaded may be freed yet.
    const isLost = (where: Backtrace, when: number): boolean => {
      const libraries = librariesIn(where);
      return (
        libraries.some((library) => when > last.when || last.loaded.includes(library)) &&
        !libraries.some((library) => loaded.includes(library))
      );
    };
    const survivors = programTasks.addresses;
    const given = givenAway(os, survivors);
    const excuses = [heldByLibraries(os), stillInUse(os, survivors)];
    const isExcused = (block: Block): boolean =>
      block.allocator === 'system' ||
      block.pool !== 0 ||
      given.has(block.address) ||
      excuses.some((excuse) => excuse(block));
    const live = [...mungwall.live.values()];
    const lost = live.filter(
      (block) => isLost(block.allocatedAt, block.allocatedWhen) && !isExcused(block),
    );
    const memory = lost.filter((block) => !objectLeak(os, block));
    const held = holdings.all.filter(
      ({ owner, where, when }) => isLost(where, when) && !survivors.includes(owner),
    );
    for (const evidence of [
      ...findMemoryLeaks(memory, live, innerBlocks),
      ...lost.map((block) => objectLeak(os, block)),
      ...held.map((holding) => holdingLeak(os, holding, lost)),
    ]) {
      if (evidence) findings.report(blamed(evidence));
    }
  }
}

function blamed(evidence: Evidence): Evidence {
  const [library] = librariesIn(evidence.where);
  const message = `${evidence.message}, though ${library?.name ?? 'its library'} was expunged`;
  return { ...evidence, message };
}
