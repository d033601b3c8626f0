/** Remembers the libraries and devices that the program could not open, which may be why it fails. */
import { Table } from '../../machine/checkpoint';
import type { OpenFailure } from '../../os/kernel/events';
import type { Os } from '../../os/kernel/os';
import type { Backtraces } from '../backtraces';
import { noteAt } from '../report/notes';
import type { Note } from '../report/report';
import type { ProgramTasks } from '../tasks/program-tasks';

/** A program can make up names without end. */
const MAX_NOTES = 100;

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

export class FailedOpens {
  /** By message. Each has the stack of its first occurrence. */
  readonly notes = new Table<string, Note>();

  constructor(os: Os, backtraces: Backtraces, programTasks: ProgramTasks) {
    const { notes } = this;
    os.events.on('openFailed', (failure) => {
      if (!programTasks.includes(backtraces.running)) return;
      const message = `"${failure.name}" could not be opened: ${causeOf(failure)}`;
      const earlier = notes.get(message);
      if (earlier) notes.set(message, { ...earlier, count: earlier.count + 1 });
      else if (notes.size < MAX_NOTES)
        notes.set(message, noteAt('open-failed', message, backtraces.here()));
    });
  }
}
