/** exec/nodes.h and exec/lists.h. */
import { CycleGuard } from '../guest-error';
import { equalsString, type Memory, readString } from '../memory';
import { embedded, type Struct, struct, type StructType } from '../struct';
import { APTR, BYTE, enumOf, STRPTR, UBYTE } from '../types';

export const NT = {
  UNKNOWN: 0,
  TASK: 1,
  INTERRUPT: 2,
  DEVICE: 3,
  MSGPORT: 4,
  MESSAGE: 5,
  FREEMSG: 6,
  REPLYMSG: 7,
  RESOURCE: 8,
  LIBRARY: 9,
  MEMORY: 10,
  SOFTINT: 11,
  FONT: 12,
  PROCESS: 13,
  SEMAPHORE: 14,
  SIGNALSEM: 15,
  BOOTNODE: 16,
} as const;
export const NodeType = enumOf(UBYTE, NT);

const MAX_NAME_LENGTH = 1024;

export class MinNode extends struct('MinNode', { mln_Succ: APTR, mln_Pred: APTR }) {}

export class Node extends struct('Node', {
  ln_Succ: APTR,
  ln_Pred: APTR,
  ln_Type: NodeType,
  ln_Pri: BYTE,
  ln_Name: STRPTR,
}) {
  get name(): string {
    return this.ln_Name ? readString(this.memory, this.ln_Name, MAX_NAME_LENGTH) : '';
  }
}

// The operations below use offsets, because a view of each node makes a long walk several times
// slower. A list's header is read as a node, whose ln_Succ is the head.
const { ln_Succ, ln_Pred, ln_Pri, ln_Name } = Node.offsets;

/** Takes a node out of its list. Any struct that starts with a Node or a MinNode will do. */
export function unlink({ memory, address }: Struct): void {
  const successor = memory.read32(address + ln_Succ);
  const predecessor = memory.read32(address + ln_Pred);
  memory.write32(predecessor + ln_Succ, successor);
  memory.write32(successor + ln_Pred, predecessor);
}

/** The header overlaps two nodes: one before the first member and one after the last. */
export class MinList extends struct('MinList', {
  mlh_Head: APTR,
  mlh_Tail: APTR,
  mlh_TailPred: APTR,
}) {
  get isEmpty(): boolean {
    return this.first(MinNode) === null;
  }

  /** Makes the list empty, as NewList does. */
  initialise(): void {
    this.mlh_Head = this.address + MinList.offsets.mlh_Tail;
    this.mlh_Tail = 0;
    this.mlh_TailPred = this.address;
  }

  first<T extends Struct>(type: StructType<T>): T | null {
    const head = this.memory.read32(this.address + ln_Succ);
    return this.memory.read32(head + ln_Succ) ? new type(this.memory, head) : null;
  }

  /**
   * Yields each member, which the caller may remove. Throws a GuestError if the list is circular.
   */
  *members<T extends Struct>(type: StructType<T>): Generator<T> {
    const guard = new CycleGuard('A list');
    for (let address = this.mlh_Head; ;) {
      const next = this.memory.read32(address + ln_Succ);
      if (!next) return;
      guard.visit(address);
      yield new type(this.memory, address);
      address = next;
    }
  }

  find<T extends Struct>(type: StructType<T>, wanted: (member: T) => boolean): T | null {
    const address = this.search((node) => wanted(new type(this.memory, node)));
    return address === null ? null : new type(this.memory, address);
  }

  findName<T extends Struct>(type: StructType<T>, name: string): T | null {
    const { memory } = this;
    const address = this.search((node) => {
      const text = memory.read32(node + ln_Name);
      return text !== 0 && equalsString(memory, text, name);
    });
    return address === null ? null : new type(memory, address);
  }

  includes({ address }: Struct): boolean {
    return this.search((node) => node === address) !== null;
  }

  /** Returns the address of the first member that passes a test. */
  search(wanted: (node: number) => boolean): number | null {
    const guard = new CycleGuard('A list');
    for (let node = this.mlh_Head, next; (next = this.memory.read32(node + ln_Succ)); node = next) {
      guard.visit(node);
      if (wanted(node)) return node;
    }
    return null;
  }

  insertAfter(predecessor: number, { address }: Struct): void {
    const { memory } = this;
    memory.write32(address + ln_Succ, memory.read32(predecessor + ln_Succ));
    memory.write32(address + ln_Pred, predecessor);
    memory.write32(memory.read32(predecessor + ln_Succ) + ln_Pred, address);
    memory.write32(predecessor + ln_Succ, address);
  }

  addHead(member: Struct): void {
    this.insertAfter(this.address, member);
  }

  addTail(member: Struct): void {
    this.insertAfter(this.mlh_TailPred, member);
  }

  /** Inserts behind every member of the same or a higher priority. */
  enqueue(member: Struct): void {
    const { memory } = this;
    const priority = priorityOf(memory, member.address);
    const guard = new CycleGuard('A list');
    let node = memory.read32(this.address + ln_Succ);
    for (let next; (next = memory.read32(node + ln_Succ)); node = next) {
      guard.visit(node);
      if (priorityOf(memory, node) >= priority) continue;
      this.insertAfter(memory.read32(node + ln_Pred), member);
      return;
    }
    this.addTail(member);
  }

  removeHead<T extends Struct>(type: StructType<T>): T | null {
    const head = this.first(type);
    if (head) unlink(head);
    return head;
  }

  removeTail<T extends Struct>(type: StructType<T>): T | null {
    const tail = new MinNode(this.memory, this.mlh_TailPred);
    if (!tail.mln_Pred) return null;
    unlink(tail);
    return tail.as(type);
  }
}

export function priorityOf(memory: Memory, node: number): number {
  return (memory.read8(node + ln_Pri) << 24) >> 24;
}

const ListLayout = struct('List', {
  lh_Head: APTR,
  lh_Tail: APTR,
  lh_TailPred: APTR,
  lh_Type: NodeType,
  l_pad: UBYTE,
});

/** A List has the operations of a MinList, and a layout that adds a type. */
export class List extends MinList {
  static override readonly structName = ListLayout.structName;
  static override readonly size = ListLayout.size;
  static override readonly fields = ListLayout.fields;

  override initialise(type: number = NT.UNKNOWN): void {
    super.initialise();
    this.as(ListLayout).lh_Type = type;
  }
}

export const NODE = embedded(Node);
export const LIST = embedded(List);
