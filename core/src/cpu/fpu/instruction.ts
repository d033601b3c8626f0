/** The FPU adds these types to those of an instruction. */
import type { Format } from './command';
import type { OperationName } from './operations';
import type { FpuControlRegister } from './registers';

/** A 68040 or a 68060 has its own FPU, which with its support library does all that a 68882 does. */
export const FPU_MODELS = ['none', '68882'] as const;
export type FpuModel = (typeof FPU_MODELS)[number];

type Conditionals = 'fbcc' | 'fdbcc' | 'fscc' | 'ftrapcc' | 'fnop';
export type FpuMnemonic =
  OperationName | Conditionals | 'fmovecr' | 'fmovem' | 'fsave' | 'frestore';

export type FpuOperand =
  | { readonly kind: 'fpu register'; readonly number: number }
  | { readonly kind: 'fpu list'; readonly numbers: readonly number[] }
  | { readonly kind: 'fpu control'; readonly names: readonly FpuControlRegister[] }
  /** This is an immediate that is not one integer. */
  | { readonly kind: 'longs'; readonly longs: readonly number[] }
  /** A dynamic k-factor has the number of a data register as its value. */
  | { readonly kind: 'k-factor'; readonly isDynamic: boolean; readonly value: number };

export interface FpuDetails {
  /** This is the command word, or the code of a conditional instruction's predicate. */
  readonly command: number;
  readonly format: Format | null;
}
