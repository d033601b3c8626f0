/** Says when the ELF file beside an executable does not fit it, since lines are then missing. */
import { MODULE_FILES } from '../../os/kernel/loaded-modules';
import { Check, type CheckContext } from '../check';
import { NoteLog } from '../report/note-log';
import { plainNote } from '../report/notes';
import type { Note } from '../report/report';

export class UnusedDebugFiles extends Check {
  private readonly log = new NoteLog();

  constructor(context: CheckContext) {
    super(context);
    const { events, state } = context.os;
    events.on('codeLoaded', () => {
      const module = state.modules.value.at(-1);
      const unused = module && MODULE_FILES.get(module)?.unusedDebugFile;
      if (!module || !unused) return;
      const message = `${unused.name} gives no source lines for ${module.name}: ${unused.reason}`;
      this.log.count(message, () => plainNote('debug-file-unused', message));
    });
  }

  override notes(): Note[] {
    return [...this.log.values()];
  }

  override forgetRun(): void {
    this.log.clear();
  }
}
