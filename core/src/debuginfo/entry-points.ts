/** Searches a code hunk for the places that are called, or whose address is taken. */
import { signExtend } from '../cpu/instruction';
import type { Section } from '../formats/executable';

const OPCODE = {
  RTS: 0x4e75,
  NOP: 0x4e71,
  BSR: 0x6100,
  JSR_RELATIVE: 0x4eba,
  JSR_ABSOLUTE: 0x4eb9,
  PEA_RELATIVE: 0x487a,
  LEA_RELATIVE: 0x41fa,
  LINK: 0x4e50,
  MOVEM_TO_STACK: 0x48e7,
} as const;
/** These masks leave out the register, or the displacement of a short branch. */
const MASK = { LEA: 0xf1ff, LINK: 0xfff8, BRANCH: 0xff00 } as const;
/** In BSR, this displacement says that a long one follows. */
const LONG_DISPLACEMENT = -1;
const WORD_SIZE = 2;
const LONG_SIZE = 4;

/** The search takes any word for an opcode, so a possible entry point may be an accident. */
export interface EntryPoints {
  /** Both lists are in ascending order, and the first includes the second. */
  readonly possible: readonly number[];
  readonly certain: readonly number[];
}

export function wordAt(data: Uint8Array, offset: number): number {
  return ((data[offset] ?? 0) << 8) | (data[offset + 1] ?? 0);
}

function longAt(data: Uint8Array, offset: number): number {
  return (wordAt(data, offset) << 16) | wordAt(data, offset + WORD_SIZE);
}

function followsReturn(code: Uint8Array, offset: number): boolean {
  const before = wordAt(code, offset - WORD_SIZE);
  const isPadding = before === OPCODE.NOP || before === 0;
  return (isPadding ? wordAt(code, offset - 2 * WORD_SIZE) : before) === OPCODE.RTS;
}

function hasPrologue(code: Uint8Array, offset: number): boolean {
  const first = wordAt(code, offset);
  return first === OPCODE.MOVEM_TO_STACK || (first & MASK.LINK) === OPCODE.LINK;
}

/** `pointers` has the offsets that the other hunks refer to. */
export function findEntryPoints(
  { data: code, relocations }: Section,
  hunk: number,
  pointers: readonly number[],
): EntryPoints {
  const [possible, certain] = [new Set<number>(), new Set<number>()];
  const add = (target: number, isCertain: boolean): void => {
    if (target < 0 || target >= code.length || target % WORD_SIZE !== 0) return;
    possible.add(target);
    if (isCertain) certain.add(target);
  };
  const addIfFunction = (target: number): void =>
    add(target, followsReturn(code, target) || hasPrologue(code, target));

  for (let at = 0; at < code.length; at += WORD_SIZE) {
    const [opcode, next] = [wordAt(code, at), at + WORD_SIZE];
    const target = next + signExtend(wordAt(code, next), WORD_SIZE);
    const isAddressTaken =
      opcode === OPCODE.PEA_RELATIVE || (opcode & MASK.LEA) === OPCODE.LEA_RELATIVE;
    if (opcode === OPCODE.JSR_RELATIVE) add(target, true);
    else if (opcode === OPCODE.BSR || isAddressTaken) addIfFunction(target);
    else if ((opcode & MASK.BRANCH) === OPCODE.BSR) {
      const distance = signExtend(opcode, 1);
      if (distance === LONG_DISPLACEMENT) addIfFunction(next + longAt(code, next));
      else if (distance < 0) addIfFunction(next + distance);
      // In text, the letter "a" and whatever follows it look like a short call forwards.
      else add(next + distance, false);
    }
  }

  const relocated = new Set(relocations.map(({ offset }) => offset));
  for (const { offset, target, relative } of relocations) {
    if (target !== hunk || relative) continue;
    const isCall = wordAt(code, offset - WORD_SIZE) === OPCODE.JSR_ABSOLUTE;
    const isInTable = relocated.has(offset - LONG_SIZE) || relocated.has(offset + LONG_SIZE);
    // A table may hold the cases of a switch, and those follow a return as often as functions do.
    if (isCall || isInTable) add(longAt(code, offset), isCall);
    else addIfFunction(longAt(code, offset));
  }
  pointers.forEach(addIfFunction);
  const inOrder = (offsets: Set<number>): number[] => [...offsets].sort((a, b) => a - b);
  return { possible: inOrder(possible), certain: inOrder(certain) };
}

/** Lists, for each hunk, the offsets in it that other hunks hold as addresses. Relocations number them from `first`. */
export function pointersInto(hunks: readonly Section[], first: number): number[][] {
  const pointers = hunks.map((): number[] => []);
  hunks.forEach(({ data, relocations }, hunk) => {
    for (const { offset, target, relative } of relocations)
      if (target !== null && target !== first + hunk && !relative)
        pointers[target - first]?.push(longAt(data, offset));
  });
  return pointers;
}
