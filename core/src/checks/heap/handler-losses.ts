/** Reports what a handler leaves behind when its last process ends. */
import type { Backtrace } from '../backtraces';
import { Check, type CheckContext } from '../check';
import type { Ending, Start } from '../program-run';
import type { Evidence } from '../report/findings';
import type { Note } from '../report/report';
import type { RunningHandler } from '../tasks/handler-tasks';
import { isByLibrary } from './library-memory';
import { holdsNote, leaksWhere } from './module-losses';

export class HandlerLosses extends Check {
  constructor(context: CheckContext) {
    super(context);
    context.handlerTasks.events.on('ended', (handler) => {
      for (const evidence of this.heldBy(handler)) {
        const message = `${evidence.message}, though ${handler.module.name} has ended`;
        context.findings.report({ ...evidence, message });
      }
    });
  }

  override notes({ instructions }: Start, { outcome }: Ending): Note[] {
    if (outcome !== 'exited') return [];
    const advice = this.context.os.options.expunge
      ? 'It was sent ACTION_DIE, and did not end'
      : 'Give --expunge to see whether it gives that back';
    return this.context.handlerTasks.running.flatMap(({ module }) => {
      const kept = this.heldBy({ module, since: instructions });
      return kept.length > 0 ? [holdsNote(`${module.name} goes on running`, kept, advice)] : [];
    });
  }

  /** What a library took for the handler is audited when that library is expunged. */
  private heldBy({ module, since }: RunningHandler): Evidence[] {
    const { programTasks, handlerTasks } = this.context;
    const isIts = (where: Backtrace, when: number): boolean =>
      when >= since && where.modules.includes(module) && !isByLibrary(where);
    const others = programTasks.addresses.filter((task) => !handlerTasks.includes(task));
    return leaksWhere(this.context, isIts, others);
  }
}
