/**
 * Reports what a library or device leaves behind when it is expunged. Nothing is reported while it
 * is loaded.
 */
import { Cell } from '../../machine/checkpoint';
import type { LoadedModule } from '../../os/kernel/loaded-modules';
import type { Backtrace } from '../backtraces';
import { Check, type CheckContext } from '../check';
import type { Ending, Start } from '../program-run';
import type { Evidence } from '../report/findings';
import type { Note } from '../report/report';
import { librariesIn } from './library-memory';
import { holdsNote, leaksWhere } from './module-losses';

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
    const advice = this.context.os.options.expunge
      ? 'It was asked to expunge itself, and did not'
      : 'Give --expunge to see whether it gives that back';
    return loaded.flatMap((library) => {
      const isKept = (where: Backtrace, when: number): boolean =>
        when >= start.instructions &&
        librariesIn(where).find((each) => loaded.includes(each)) === library;
      const kept = leaksWhere(this.context, isKept);
      return kept.length > 0 ? [holdsNote(`${library.name} stays loaded`, kept, advice)] : [];
    });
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
    for (const evidence of leaksWhere(this.context, isLost))
      findings.report(withLibraryName(evidence));
  }
}

function withLibraryName(evidence: Evidence): Evidence {
  const [library] = librariesIn(evidence.where);
  const message = `${evidence.message}, though ${library?.name ?? 'its library'} was expunged`;
  return { ...evidence, message };
}
