/** The decoder produces these types for the translator and the disassembler. */
import type { FpuDetails, FpuMnemonic, FpuOperand } from './fpu/instruction';

export const CPU_MODELS = ['68000', '68020', '68030', '68040', '68060'] as const;
export type CpuModel = (typeof CPU_MODELS)[number];

export function is68040OrLater(model: CpuModel): boolean {
  return model === '68040' || model === '68060';
}

/** An operation size in bytes. */
export type Size = 1 | 2 | 4;

/** The conditions are in the order of their four-bit codes. */
export const CONDITIONS = [
  ...['t', 'f', 'hi', 'ls', 'cc', 'cs', 'ne', 'eq'],
  ...['vc', 'vs', 'pl', 'mi', 'ge', 'lt', 'gt', 'le'],
] as const;
export type Condition = (typeof CONDITIONS)[number];

export type ControlRegister = 'sfc' | 'dfc' | 'cacr' | 'usp' | 'vbr' | 'caar' | 'msp' | 'isp';

export interface IndexRegister {
  readonly register: number;
  readonly size: Size;
  readonly scale: number;
}

/** This covers every mode with an index word. The 68000 always has a base and an index only. */
export interface IndexedOperand {
  readonly kind: 'indexed';
  /** With `pc`, the displacement already includes the program counter. */
  readonly base: number | 'pc' | null;
  readonly displacement: number;
  readonly index: IndexRegister | null;
  readonly indirect: { readonly postindexed: boolean; readonly displacement: number } | null;
}

/** Registers are numbered 0 to 15, for D0 to D7 and A0 to A7. */
export type Operand =
  | { readonly kind: 'register'; readonly register: number }
  | { readonly kind: 'indirect' | 'postincrement' | 'predecrement'; readonly register: number }
  | { readonly kind: 'displacement'; readonly register: number; readonly displacement: number }
  | IndexedOperand
  | { readonly kind: 'absolute'; readonly address: number; readonly size: Size }
  | { readonly kind: 'relative'; readonly address: number }
  | { readonly kind: 'target'; readonly address: number }
  | { readonly kind: 'immediate'; readonly value: number }
  | { readonly kind: 'list'; readonly registers: readonly number[] }
  | { readonly kind: 'pair'; readonly first: Operand; readonly second: Operand }
  | { readonly kind: 'field'; readonly offset: Operand; readonly width: Operand }
  | { readonly kind: 'status'; readonly name: 'sr' | 'ccr' }
  | { readonly kind: 'control'; readonly name: ControlRegister }
  | { readonly kind: 'caches'; readonly name: 'nc' | 'dc' | 'ic' | 'bc' }
  | FpuOperand;

type Moves =
  'move' | 'movea' | 'moveq' | 'movem' | 'movep' | 'move16' | 'lea' | 'pea' | 'exg' | 'swap';
type Frames = 'link' | 'unlk';
type Additions = `${'add' | 'sub'}${'' | 'a' | 'i' | 'q' | 'x'}` | 'neg' | 'negx';
type Comparisons = 'cmp' | 'cmpa' | 'cmpi' | 'cmpm' | 'cmp2' | 'tst' | 'cas' | 'cas2';
type MultiplyDivide = `${'mul' | 'div'}${'u' | 's'}` | 'divul' | 'divsl';
type Decimals = 'abcd' | 'sbcd' | 'nbcd' | 'pack' | 'unpk';
type Logic = `${'and' | 'or' | 'eor'}${'' | 'i'}` | 'not' | 'clr' | 'ext' | 'extb' | 'tas';
type Bits = `b${'tst' | 'chg' | 'clr' | 'set'}`;
export type BitFieldMnemonic =
  `bf${'tst' | 'extu' | 'chg' | 'exts' | 'clr' | 'ffo' | 'set' | 'ins'}`;
type Shifts = `${'as' | 'ls' | 'rox' | 'ro'}${'l' | 'r'}`;
type Flow = 'bra' | 'bsr' | 'bcc' | 'dbcc' | 'scc' | 'jmp' | 'jsr' | 'rts' | 'rtd' | 'rtr' | 'nop';
type Traps = 'trap' | 'trapv' | 'trapcc' | 'chk' | 'chk2' | 'bkpt' | 'illegal';
type Privileged = 'rte' | 'stop' | 'reset' | 'movec' | 'moves';
type Caches = `${'cinv' | 'cpush'}${'l' | 'p' | 'a'}`;
/** These stand for words that are not instructions. Each raises its own exception. */
type Undefined = 'linea' | 'linef' | 'invalid';

export type Mnemonic =
  | Moves
  | Frames
  | Additions
  | Comparisons
  | MultiplyDivide
  | Decimals
  | Logic
  | Bits
  | BitFieldMnemonic
  | Shifts
  | Flow
  | Traps
  | Privileged
  | Caches
  | FpuMnemonic
  | Undefined;

export interface Instruction {
  readonly address: number;
  /** The address of the instruction that follows. */
  readonly next: number;
  readonly opcode: number;
  readonly mnemonic: Mnemonic;
  /** This is null for an instruction that is written without a size. */
  readonly size: Size | null;
  /** Only Bcc, DBcc, Scc and TRAPcc use this. */
  readonly condition: Condition;
  /** The operands are in assembler order, with the source first. */
  readonly operands: readonly Operand[];
  /** This is null unless the instruction is one of the FPU's. */
  readonly fpu: FpuDetails | null;
}

export function writesSr({ mnemonic, operands }: Instruction): boolean {
  const last = operands.at(-1);
  return (
    mnemonic === 'rte' || mnemonic === 'stop' || (last?.kind === 'status' && last.name === 'sr')
  );
}

const READERS: readonly Mnemonic[] = ['move', 'movea', 'tst', 'cmp', 'cmpa', 'cmpi'];

/** Returns true for the usual ways to load or test a value, in which the read is the first effect. */
export function readsFirst({ mnemonic, operands: [source, other] }: Instruction): boolean {
  const read = source?.kind === 'immediate' ? other : source;
  return (
    READERS.includes(mnemonic) && read?.kind !== 'postincrement' && read?.kind !== 'predecrement'
  );
}

export function signExtend(value: number, size: Size): number {
  const unused = 32 - size * 8;
  return (value << unused) >> unused;
}
