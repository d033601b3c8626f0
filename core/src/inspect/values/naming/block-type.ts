/** Infers the type that a program uses a block as. */
import type { Block } from '../../../checks/heap/blocks';
import { typeName } from '../../../debuginfo/type-names';
import { isStruct, type Type } from '../../../debuginfo/types';
import { knownTasks } from '../../exec/known';
import { completed } from '../os-types';
import { endsOpenly, partsAt, sizeOfType } from '../parts';
import type { Stacks } from '../stacks';
import { type Designator, targetOf } from './designators';
import { PointerSearch, rootsInFrame, rootsInModule } from './pointer-search';
import { receiverOf } from './receiver';

const SEARCH_BUDGET = 10_000;

export interface BlockType {
  readonly type: Type;
  /** This pointer is the evidence. */
  readonly pointer: Designator;
  /** It was given the block when that was allocated. Otherwise it points there now. */
  readonly isReceiver: boolean;
}

function pointersTo(stacks: Stacks, address: number): Designator[] {
  const { system, modules } = stacks;
  const roots = [
    ...knownTasks(system).rows.flatMap((task) =>
      stacks.framesOf(task.address).flatMap((frame) => rootsInFrame(system, frame)),
    ),
    ...modules.flatMap((module) => rootsInModule(system, module)),
  ];
  const levels = [...new PointerSearch(system, SEARCH_BUDGET).levels(roots)];
  return levels.flat().filter((pointer) => pointer.address === address);
}

/** Says whether one type is another, or the first member of it, as a Node is of a Task. */
function begins(whole: Type, part: Type): boolean {
  const name = typeName(completed(part));
  return partsAt(whole, 0, 1).some(({ type }) => typeName(completed(type)) === name);
}

/** Returns undefined if nothing tells the type, or if the pointers to the block disagree. */
export function typeOfBlock(stacks: Stacks, block: Block): BlockType | undefined {
  const evidence = (pointer: Designator | undefined, isReceiver: boolean): BlockType[] => {
    const type = pointer && targetOf(pointer);
    return type && (sizeOfType(type) ?? 0) <= block.size ? [{ type, pointer, isReceiver }] : [];
  };
  const sizeOf = ({ type }: BlockType): number => sizeOfType(type) ?? 0;
  const isOfStruct = ({ type }: BlockType): boolean => isStruct(completed(type));
  const [received] = evidence(receiverOf(stacks.system, block.allocatedAt), true);
  const isSettled =
    !!block.freedAt || (received && isOfStruct(received) && sizeOf(received) === block.size);
  const pointers = isSettled ? [] : pointersTo(stacks, block.address);
  const all = [
    ...(received ? [received] : []),
    ...pointers.flatMap((each) => evidence(each, false)),
  ];
  const structs = all.filter(isOfStruct);
  const candidates = structs.length > 0 ? structs : all;
  const [largest] = candidates.toSorted((a, b) => sizeOf(b) - sizeOf(a));
  const agree = largest && candidates.every(({ type }) => begins(largest.type, type));
  const chosen = agree ? largest : received;
  if (!chosen) return undefined;
  // A pointer to a struct that merely begins the block is no sign of an array of them.
  const count = block.size / sizeOf(chosen);
  const mayRepeat = !isOfStruct(chosen) || (chosen.isReceiver && !endsOpenly(chosen.type));
  const isArray = mayRepeat && count > 1 && Number.isInteger(count);
  return isArray ? { ...chosen, type: { kind: 'array', element: chosen.type, count } } : chosen;
}
