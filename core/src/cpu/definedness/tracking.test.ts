/**
 * The model is the CPU itself, with no tracking: it runs an instruction once for each value that
 * the undefined bits could have. An output bit is truly undefined if it differs between those runs.
 */
import { describe, expect, test } from 'vitest';
import { SINGLE_STEPS } from '../../../test/bare-cpu';
import { type Form, FORMS } from '../../../test/cpu-peers/forms';
import { Random } from '../../../test/cpu-peers/random';
import { CODE, DATA, type Trial } from '../../../test/cpu-peers/trial';
import { TrialMaker } from '../../../test/cpu-peers/trial-maker';
import { words } from '../../../test/hunk-writer';
import {
  type Bit,
  CELL_COUNT,
  FIRST_BYTE_CELL,
  FLAGS_CELL,
  TrackedCpu,
} from '../../../test/undefined-bits';
import { A0, SP, UNDEFINED } from '../registers';

const TRIALS = Number(process.env.DEFINEDNESS_TRIALS ?? 25);

function drawTrial(random: Random, form: Form): Trial {
  for (;;) {
    const trial = new TrialMaker(random).make(form);
    if (trial.instruction.mnemonic !== 'invalid') return trial;
  }
}

function widthOf(cell: number): number {
  if (cell === FLAGS_CELL) return 5;
  return cell < FLAGS_CELL ? 32 : 8;
}

/** The stack pointer is never undefined. */
function allBits(isWanted: (cell: number) => boolean = () => true): Bit[] {
  const cells = Array.from({ length: CELL_COUNT }, (_, cell) => cell);
  return cells
    .filter((cell) => cell !== SP && isWanted(cell))
    .map((cell) => ({ cell, bit: (-1 >>> (32 - widthOf(cell))) | 0 }));
}

/** Finds the cells that the instruction reads, by inverting each register and each long in turn. */
function inputsOf(model: TrackedCpu, trial: Trial): number[] {
  const plain = model.run(trial, []);
  const matters = (flipped: Bit[]) => {
    const { values, pc } = model.run(trial, [], flipped);
    const before = [...trial.registers, 0, ...trial.data];
    const isUntouched = (cell: number) =>
      plain.values[cell] === before[cell] && flipped.some((each) => each.cell === cell);
    return (
      pc !== plain.pc ||
      values.some((value, cell) => value !== plain.values[cell] && !isUntouched(cell))
    );
  };
  const search = (bits: Bit[]): Bit[] => {
    if (!matters(bits)) return [];
    const half = bits.length >> 1;
    return half ? [...search(bits.slice(0, half)), ...search(bits.slice(half))] : bits;
  };
  const bytes = search(allBits((cell) => cell >= FIRST_BYTE_CELL));
  const registers = allBits((cell) => cell < FLAGS_CELL).filter((bit) => matters([bit]));
  return [FLAGS_CELL, ...[...registers, ...bytes].map(({ cell }) => cell)];
}

function drawBits(random: Random, cells: number[]): Bit[] {
  const bits = Array.from({ length: 1 + random.below(4) }, () => {
    const cell = random.pick(cells);
    const width = Math.min(widthOf(cell), random.pick([8, 16, 32]));
    return { cell, bit: 1 << random.below(width) };
  });
  return [...new Map(bits.map((each) => [`${each.cell} ${each.bit}`, each])).values()];
}

/** These instructions' results are exact: no bit is called undefined that could not change. */
const EXACT =
  /^(move[amqp]?|exg|swap|extb?|clr|not|tst|(and|or|eor|add|sub|cmp)[iq]?|neg|bf(?!ffo).*)$/;

describe.each(FORMS.map((form, seed) => [form.name, form, seed] as const))(
  '%s',
  (_, form, seed) => {
    const model = new TrackedCpu('68020', SINGLE_STEPS, false);
    const steps = new TrackedCpu('68020', SINGLE_STEPS);
    // The first of these builds its region at once, and so takes every input to be defined. The
    // second steps once, and then builds a region that tracks if the step met an undefined bit.
    const optimistic = new TrackedCpu('68020', { hotThreshold: 0, maxRegionInstructions: 1 });
    const tracking = new TrackedCpu('68020', { hotThreshold: 1, maxRegionInstructions: 1 });

    test('every bit that can change is undefined, and regions agree with steps', () => {
      const random = new Random(seed);
      for (let round = 0; round < TRIALS; round++) {
        const trial = drawTrial(random, form);
        for (const cpu of [model, steps, optimistic, tracking]) cpu.load(trial.code);
        const plain = model.run(trial, []);
        if (plain.leftMemory) continue;
        const bits = drawBits(random, inputsOf(model, trial));
        const about = `${trial.code.toString('hex', 0, trial.instruction.next - CODE.start)} ${JSON.stringify(bits)}`;

        const tracked = steps.run(trial, bits);
        expect(tracked.values, about).toEqual(plain.values);
        expect(optimistic.run(trial, bits), about).toEqual(tracked);
        tracking.run(trial, allBits());
        expect(tracking.run(trial, bits), about).toEqual(tracked);
        const dirty = allBits(() => random.oneIn(3));
        expect(tracking.run(trial, dirty), about).toEqual(steps.run(trial, dirty));
        expect(steps.run(trial, []).uses, about).toEqual([]);
        if (tracked.uses.length > 0 || tracked.vector !== undefined) continue;

        const changing = plain.values.map(() => 0);
        for (let choice = 1; choice < 1 << bits.length; choice++) {
          const other = model.run(
            trial,
            [],
            bits.filter((_, n) => choice & (1 << n)),
          );
          expect([other.pc, other.vector], about).toEqual([plain.pc, plain.vector]);
          other.values.forEach((value, cell) => {
            changing[cell] = (changing[cell] ?? 0) | (value ^ (plain.values[cell] ?? 0));
          });
        }
        const missed = changing.map((mask, cell) => mask & ~(tracked.masks[cell] ?? 0));
        expect(missed, about).toEqual(missed.map(() => 0));

        const { mnemonic, operands } = trial.instruction;
        if (!EXACT.test(mnemonic) || operands.some(({ kind }) => kind === 'status')) continue;
        // Of the flags, those that a compiler's branch after a comparison can test must be exact.
        const { z, c, ls, lt, le } = UNDEFINED;
        const exactFlags = /^cmp/.test(mnemonic) ? z | c | ls | lt | le : 0;
        const exact = (masks: number[]) =>
          masks.map((mask, cell) => (cell === FLAGS_CELL ? mask & exactFlags : mask));
        expect(exact(tracked.masks), about).toEqual(exact(changing));
      }
    }, 120_000);
  },
);

/** These keep to the data, if the address registers start in the middle of it. */
const LOOP_BODY = [
  '00ss rrr0 0000 0rrr', '00ss rrr0 0001 00rr', '00ss 0rr0 1000 0rrr', '00ss 0rr0 1001 00rr',
  '1o01 rrro ss00 0rrr', '1o00 rrr0 ss01 00rr', '1011 rrro ss00 0rrr', '1110 cccd ssit trrr',
  '0111 rrr0 nnnn nnnn', '0100 0oo0 ss00 0rrr', '0100 1000 ss00 0rrr', '0101 cccc 1100 0rrr',
  '0000 rrr1 oo00 0rrr', '0110 cccc 0000 0010', '0010 1111 0000 0rrr', '0010 rrr0 0001 1111',
  '0101 nn0o 1000 1111',
]; // prettier-ignore
const [NOP, BRA] = [0x4e71, 0x6000];

test.each(['68000', '68020'] as const)(
  'a %s tracks a hot loop as its steps do',
  (model) => {
    const random = new Random(1);
    const steps = new TrackedCpu(model, SINGLE_STEPS);
    const regions = new TrackedCpu(model, { hotThreshold: 2, maxRegionInstructions: 50 });
    for (let round = 0; round < TRIALS * 3; round++) {
      const body = Array.from({ length: 12 }, () => random.word(random.pick(LOOP_BODY)));
      const code = words(...body, NOP, BRA | ((-2 * (body.length + 2)) & 0xff));
      for (const cpu of [steps, regions]) cpu.load(code);
      // Regions are built while little is undefined, and then meet more.
      for (const rarity of [30, 8, 2]) {
        const trial = drawTrial(random, random.pick(FORMS));
        const registers = trial.registers.map((value, n) =>
          n < A0 ? value : DATA.start + DATA.size / 2 + 2 * random.around(8),
        );
        const bits = allBits((cell) => (cell < A0 || cell > SP) && random.oneIn(rarity));
        const run = (cpu: TrackedCpu) => cpu.run({ ...trial, registers }, bits, [], 70);
        expect(run(regions), code.toString()).toEqual(run(steps));
      }
    }
  },
  120_000,
);
