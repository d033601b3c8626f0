/** These rules are about lists, and about the nodes that Exec keeps in lists of its own. */
import type { ExecBase } from '../exec/execbase';
import { type MinList, Node } from '../exec/lists';
import type { Memory } from '../memory';
import type { Struct } from '../struct';
import {
  badArgument,
  type Breach,
  type CallSite,
  declareUse,
  harmfulArgument,
  questionable,
  type Rule,
  type Use,
} from './rule';

const { ln_Succ, ln_Pred } = Node.offsets;

/** Says whether both of a node's neighbours point back to it. */
function isLinked(memory: Memory, node: number): boolean {
  const successor = memory.read32(node + ln_Succ);
  if (!successor || memory.read32(successor + ln_Pred) !== node) return false;
  const predecessor = memory.read32(node + ln_Pred);
  return predecessor !== 0 && memory.read32(predecessor + ln_Succ) === node;
}

/**
 * Returns the address of the list that a node is in, or zero. The links are followed to the header,
 * since the nodes of a list that was made empty with NewList still point to each other.
 */
export function listOf(memory: Memory, node: number): number {
  if (!isLinked(memory, node)) return 0;
  for (let member = node; ;) {
    const predecessor = memory.read32(member + ln_Pred);
    if (!predecessor) return member;
    if (predecessor === node || memory.read32(predecessor + ln_Succ) !== member) return 0;
    member = predecessor;
  }
}

/** Other checks deal with a head that is garbage, as they do with any wild pointer. */
export function initialised(_: CallSite, list: MinList): Breach | null {
  return list.mlh_Head
    ? null
    : harmfulArgument('was given a list that was never set up with NewList', list.address);
}

/** A node may still seem to be in another list, which its owner has simply stopped using. */
export function notYetInList(_: CallSite, list: MinList, node: Struct): Breach | null {
  return list.address && listOf(node.memory, node.address) === list.address
    ? harmfulArgument('was given a node that is in that list already', node.address)
    : null;
}

/** Insert needs its list only if it has no node to insert after. */
export function insertable(
  call: CallSite,
  list: MinList,
  _: Node,
  pred: Node | null,
): Breach | null {
  if (pred) return null;
  return list.address
    ? initialised(call, list)
    : harmfulArgument('was given a null pointer as list');
}

export function notYetAdded(noun: string, listIn: (exec: ExecBase) => MinList): Rule<[Struct]> {
  return ({ exec }, { memory, address }) =>
    listOf(memory, address) === listIn(exec).address
      ? harmfulArgument(`was given ${noun} that has been added already`, address)
      : null;
}

export function inAList(noun: string): Rule<[Struct]> {
  return (call, { memory, address }) => {
    if (isLinked(memory, address)) return null;
    // The heap's checks say more about a neighbour that has been freed.
    const neighbours = [ln_Succ, ln_Pred].map((link) => memory.read32(address + link));
    if (neighbours.some((neighbour) => call.isFreed(neighbour))) return null;
    return harmfulArgument(`was given ${noun} that is not in a list`, address);
  };
}

/** Every search of a public list would read the name through a null pointer. */
export function named(noun: string): Rule<[Struct]> {
  return (_, node) =>
    node.as(Node).ln_Name ? null : badArgument(`was given ${noun} that has no name`);
}

export function underForbid({ exec, isInterrupt }: CallSite): Breach | null {
  return exec.TDNestCnt >= 0 || exec.IDNestCnt >= 0 || isInterrupt
    ? null
    : questionable('was called outside Forbid, so what it finds may go away at any moment');
}

/** The memory is, or belongs to, the node at `holder`, which the system has put in a list. */
export function whileListed(what: string): Use {
  return declareUse({
    what,
    label: 'added',
    lasts: ({ memory }, address, holder) => listOf(memory, holder || address) !== 0,
  });
}
