/** Lists every way in which the FPU of qemu 7.2 departs from Motorola's manual, or is less exact. */
import { OPCLASS, opclassOf } from '../../src/cpu/fpu/command';
import { fromExtended } from '../../src/cpu/fpu/math/binary-formats';
import { type Float, KIND, mantissaOf } from '../../src/cpu/fpu/math/float';
import { Environment, EXCEPTION, EXTENDED } from '../../src/cpu/fpu/math/rounding';
import { readOperand } from '../../src/cpu/fpu/operands';
import { DATA_REGISTERS, FPCC, FPCR, FPSR } from '../../src/cpu/fpu/registers';
import { SP } from '../../src/cpu/registers';
import { is, type QemuDeviation } from './deviations';
import { FPU, type Outcome, type State, type Trial } from './trial';

const TRANSCENDENTAL = /^f(a?(sin|cos|tan)|log|etox|t..tox)/;
/** qemu's transcendental functions may be this many units in the last place away from ours. */
const TOLERANCE = 32n;

function register({ fpu }: State, number: number): Float {
  const long = (n: number) => fpu.readInt32BE(number * FPU.registerSize + n * 4);
  return fromExtended(long(0), long(1), long(2));
}

/** Returns the opclass of a general instruction, and null for any other. */
function opclass(trial: Trial): number | null {
  const { fpu, opcode } = trial.instruction;
  return fpu && (opcode & 0x1c0) === 0 ? opclassOf(fpu.command) : null;
}

const movesOut = (trial: Trial) => opclass(trial) === OPCLASS.toOperand;
const hasOperand = (trial: Trial) =>
  opclass(trial) === OPCLASS.fromOperand && !is(trial, 'fmovecr');
const calculates = (trial: Trial) => hasOperand(trial) || opclass(trial) === OPCLASS.fromRegister;
const formatOf = ({ instruction }: Trial) => instruction.fpu?.format;
const precisionOf = ({ fpu }: Trial) => fpu.readUInt32BE(FPU.fpcr) >> FPCR.precisionShift;
const isTranscendental = ({ instruction }: Trial) => TRANSCENDENTAL.test(instruction.mnemonic);
const raised = ({ fpu }: Outcome, bits: number) => (fpu.readUInt32BE(FPU.fpsr) & bits) !== 0;
const namesControl = ({ instruction }: Trial, test: (names: readonly string[]) => boolean) =>
  instruction.operands.some((operand) => operand.kind === 'fpu control' && test(operand.names));

/** Returns the source of a calculation or a move, and then what its destination held. */
function inputsOf(trial: Trial, { operand }: Outcome): Float[] {
  const registers = trial.instruction.operands.flatMap((each) =>
    each.kind === 'fpu register' ? [register(trial, each.number)] : [],
  );
  if (!operand || !hasOperand(trial)) return registers;
  return [readOperand(formatOf(trial) ?? 'x', operand, 0, new Environment()), ...registers];
}

function sourceIs(test: (source: Float) => boolean, trial: Trial, ours: Outcome): boolean {
  return inputsOf(trial, ours).slice(0, 1).some(test);
}

const isUnnormal = ([first = 0, high = 0, low = 0]: Iterable<number> = []) =>
  high >= 0 && (high !== 0 || low !== 0 || ![0, 0x7fff].includes((first >> 16) & 0x7fff));
const isNan = ({ kind }: Float) => kind === KIND.nan;

/** Makes qemu agree with us in some bits of FPCR or FPSR. */
function ignoring(offset: number, bits: number): QemuDeviation['effect'] {
  return (peer, _, ours) => {
    const fpu = Buffer.from(peer.fpu);
    fpu.writeInt32BE(
      (fpu.readInt32BE(offset) & ~bits) | (ours.fpu.readInt32BE(offset) & bits),
      offset,
    );
    return { ...peer, fpu };
  };
}

function withinTolerance(peer: Outcome, trial: Trial, ours: Outcome): Outcome {
  const fpu = Buffer.from(peer.fpu);
  const unused = [0n, 40n, 11n][precisionOf(trial)] ?? 0n;
  for (const n of DATA_REGISTERS) {
    const [our, their] = [register(ours, n), register(peer, n)];
    if (our.kind !== KIND.finite || their.kind !== KIND.finite) continue;
    const distance = mantissaOf(our) - (mantissaOf(their) << BigInt(their.exponent - our.exponent));
    if (our.isNegative === their.isNegative && distance ** 2n <= (TOLERANCE << unused) ** 2n)
      ours.fpu.copy(fpu, n * FPU.registerSize, n * FPU.registerSize, (n + 1) * FPU.registerSize);
  }
  return { ...peer, fpu };
}

export const FPU_DEVIATIONS: readonly QemuDeviation[] = [
  {
    reason: "qemu does not keep FPSR's exception byte, and only a part of its accrued byte",
    applies: ({ instruction }) => instruction.fpu !== null,
    effect: ignoring(FPU.fpsr, 0xffff),
  },
  { reason: 'qemu has no FDBcc', applies: (trial) => is(trial, 'fdbcc'), effect: 'skip' },
  {
    reason: 'qemu has no packed decimal',
    applies: ({ instruction }) => instruction.fpu?.format === 'p',
    effect: 'skip',
  },
  {
    reason: 'qemu has no FPIAR, and moves several control registers in the wrong order',
    applies: (trial) => namesControl(trial, (names) => names.length > 1 || names[0] === 'fpiar'),
    effect: 'skip',
  },
  {
    reason:
      'With predecrement, qemu loads a control register from the wrong place, and stores FPIAR for FPCR',
    applies: (trial) =>
      namesControl(trial, () => true) &&
      trial.instruction.operands.some(({ kind }) => kind === 'predecrement'),
    effect: 'skip',
  },
  {
    reason: 'qemu keeps bits of FPCR that do not exist',
    applies: (trial) => namesControl(trial, () => true),
    effect: ignoring(FPU.fpcr, ~0xfff0),
  },
  {
    reason: 'qemu keeps bits of FPSR that do not exist',
    applies: (trial) => namesControl(trial, () => true),
    effect: ignoring(FPU.fpsr, 0xf << 28),
  },
  {
    reason: 'qemu sets the condition codes at a move out of the FPU, and not at FMOVECR',
    applies: (trial) => movesOut(trial) || is(trial, 'fmovecr'),
    effect: ignoring(FPU.fpsr, FPCC.all << FPSR.conditionShift),
  },
  {
    reason: 'qemu rounds a constant to the nearest in every mode',
    applies: (trial) => is(trial, 'fmovecr') && trial.fpu.readUInt32BE(FPU.fpcr) !== 0,
    effect: 'skip',
  },
  {
    reason: 'qemu cuts off a byte or a word that does not fit, and writes all of a data register',
    applies: (trial, ours) =>
      movesOut(trial) &&
      ['b', 'w'].includes(formatOf(trial) ?? '') &&
      (raised(ours, EXCEPTION.OPERR) || trial.instruction.operands[1]?.kind === 'register'),
    effect: 'skip',
  },
  {
    reason: "qemu's quotient byte is wrong",
    applies: (trial) => is(trial, 'fmod', 'frem'),
    effect: ignoring(FPU.fpsr, FPSR.quotient),
  },
  {
    reason: 'qemu makes the stack pointer odd after a byte',
    applies: ({ instruction: { operands, fpu, mnemonic } }) =>
      (fpu?.format === 'b' || mnemonic === 'fscc') &&
      operands.some(
        (each) => /crement/.test(each.kind) && 'register' in each && each.register === SP,
      ),
    effect: 'skip',
  },
  {
    reason: 'qemu moves the address register for an empty list',
    applies: (trial, ours) =>
      opclass(trial) === OPCLASS.storeMultiple &&
      trial.instruction.operands[1]?.kind === 'predecrement' &&
      trial.registers.every((value, n) => value === ours.registers[n]),
    effect: 'skip',
  },
  {
    reason: "qemu has the x87's denormals, and refuses a number that is not normalised",
    applies: (trial, ours) =>
      ((calculates(trial) || movesOut(trial)) &&
        inputsOf(trial, ours).some(({ exponent }) => exponent <= EXTENDED.minExponent)) ||
      (hasOperand(trial) && formatOf(trial) === 'x' && isUnnormal(ours.operand)),
    effect: 'skip',
  },
  {
    reason: 'qemu keeps the extended range at every precision, and underflows as the x87 does',
    applies: (trial, ours) => !movesOut(trial) && raised(ours, EXCEPTION.OVFL | EXCEPTION.UNFL),
    effect: 'skip',
  },
  {
    reason: 'qemu rounds a double or a long to the selected precision before it calculates',
    applies: (trial) =>
      hasOperand(trial) && precisionOf(trial) !== 0 && ['d', 'l'].includes(formatOf(trial) ?? ''),
    effect: 'skip',
  },
  {
    reason: 'qemu does not round these results to the selected precision as it should',
    applies: (trial) =>
      precisionOf(trial) !== 0 &&
      !movesOut(trial) &&
      is(trial, 'fmove', 'fmovecr', 'fscale', 'fintrz', 'fmod', 'frem', 'fgetman'),
    effect: 'skip',
  },
  {
    reason: 'qemu changes a NaN in these operations, or leaves it signalling',
    applies: (trial, ours) =>
      /^f([sd]?(abs|neg|move)|log)/.test(trial.instruction.mnemonic) &&
      (calculates(trial) || movesOut(trial)) &&
      sourceIs(isNan, trial, ours),
    effect: 'skip',
  },
  {
    reason: 'Of two NaNs, qemu may keep the source, and not the destination',
    applies: (trial, ours) => calculates(trial) && inputsOf(trial, ours).filter(isNan).length > 1,
    effect: 'skip',
  },
  {
    reason: 'qemu, like the real FPU, reduces an angle with too few bits of pi',
    applies: (trial, ours) =>
      is(trial, 'fsin', 'fcos', 'ftan', 'fsincos') &&
      sourceIs(({ exponent }) => exponent >= 0, trial, ours),
    effect: 'skip',
  },
  {
    reason: `qemu's transcendental functions are not correctly rounded, so ${TOLERANCE} units pass`,
    applies: isTranscendental,
    effect: withinTolerance,
  },
];
