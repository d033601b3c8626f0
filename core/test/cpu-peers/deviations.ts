/**
 * Lists every flag that is masked, and every way in which qemu or objdump departs from Motorola's
 * manual.
 */
import { bits } from '../../src/cpu/decode/stream';
import type { Mnemonic, Operand } from '../../src/cpu/instruction';
import { A0, CCR, SP } from '../../src/cpu/registers';
import { registerOf } from '../../src/cpu/translate/code-emitter';
import type { Sample } from './decoding';
import type { Outcome, Trial } from './trial';

export interface QemuDeviation {
  readonly reason: string;
  readonly applies: (trial: Trial, ours: Outcome) => boolean;
  /**
   * This is a mask of flags to ignore, a correction of qemu's outcome, or 'skip' to leave qemu out.
   */
  readonly effect: number | ((peer: Outcome, trial: Trial, ours: Outcome) => Outcome) | 'skip';
}

interface ObjdumpDeviation {
  readonly reason: string;
  /** A case to which this applies is left out, if it differs. */
  readonly applies: (sample: Sample, theirs: string) => boolean;
}

export const is = ({ instruction }: Trial, ...names: Mnemonic[]) =>
  names.includes(instruction.mnemonic);
const divides = (trial: Trial) => is(trial, 'divu', 'divs', 'divul', 'divsl');
const trapped = ({ ending }: Outcome) => ending !== 'completed' && ending !== 'fault';
const overflowed = ({ ccr }: Outcome) => (ccr & CCR.v) !== 0;
const operandsOf = ({ instruction }: Trial) => instruction.operands;
const isStepped = ({ kind }: Operand) => kind === 'postincrement' || kind === 'predecrement';
const isDecimal = (byte: number) => (byte & 0x0f) < 0x0a && (byte & 0xf0) < 0xa0;

function isOneRegisterTwice(operand: Operand | undefined): boolean {
  return operand?.kind === 'pair' && registerOf(operand.first) === registerOf(operand.second);
}

/** These are privileged or raise an exception at once. Unit tests cover them. */
export const NOT_FOR_QEMU: readonly string[] = [
  ...['movec', 'moves', 'reset', 'rte', 'stop', 'fsave', 'frestore'],
  ...['cinvl', 'cinvp', 'cinva', 'cpushl', 'cpushp', 'cpusha'],
  ...['bkpt', 'illegal', 'invalid', 'linea', 'linef'],
];

export const QEMU_DEVIATIONS: readonly QemuDeviation[] = [
  {
    reason: 'The manual leaves N and Z undefined when a division overflows',
    applies: (trial, ours) => divides(trial) && overflowed(ours),
    effect: CCR.n | CCR.z,
  },
  {
    reason: 'The manual leaves N, Z and V undefined after a division by zero',
    applies: (_, ours) => ours.ending === 'division by zero',
    effect: CCR.n | CCR.z | CCR.v,
  },
  {
    reason: 'The manual leaves N and V undefined after CHK2 and decimal arithmetic',
    applies: (trial) => is(trial, 'chk2', 'abcd', 'sbcd', 'nbcd'),
    effect: CCR.n | CCR.v,
  },
  {
    reason: 'The manual leaves Z, V and C undefined after CHK',
    applies: (trial) => is(trial, 'chk'),
    effect: CCR.z | CCR.v | CCR.c,
  },
  {
    reason: 'The manual does not define decimal arithmetic on the digits A to F',
    applies: (trial) =>
      is(trial, 'abcd', 'sbcd', 'nbcd') &&
      ![...trial.registers.slice(0, A0), ...trial.data].every(isDecimal),
    effect: 'skip',
  },
  {
    reason: 'The manual does not define a 64-bit product whose halves go to one register',
    applies: (trial) => is(trial, 'mulu', 'muls') && isOneRegisterTwice(operandsOf(trial)[1]),
    effect: 'skip',
  },
  {
    reason: 'qemu lacks CMP2, CHK2.W, CHK2.L, PACK and UNPK',
    applies: (trial) =>
      is(trial, 'cmp2', 'pack', 'unpk') || (is(trial, 'chk2') && trial.instruction.size !== 1),
    effect: 'skip',
  },
  {
    reason: 'When CHK or CHK2 traps, qemu leaves the extension words out of the return address',
    applies: (trial, ours) => is(trial, 'chk', 'chk2') && trapped(ours),
    effect: (peer, { instruction }) => ({ ...peer, pc: instruction.next }),
  },
  {
    reason: 'qemu does not step (An)+ or -(An) when a division or CHK traps',
    applies: (trial, ours) => trapped(ours) && operandsOf(trial).some(isStepped),
    effect: 'skip',
  },
  {
    reason: 'qemu adds the offset modulo 32, not the offset, in BFFFO on a register',
    applies: (trial) => is(trial, 'bfffo') && operandsOf(trial)[0]?.kind === 'register',
    effect: (peer, { instruction: { operands }, registers }) => {
      const [, field, result] = operands;
      if (field?.kind !== 'field' || field.offset.kind !== 'register' || !result) return peer;
      const lost = (registers[field.offset.register] ?? 0) & ~31;
      const mend = (value: number, n: number) => (n === registerOf(result) ? value + lost : value);
      return { ...peer, registers: peer.registers.map((value, n) => mend(value, n) | 0) };
    },
  },
  {
    reason: 'When CAS2 fails and Dc1 is Dc2, qemu leaves the second operand there, not the first',
    applies: (trial, ours) =>
      is(trial, 'cas2') && isOneRegisterTwice(operandsOf(trial)[0]) && !(ours.ccr & CCR.z),
    effect: 'skip',
  },
  {
    reason: 'qemu steps the stack pointer by one, not two, for a byte in ADDX, SUBX, CAS and TAS',
    applies: (trial) =>
      is(trial, 'addx', 'subx', 'cas', 'tas') &&
      (trial.instruction.size ?? 1) === 1 &&
      operandsOf(trial).some((operand) => isStepped(operand) && registerOf(operand) === SP),
    effect: 'skip',
  },
  {
    reason: 'qemu refuses a bit number whose high byte is not zero',
    applies: (trial) =>
      is(trial, 'btst', 'bchg', 'bclr', 'bset') &&
      operandsOf(trial)[0]?.kind === 'immediate' &&
      trial.code.readUInt16BE(2) > 0xff,
    effect: 'skip',
  },
  {
    reason: 'qemu tells ASd from LSd in memory by bit 3, as in the register form, not by bit 9',
    applies: (trial) =>
      is(trial, 'asl', 'asr', 'lsl', 'lsr') &&
      operandsOf(trial).length === 1 &&
      bits(trial.instruction.opcode, 3, 1) !== bits(trial.instruction.opcode, 9, 1),
    effect: 'skip',
  },
  {
    reason: 'qemu never sets V for ASL in memory',
    applies: (trial) => is(trial, 'asl') && operandsOf(trial).length === 1,
    effect: CCR.v,
  },
  {
    reason: 'qemu loses the popped value in UNLK A7',
    applies: ({ instruction }) => instruction.opcode === 0x4e5f,
    effect: 'skip',
  },
  {
    reason: 'qemu fails an assertion of its own when the address of CHK2 is just a register',
    applies: (trial) =>
      is(trial, 'chk2') &&
      operandsOf(trial).some(
        (at) =>
          at.kind === 'indirect' || (at.kind === 'indexed' && !at.indirect && !at.displacement),
      ),
    effect: 'skip',
  },
  {
    reason: 'TRAP #0 is a Linux system call',
    applies: ({ instruction }) => instruction.opcode === 0x4e40,
    effect: 'skip',
  },
  {
    reason: 'qemu dies of a host exception when it divides the most negative number by -1',
    applies: (trial, ours) =>
      is(trial, 'divs', 'divsl') &&
      overflowed(ours) &&
      operandsOf(trial)
        .slice(1)
        .some((to) => {
          const top = to.kind === 'pair' ? (is(trial, 'divs') ? to.first : to.second) : to;
          return top.kind === 'register' && trial.registers[top.register] === 1 << 31;
        }),
    effect: 'skip',
  },
];

/** objdump reads index words on a 68000 as a 68020 does, so these bits are kept from it. */
export const IGNORED_BY_68000 = 0x0700;

/**
 * This matches a full index word with bit 3 set, a displacement size of 0, or a reserved
 * indirection.
 */
const RESERVED_INDEX_WORD = /^.{7}1(....1|..00|.0...100|.1...1)/;

export const OBJDUMP_DEVIATIONS: readonly ObjdumpDeviation[] = [
  {
    reason: 'objdump accepts index words that the manual reserves',
    applies: ({ instruction, model, code }, theirs) =>
      model !== '68000' &&
      ['invalid', 'linef'].includes(instruction.mnemonic) &&
      theirs.includes('@(') &&
      RESERVED_INDEX_WORD.test((code.at(-1) ?? 0).toString(2).padStart(16, '0')),
  },
  {
    reason: 'No MMU is emulated, and a 68000 has no FPU, so the rest of line F is shown as data',
    applies: ({ instruction, model }, theirs) =>
      instruction.mnemonic === 'linef' &&
      (model === '68000' || !/^(f|move16|cinv|cpush)/.test(theirs)),
  },
  {
    reason: 'objdump refuses an effective address field that the FPU ignores',
    applies: ({ instruction: { opcode, fpu }, code: [, command = 0] }, theirs) =>
      fpu !== null &&
      opcode > 0xf200 &&
      opcode < 0xf240 &&
      command < 0x2000 &&
      theirs.startsWith('.short'),
  },
  {
    reason: 'objdump refuses FMOVEM of data registers from a PC-relative address',
    applies: ({ instruction: { mnemonic, opcode } }, theirs) =>
      mnemonic === 'fmovem' && (opcode & ~1) === 0xf23a && theirs.startsWith('.short'),
  },
  {
    reason: 'objdump reads one immediate for several control registers',
    applies: ({ instruction: { mnemonic, operands } }) =>
      mnemonic === 'fmovem' && operands[0]?.kind === 'longs',
  },
  {
    reason: "objdump does not count FTRAPcc's operand",
    applies: ({ instruction }, theirs) =>
      instruction.mnemonic === 'ftrapcc' && /^ftrap\w+ #/.test(theirs),
  },
  {
    reason:
      'objdump lets one register hold more than a long, or an empty list of control registers',
    applies: ({ instruction }, theirs) =>
      instruction.mnemonic === 'linef' &&
      /^f(\w+[dxp] %d\d\b|move[dxp] %fp\d,%d\d|movem?l (.*,)?%([ad]\d|fp|sp)(,|$)|movem?l (,|.*,$))/.test(
        theirs,
      ),
  },
  {
    reason: 'CALLM and RTM, which no later CPU has, are left out',
    applies: ({ instruction }, theirs) =>
      instruction.mnemonic === 'invalid' && /^(callm|rtm) /.test(theirs),
  },
  {
    reason: 'objdump accepts any control register number in MOVEC',
    applies: ({ instruction }, theirs) =>
      instruction.mnemonic === 'invalid' &&
      /^movec (?!.*%(sfc|dfc|cacr|usp|vbr|caar|msp|isp)\b)/.test(theirs),
  },
  {
    reason: 'objdump accepts SUBQ.B to an address register',
    applies: ({ instruction }, theirs) =>
      instruction.mnemonic === 'invalid' && /^subqb #\d,%(a\d|fp|sp)$/.test(theirs),
  },
  {
    reason: 'objdump takes $4AFD for a directive of an old Unix assembler',
    applies: ({ instruction }, theirs) =>
      instruction.mnemonic === 'invalid' && theirs.startsWith('swbeg'),
  },
  {
    reason: 'objdump refuses a register number in a bit field instruction that uses none',
    applies: ({ instruction, code: [, extension = 0] }, theirs) =>
      /^bf(tst|chg|clr|set)/.test(instruction.mnemonic) &&
      extension >= 0x1000 &&
      theirs.startsWith('.short'),
  },
];
