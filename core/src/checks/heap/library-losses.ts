/**
 * Reports what a library or device leaves behind when it is expunged. Nothing is reported while it
 * is loaded.
 */
import { Cell } from '../../machine/checkpoint';
import type { LoadedModule } from '../../os/kernel/loaded-modules';
import type { Backtrace } from '../backtraces';
import { Check, type CheckContext } from '../check';
import type { Ending, Start } from '../program-run';
import { type Evidence, resolveRelated } from '../report/findings';
import { plainNote } from '../report/notes';
import type { Note } from '../report/report';
import { counted, describeAmount } from '../report/wording';
import { givenAway, holdingLeaks, objectLeak } from '../resources/resource-leaks';
import type { Block } from './blocks';
import { findMemoryLeaks, stillInUse } from './leaks';
import { heldByLibraries, librariesIn } from './library-memory';

const MAX_SITES = 3;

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

  /** Says what each library that stays loaded has taken during the run, and has not given back. */
  override notes(start: Start, { outcome }: Ending): Note[] {
    if (outcome !== 'exited') return [];
    const loaded = this.context.os.state.modules.value.filter(({ isLibrary }) => isLibrary);
    return loaded.flatMap((library) => {
      const isKept = (where: Backtrace, when: number): boolean =>
        when >= start.instructions &&
        librariesIn(where).find((each) => loaded.includes(each)) === library;
      const kept = this.leaksWhere(isKept);
      return kept.length > 0 ? [this.noteOn(library, kept)] : [];
    });
  }

  private noteOn({ name }: LoadedModule, kept: readonly Evidence[]): Note {
    const memory = kept.filter(({ kind }) => kind === 'memory-leak');
    const bytes = memory.reduce((sum, each) => sum + (each.bytes ?? 0), 0);
    const blocks = memory.reduce((sum, each) => sum + (each.count ?? 1), 0);
    const others = kept.length - memory.length;
    const amounts = [
      ...(blocks ? [describeAmount(bytes, blocks)] : []),
      ...(others ? [counted(others, 'resource')] : []),
    ];
    const advice = this.context.os.options.expunge
      ? 'It was asked to expunge itself, and did not'
      : 'Give --expunge to see whether it gives that back';
    const message = `${name} stays loaded, and holds ${amounts.join(' and ')} from this run. ${advice}`;
    const related = resolveRelated(kept.slice(0, MAX_SITES).map(({ where }) => ['taken', where]));
    return { ...plainNote('library-holds', message), bytes, related };
  }

  private audit(): void {
    const { os, findings } = this.context;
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
    for (const evidence of this.leaksWhere(isLost)) findings.report(withLibraryName(evidence));
  }

  private leaksWhere(isLost: (where: Backtrace, when: number) => boolean): Evidence[] {
    const { os, mungwall, innerBlocks, holdings, programTasks } = this.context;
    const survivors = programTasks.addresses;
    const given = givenAway(os, survivors);
    const excuses = [heldByLibraries(os), stillInUse(os, survivors)];
    const isExcused = (block: Block): boolean =>
      block.allocator === 'system' ||
      block.layer === 'c' ||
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
    return [
      ...findMemoryLeaks(memory, live, innerBlocks),
      ...lost.map((block) => objectLeak(os, block)),
      ...holdingLeaks(os, held, lost),
    ].filter((evidence) => evidence !== null);
  }
}

function withLibraryName(evidence: Evidence): Evidence {
  const [library] = librariesIn(evidence.where);
  const message = `${evidence.message}, though ${library?.name ?? 'its library'} was expunged`;
  return { ...evidence, message };
}
