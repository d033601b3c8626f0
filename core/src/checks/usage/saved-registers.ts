/** Compares the registers that code must keep with what they were, and puts them back. */
import { REGISTER, type RegisterName, type Registers } from '../../cpu/registers';

const NAMES = Object.keys(REGISTER) as RegisterName[];
const SCRATCH: readonly RegisterName[] = ['d0', 'd1', 'a0', 'a1'];

/** This holds D0 to A6. */
export type SavedRegisters = readonly number[];

/** A set of registers has a bit for each. */
export function setOf(names: readonly RegisterName[]): number {
  return names.reduce((set, name) => set | (1 << REGISTER[name]), 0);
}

/** Any function must keep these. */
export const USUALLY_KEPT = setOf(NAMES) & ~setOf([...SCRATCH, 'a7']);

export function saveRegisters(registers: Registers): SavedRegisters {
  const saved = new Array<number>(REGISTER.a7);
  for (let register = 0; register < REGISTER.a7; register++)
    saved[register] = registers.get(register);
  return saved;
}

/** Puts back those in `kept` that have changed. Returns their names, or null if there are none. */
export function putBack(registers: Registers, saved: SavedRegisters, kept: number): string | null {
  let changed = 0;
  for (let register = 0; register < REGISTER.a7; register++) {
    const value = saved[register] ?? 0;
    if (!(kept & (1 << register)) || registers.get(register) === value) continue;
    changed |= 1 << register;
    registers.set(register, value);
  }
  if (changed === 0) return null;
  const names = NAMES.filter((name) => changed & (1 << REGISTER[name]));
  return names
    .join(', ')
    .toUpperCase()
    .replace(/, (?=\w+$)/, ' and ');
}
