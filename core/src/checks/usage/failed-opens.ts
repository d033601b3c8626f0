/** Remembers the libraries and devices that the program could not open, which may be why it fails. */
import type { OpenFailure } from '../../os/kernel/events';
import { Check, type CheckContext } from '../check';
import type { Ending, Start } from '../program-run';
import { NoteLog } from '../report/note-log';
import { noteAt } from '../report/notes';
import type { Note } from '../report/report';

function causeOf(failure: OpenFailure): string {
  switch (failure.reason) {
    case 'missing':
      return 'it was not found, or did not start';
    case 'refused':
      return 'its Open function refused';
    case 'too old':
      return `version ${failure.wanted} was asked for, and it is version ${failure.version}`;
    case 'unit refused':
      return `unit ${failure.unit} gave error ${failure.error}`;
  }
}

export class FailedOpens extends Check {
  /** The notes are keyed by message. Each has the stack of its first occurrence. */
  private readonly failures = new NoteLog();

  constructor(context: CheckContext) {
    super(context);
    const { os, backtraces, programTasks } = context;
    os.events.on('openFailed', (failure) => {
      if (!programTasks.includes(backtraces.running)) return;
      const message = `"${failure.name}" could not be opened: ${causeOf(failure)}`;
      this.failures.count(message, () => noteAt('open-failed', message, backtraces.here()));
    });
  }

  override notes(_: Start, { returnCode }: Ending): Note[] {
    return returnCode === 0 ? [] : [...this.failures.values()];
  }

  override forgetRun(): void {
    this.failures.clear();
  }
}
