import { Table } from '../../machine/checkpoint';
import { identityOf } from '../backtraces';
import { Check, type CheckContext } from '../check';
import { resolveRelated } from '../report/findings';
import { NoteLog } from '../report/note-log';
import { noteAt } from '../report/notes';
import type { Note } from '../report/report';

type Nesting = 'Forbid' | 'Disable';

/** Notes a wait inside Forbid or Disable. Exec allows it, but other tasks then run after all. */
export class BrokenForbids extends Check {
  /** These are the nestings that a program began itself, and not the OS for it, by kind and task. */
  private readonly begunByProgram = new Table<string, true>();
  private readonly log = new NoteLog();

  constructor(context: CheckContext) {
    super(context);
    const { os } = context;
    os.events.on('systemChanged', ({ kind, handle }) => {
      if (kind !== 'Forbid' && kind !== 'Disable') return;
      const isDirect = os.rom.trapAt(os.cpu.instructionAddress)?.call?.name === kind;
      if (isDirect) this.begunByProgram.set(`${kind} ${handle}`, true);
      else this.begunByProgram.delete(`${kind} ${handle}`);
    });
    os.events.on('taskWaits', () => this.judge('A wait'));
    os.events.on('blockingCall', ({ name }) => this.judge(`${name}, which may wait,`));
  }

  override notes(): Note[] {
    return [...this.log.values()];
  }

  override forgetRun(): void {
    this.log.clear();
  }

  private judge(cause: string): void {
    const { TDNestCnt, IDNestCnt } = this.context.os.observed;
    if (IDNestCnt >= 0) this.note('Disable', cause);
    else if (TDNestCnt >= 0) this.note('Forbid', cause);
  }

  private note(kind: Nesting, cause: string): void {
    const { backtraces, holdings, programTasks } = this.context;
    const task = backtraces.running;
    if (!programTasks.includes(task) || !this.begunByProgram.has(`${kind} ${task}`)) return;
    const where = backtraces.here();
    this.log.count(identityOf(where), () => {
      const begun = holdings.siteOf({ kind, handle: task });
      const related = resolveRelated(begun && [[`${kind} was called`, begun]]);
      return { ...noteAt('forbid-broken', `${cause} breaks ${kind}`, where), related };
    });
  }
}
