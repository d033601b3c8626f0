import { Table } from '../../machine/checkpoint';
import type { Note } from './report';

/** A program can give cause for different notes without end. */
const MAX_NOTES = 100;

/** Keeps each note once, with the stack of its first occurrence and a count. */
export class NoteLog extends Table<string, Note> {
  /** Notes with the same key are repeats. `create` is called only for the first. */
  count(key: string, create: () => Note): void {
    const earlier = this.get(key);
    if (earlier) this.set(key, { ...earlier, count: earlier.count + 1 });
    else if (this.size < MAX_NOTES) this.set(key, create());
  }
}
