/**
 * Reports what a library or device leaves behind when it is expunged. Nothing is reported while it
 * is loaded.
 */
import { Cell } from '../../machine/checkpoint';
import type { LoadedModule } from '../../os/kernel/loaded-modules';
import type { Backtrace } from '../backtraces';
import { Check, type CheckContext } from '../check';
import type { Evidence } from '../report/findings';
import { givenAway, holdingLeaks, objectLeak } from '../resources/resource-leaks';
import type { Block } from './blocks';
import { findMemoryLeaks, stillInUse } from './leaks';
import { heldByLibraries, librariesIn } from './library-memory';

interface Audit {
  readonly when: number;
  readonly loaded: readonly LoadedModule[];
}

/**
 * A library may have allocated for its caller, who is free to give that back after the expunge. So
 * the audit waits for the program's end, and is made at once only when no program runs.
 */
export class LibraryLosses extends Check {
  private readonly hasExpunged = new Cell(false);
  /**
   * The last audit stands in for a list of the audited libraries, which a loop could grow for ever.
   */
  private readonly lastAudit = new Cell<Audit>({ when: 0, loaded: [] });
  private readonly programRuns = new Cell(false);

  constructor(context: CheckContext) {
    super(context);
    const { os } = context;
    os.events.on('programStarted', () => (this.programRuns.value = true));
    os.events.on('programExited', () => {
      this.programRuns.value = false;
      this.audit();
    });
    os.events.on('moduleUnloaded', ({ module }) => {
      if (!module.isLibrary) return;
      this.hasExpunged.value = true;
      if (!this.programRuns.value) this.audit();
    });
  }

  private audit(): void {
    const { os, mungwall, innerBlocks, holdings, programTasks, findings } = this.context;
    if (!this.hasExpunged.value) return;
    this.hasExpunged.value = false;
    const last = this.lastAudit.value;
    const loaded = os.state.modules.value;
    this.lastAudit.value = { when: os.cpu.instructions, loaded };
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
      ...holdingLeaks(os, held, lost),
    ]) {
      if (evidence) findings.report(withLibraryName(evidence));
    }
  }
}

function withLibraryName(evidence: Evidence): Evidence {
  const [library] = librariesIn(evidence.where);
  const message = `${evidence.message}, though ${library?.name ?? 'its library'} was expunged`;
  return { ...evidence, message };
}
