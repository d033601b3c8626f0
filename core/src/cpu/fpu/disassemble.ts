/** Writes the names and the operands that only the FPU's instructions have. */
import type { Mnemonic } from '../instruction';
import type { Format } from './command';
import type { FpuDetails } from './instruction';
import { decimalText } from './math/decimal';
import { KIND } from './math/float';
import { DOUBLE, Environment, EXTENDED, SINGLE } from './math/rounding';
import { readOperand } from './operands';
import { PREDICATES } from './predicates';

const CONDITIONAL: readonly Mnemonic[] = ['fbcc', 'fdbcc', 'fscc', 'ftrapcc'];

export function fpuName(mnemonic: Mnemonic, { command, format }: FpuDetails): string {
  const name = CONDITIONAL.includes(mnemonic)
    ? mnemonic.replace('cc', PREDICATES[command] ?? '')
    : mnemonic;
  return format ? `${name}.${format}` : name;
}

/** Writes a number in decimal. An infinity, a NaN and the values for control registers are hex. */
export function longsText(longs: readonly number[], format: Format): string {
  const digits = longs.map((long) => (long >>> 0).toString(16).padStart(8, '0'));
  if (format === 'l') return digits.map((each) => `#$${each}`).join(',');
  const x = readOperand(format, Int32Array.from(longs), 0, new Environment());
  if (x.kind === KIND.nan || x.kind === KIND.infinity) return `#$${digits.join('')}`;
  return `#${decimalText(x, format === 's' ? SINGLE : format === 'd' ? DOUBLE : EXTENDED)}`;
}
