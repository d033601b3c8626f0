/** Builds the notes, which a report has beside its findings. */
import { type Backtrace, resolve } from '../backtraces';
import { MAX_FINDINGS_OF_A_KIND } from './findings';
import type { Dropped, Note, NoteKind } from './report';
import { counted } from './wording';

/** Builds a note about the whole run, which has no task and no stack. */
export function plainNote(kind: NoteKind, message: string, count = 1): Note {
  return { kind, message, task: '', count, bytes: 0, stack: [], related: [] };
}

export function noteAt(kind: NoteKind, message: string, where: Backtrace): Note {
  return { ...plainNote(kind, message), task: where.task, stack: resolve(where) };
}

export function droppedNotes(dropped: Dropped = {}): Note[] {
  return Object.entries(dropped).map(([kind, count]) =>
    plainNote(
      'findings-dropped',
      `Only ${MAX_FINDINGS_OF_A_KIND} findings of a kind are kept, so ${counted(count, `further ${kind} report`)} had to be dropped`,
      count,
    ),
  );
}
