import { type List, MinList, Node, priorityOf } from '../../../abi/exec/lists';
import { Task } from '../../../abi/exec/tasks';
import type { PagedMemory } from '../../../machine/paged-memory';
import { WriteWatch } from '../../../machine/write-watch';

/**
 * After so many additions the list is measured again. A prime does not keep step with a program.
 */
const REVIEW_EVERY = 251;
const LONG = 24;
const PRIORITIES = 256;
/** The links and the priority. */
const ORDERING_BYTES = Node.offsets.ln_Name;

function isLong({ memory, mlh_Head }: MinList): boolean {
  let node = mlh_Head;
  for (let count = 0; node && count < LONG; count++) node = new Node(memory, node).ln_Succ;
  return node !== 0;
}

/**
 * Enqueue and RemHead for TaskReady. While the list is long, the last task of each priority is
 * remembered, so that adding one takes no walk. Any other change to the list makes it forget.
 */
export class ReadyList {
  /** By rank, which is the priority counted from zero. */
  private lastOfRank: Int32Array | null = null;
  private length = 0;
  private longest = 0;
  private additions = 0;
  private readonly watch: WriteWatch;

  constructor(private readonly memory: PagedMemory) {
    this.watch = new WriteWatch(memory);
  }

  enqueue(list: List, task: Task): void {
    if (++this.additions % REVIEW_EVERY === 0) this.review(list);
    if (this.lastOfRank && (this.watch.isTriggered || !this.isNewNode(task.address))) this.forget();
    if (!this.lastOfRank) {
      list.enqueue(task);
      return;
    }
    let predecessor = 0;
    for (let rank = this.rankOf(task.address); !predecessor && rank < PRIORITIES; rank++)
      predecessor = this.lastOfRank[rank] ?? 0;
    list.insertAfter(predecessor || list.address, task);
    this.remember(this.lastOfRank, task.address);
    this.watch.rearm();
  }

  removeHead(list: List): Task | null {
    if (this.lastOfRank && this.watch.isTriggered) this.forget();
    const task = list.removeHead(Task);
    if (task && this.lastOfRank) {
      const rank = this.rankOf(task.address);
      if (this.lastOfRank[rank] === task.address) this.lastOfRank[rank] = 0;
      this.length--;
      this.watch.remove(task.address, ORDERING_BYTES);
      this.watch.rearm();
    }
    return task;
  }

  private review(list: List): void {
    // A list that fills and empties again and again is long enough.
    if (this.watch.isTriggered || this.longest < LONG) {
      this.forget();
      const observed = new MinList(this.memory, list.address);
      if (isLong(observed) && !this.learn(observed)) this.forget();
    }
    this.longest = this.length;
  }

  /** Returns false if the list is out of order or damaged. */
  private learn(list: MinList): boolean {
    const lastOfRank = (this.lastOfRank = new Int32Array(PRIORITIES));
    if (!this.memory.isWritable(list.address, MinList.size)) return false;
    this.watch.add(list.address, MinList.size);
    let [previous, ceiling] = [list.address, PRIORITIES];
    const end = list.address + MinList.offsets.mlh_Tail;
    for (let address = list.mlh_Head; address !== end;) {
      const { ln_Succ, ln_Pred } = new Node(this.memory, address);
      if (!this.isNewNode(address) || ln_Pred !== previous || this.rankOf(address) > ceiling)
        return false;
      this.remember(lastOfRank, address);
      [previous, ceiling, address] = [address, this.rankOf(address), ln_Succ];
    }
    return list.mlh_Tail === 0 && list.mlh_TailPred === previous;
  }

  private remember(lastOfRank: Int32Array, task: number): void {
    lastOfRank[this.rankOf(task)] = task;
    this.longest = Math.max(this.longest, ++this.length);
    this.watch.add(task, ORDERING_BYTES);
  }

  private forget(): void {
    this.lastOfRank = null;
    this.length = this.longest = 0;
    this.watch.reset();
  }

  /** Whether it is in allocated memory, and not on the list already. */
  private isNewNode(address: number): boolean {
    const { memory, watch } = this;
    return memory.isWritable(address, ORDERING_BYTES) && !watch.overlaps(address, ORDERING_BYTES);
  }

  private rankOf(task: number): number {
    return priorityOf(this.memory, task) + PRIORITIES / 2;
  }
}
