/** Describes the FPU's registers for the debugger. */
import { hex } from '../abi/memory';
import { fromExtended } from '../cpu/fpu/math/binary-formats';
import { decimalText } from '../cpu/fpu/math/decimal';
import { EXCEPTION, EXTENDED } from '../cpu/fpu/math/rounding';
import { ACCRUED, DATA_REGISTERS, FPCC, FPCR, FPSR, FPU_SLOT, slotsOf } from '../cpu/fpu/registers';

export interface FpuRegister {
  readonly name: string;
  readonly value: string;
  /** This has a number's bits, or what those of a control register mean. */
  readonly detail: string;
}

export type FpuState = readonly FpuRegister[];

const MODES = ['to nearest', 'to zero', 'down', 'up'];
const PRECISIONS = ['extended', 'single', 'double', 'double'];
const CONDITION_CODES = { N: FPCC.negative, Z: FPCC.zero, I: FPCC.infinity, NaN: FPCC.nan };

function namesOf(flags: Readonly<Record<string, number>>, value: number): string {
  const set = Object.entries(flags).filter(([, bit]) => value & bit);
  return set.map(([name]) => name).join(' ') || 'none';
}

/** `read` gives the value of one of the FPU's slots. */
export function fpuState(read: (slot: number) => number): FpuState {
  const data = DATA_REGISTERS.map((number) => {
    const [first = 0, high = 0, low = 0] = slotsOf(number).map(read);
    return {
      name: `FP${number}`,
      value: decimalText(fromExtended(first, high, low), EXTENDED),
      detail: `${hex(first >>> 16, 4)} ${hex(high).slice(1)} ${hex(low).slice(1)}`,
    };
  });
  const [fpcr, codes] = [read(FPU_SLOT.fpcr), read(FPU_SLOT.conditionCodes)];
  const fpsr = read(FPU_SLOT.fpsr) | (codes << FPSR.conditionShift);
  const mode = MODES[(fpcr >> FPCR.modeShift) & 3] ?? '';
  const precision = PRECISIONS[(fpcr >> FPCR.precisionShift) & 3] ?? '';
  return [
    ...data,
    {
      name: 'FPCR',
      value: hex(fpcr),
      detail: `Rounds ${mode}, in ${precision} precision. Traps: ${namesOf(EXCEPTION, fpcr)}`,
    },
    {
      name: 'FPSR',
      value: `${hex(fpsr)} ${codes ? namesOf(CONDITION_CODES, codes) : ''}`.trimEnd(),
      detail: `Last exceptions: ${namesOf(EXCEPTION, fpsr)}. Accrued: ${namesOf(ACCRUED, fpsr)}`,
    },
    { name: 'FPIAR', value: hex(read(FPU_SLOT.fpiar)), detail: 'The last calculation was here' },
  ];
}
