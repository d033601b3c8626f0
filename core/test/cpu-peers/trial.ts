/** A trial is one instruction with all that it may touch. An outcome is the state after it. */
import { hex } from '../../src/abi/memory';
import type { Instruction } from '../../src/cpu/instruction';
import { REGISTER } from '../../src/cpu/registers';

/**
 * This page is ILLEGAL but for the instruction in its middle, so a peer stops wherever it lands.
 */
export const PAD = { start: 0x3000, size: 0x1000 } as const;
export const CODE = { start: 0x3800, size: 24 } as const;
/** All the data lies here, low enough for a short absolute address. */
export const DATA = { start: 0x4100, size: 0x100 } as const;
/** The FPU's state is FP0 to FP7, FPCR and FPSR, as FMOVEM stores them. */
export const FPU = { registerSize: 12, fpcr: 96, fpsr: 100, size: 104 } as const;
export const ILLEGAL = 0x4afc;

export interface State {
  /** These are D0 to A7, signed. */
  readonly registers: readonly number[];
  readonly ccr: number;
  readonly data: Buffer;
  readonly fpu: Buffer;
}

export interface Trial extends State {
  readonly instruction: Instruction;
  /** This holds the instruction, and ILLEGAL after it. */
  readonly code: Buffer;
}

/** An ending says as much as a Linux signal tells of an exception. */
export type Ending = 'completed' | 'division by zero' | 'chk or trapcc' | 'trap' | 'fault';

export interface Outcome extends State {
  readonly ending: Ending;
  readonly pc: number;
  /** Our CPU also tells the longs that last passed between it and the FPU. */
  readonly operand?: Int32Array;
}

export function inside(range: { start: number; size: number }, address: number): boolean {
  return address >= range.start && address < range.start + range.size;
}

/** Says how our outcome differs from a peer's, apart from the flags in `ignored`. */
export function differences(ours: Outcome, peer: Outcome, ignored: number): string[] {
  if (ours.ending === 'fault' && peer.ending === 'fault') return [];
  const found: string[] = [];
  const compare = (what: string, our = 0, their = 0): void => {
    if (our !== their) found.push(`${what} is ${hex(our, 2)}, not ${hex(their, 2)}`);
  };
  if (ours.ending !== peer.ending) found.push(`the ending is ${ours.ending}, not ${peer.ending}`);
  compare('pc', ours.pc, peer.pc);
  compare('ccr', ours.ccr & ~ignored, peer.ccr & ~ignored);
  for (const [name, n] of Object.entries(REGISTER)) {
    compare(name, ours.registers[n], peer.registers[n]);
  }
  if (!ours.data.equals(peer.data)) {
    ours.data.forEach((byte, n) => compare(`[${hex(DATA.start + n, 4)}]`, byte, peer.data[n]));
  }
  const names = [...Array.from({ length: 8 }, (_, n) => `fp${n}`), 'fpcr and fpsr'];
  (ours.fpu.equals(peer.fpu) ? [] : names).forEach((name, n) => {
    const [our, their] = [ours, peer].map(({ fpu }) =>
      fpu.toString('hex', n * FPU.registerSize, (n + 1) * FPU.registerSize),
    );
    if (our !== their) found.push(`${name} is ${our ?? ''}, not ${their ?? ''}`);
  });
  return found;
}
