import { Task } from '../../abi/exec/tasks';
import { readString } from '../../abi/memory';
import { Memos } from '../../machine/memos';
import type { PagedMemory } from '../../machine/paged-memory';
import { taskName } from './task-name';

const MAX_NAME = 48;

/** Caches names from guest memory, for observers that want one at each call or allocation. */
export class Names {
  readonly memos: Memos;
  readonly ofTask: (task: number) => string;
  /** A node need not have a name, and then its pointer may be anything. That gives null. */
  readonly at: (address: number) => string | null;

  constructor(raw: PagedMemory) {
    this.memos = new Memos(raw);
    this.ofTask = this.memos.memo((memory, task) => taskName(new Task(memory, task)));
    this.at = this.memos.memo((memory, address) => {
      const name = readString(memory, address, MAX_NAME);
      const isReadable = raw.firstForbidden(raw.physical(address), 1, false) === null;
      return isReadable && /^\P{Cc}+$/u.test(name) ? name : null;
    });
  }
}
