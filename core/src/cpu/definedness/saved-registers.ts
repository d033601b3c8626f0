/**
 * The host uses these to put registers away in memory and to get them back. They copy, as MOVEM
 * does, so what was undefined stays undefined and is not reported.
 */
import type { Cpu } from '../cpu';
import { CCR, CONDITION_CODES, FLAG } from '../registers';

const LOW_BYTE = 0xff;

export function storeRegister({ bus, registers }: Cpu, address: number, register: number): void {
  bus.write32(address, registers.get(register));
  const mask = registers.maskOf(register);
  if (mask !== 0) bus.definedness?.setMask(address, 4, mask, registers.originOf(register));
}

export function loadRegister({ bus, registers }: Cpu, address: number, register: number): void {
  const { definedness } = bus;
  registers.set(register, (definedness?.copying ?? bus).read32(address));
  if (!definedness) return;
  const mask = definedness.maskAt(address, 4);
  if (mask !== 0) registers.setMask(register, mask, definedness.originAt(address, 4, mask));
}

export interface FlagState {
  readonly mask: number;
  readonly origin: number;
}

/**
 * Returns the mask for a saved SR. Its three unused bits carry the conditions on two flags, so an
 * interrupt between a comparison and its branch loses nothing.
 */
export function undefinedFlags({ registers }: Cpu): FlagState {
  const conditions = registers.maskOf(CONDITION_CODES);
  return {
    mask: conditions | (registers.maskOf(FLAG.x) & CCR.x),
    origin: registers.originOf(conditions ? CONDITION_CODES : FLAG.x),
  };
}

/** Marks a copy of SR that was just written. */
export function markSavedSr({ bus }: Cpu, address: number, { mask, origin }: FlagState): void {
  if (mask !== 0) bus.definedness?.setMask(address, 2, mask, origin);
}

export function readSavedSr({ bus }: Cpu, address: number): number {
  return (bus.definedness?.copying ?? bus).read16(address);
}

/** Gives the flags the masks of the saved SR from which they were just set. */
export function restoreFlagMasks({ bus, registers }: Cpu, address: number): void {
  const { definedness } = bus;
  const mask = (definedness?.maskAt(address, 2) ?? 0) & LOW_BYTE;
  if (!definedness || mask === 0) return;
  const origin = definedness.originAt(address, 2, mask);
  registers.setMask(CONDITION_CODES, mask & ~CCR.x, origin);
  registers.setMask(FLAG.x, mask & CCR.x ? -1 : 0, origin);
}
