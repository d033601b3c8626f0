import { type List, Node, unlink } from '../../abi/exec/lists';
import type { Os } from '../kernel/os';

/** Inserts after `pred`, or at the head if that is null. */
export function Insert(_: Os, list: List, node: Node, pred: Node | null): void {
  // Nothing can follow the list's tail node, so inserting after it means appending.
  if (pred && pred.ln_Succ === 0) list.insertAfter(pred.ln_Pred, node);
  else list.insertAfter((pred ?? list).address, node);
}

export function AddHead(_: Os, list: List, node: Node): void {
  list.addHead(node);
}

export function AddTail(_: Os, list: List, node: Node): void {
  list.addTail(node);
}

export function Remove(_: Os, node: Node): void {
  unlink(node);
}

export function RemHead(_: Os, list: List): Node | null {
  return list.removeHead(Node);
}

export function RemTail(_: Os, list: List): Node | null {
  return list.removeTail(Node);
}

export function Enqueue(_: Os, list: List, node: Node): void {
  list.enqueue(node);
}

/** Given a node instead of a list, this searches on from that node. */
export function FindName(_: Os, list: List, name: string): Node | null {
  return list.findName(Node, name);
}
