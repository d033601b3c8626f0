/** Finds the basic blocks that make up a hot region. */
import type { Instruction, Mnemonic } from '../instruction';
import { fixedTarget } from '../semantics/flow';

export interface Block {
  readonly address: number;
  /** Execution continues here if the last instruction does not jump. */
  readonly next: number;
  readonly instructions: readonly Instruction[];
  /** The block's last instruction may branch back to its first. */
  readonly repeats: boolean;
}

const JUMPS = new Set<Mnemonic>(['bra', 'bcc', 'dbcc', 'jmp', 'fbcc', 'fdbcc']);
const CALLS_AND_RETURNS = new Set<Mnemonic>(['bsr', 'jsr', 'rts', 'rtd', 'rtr']);
const NEVER_CONTINUES = new Set<Mnemonic>(['bra', 'jmp', 'rts', 'rtd', 'rtr']);

function endsBlock({ mnemonic }: Instruction): boolean {
  return JUMPS.has(mnemonic) || CALLS_AND_RETURNS.has(mnemonic);
}

function successors({ mnemonic, operands, next }: Instruction): number[] {
  const target = JUMPS.has(mnemonic) ? fixedTarget(operands.at(-1)) : null;
  return [...(NEVER_CONTINUES.has(mnemonic) ? [] : [next]), ...(target === null ? [] : [target])];
}

/**
 * Returns the blocks that can be reached from `entry` without following a call, in address order.
 * `known` gives only instructions that have run, which keeps data and cold paths out.
 */
export function findBlocks(
  entry: number,
  known: (address: number) => Instruction | undefined,
  maxInstructions: number,
): Block[] {
  const members = new Map<number, Instruction>();
  const leaders = new Set([entry]);
  const queue = [entry];
  for (const address of queue) {
    const instruction = known(address);
    if (members.size === maxInstructions) break;
    if (members.has(address)) leaders.add(address);
    if (members.has(address) || !instruction) continue;
    members.set(address, instruction);
    for (const successor of successors(instruction)) {
      queue.push(successor);
      if (endsBlock(instruction)) leaders.add(successor);
    }
  }

  const blockAt = (address: number): Block => {
    const instructions: Instruction[] = [];
    let next = address;
    for (let member = members.get(next); member; member = members.get(next)) {
      instructions.push(member);
      next = member.next;
      if (leaders.has(next) || endsBlock(member)) break;
    }
    const repeats = instructions.slice(-1).flatMap(successors).includes(address);
    return { address, next, instructions, repeats };
  };
  return [...leaders]
    .filter((address) => members.has(address))
    .sort((a, b) => a - b)
    .map(blockAt);
}
