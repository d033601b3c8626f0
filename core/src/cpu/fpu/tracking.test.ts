/** Tests that undefined bits pass through the FPU alike on every execution path. */
import { expect, test } from 'vitest';
import { SINGLE_STEPS } from '../../../test/bare-cpu';
import { FORMS_OF_68040 } from '../../../test/cpu-peers/forms';
import { Random } from '../../../test/cpu-peers/random';
import { DATA, type Trial } from '../../../test/cpu-peers/trial';
import { TrialMaker } from '../../../test/cpu-peers/trial-maker';
import { words } from '../../../test/hunk-writer';
import { type Bit, CELL_COUNT, FLAGS_CELL, TrackedCpu } from '../../../test/undefined-bits';
import { SP } from '../registers';
import { FPU_SLOT, SAVED_SLOTS } from './registers';

const TRIALS = 15;
/** This is FMOVEM.X from the start of the data to all eight registers. */
const LOAD_ALL = words(0xf238, 0xd0ff, DATA.start);
/** This is FCMP.X FP1,FP0, which gives the conditional instructions something to test. */
const COMPARE = words(0xf200, 0x0438);

function outcome(tracked: TrackedCpu, trial: Trial, undefinedBits: Bit[], flipped: Bit[] = []) {
  const result = tracked.run(trial, undefinedBits, flipped, 3);
  const { registers } = tracked.cpu;
  return {
    ...result,
    values: [...result.values, ...SAVED_SLOTS.map((slot) => registers.get(slot))],
    masks: [...result.masks, ...SAVED_SLOTS.map((slot) => registers.maskOf(slot))],
  };
}

test.each(FORMS_OF_68040.map((form, seed) => [form.name, form, seed] as const))(
  '%s',
  (_, form, seed) => {
    const random = new Random(seed);
    const steps = new TrackedCpu('68040', SINGLE_STEPS);
    const optimistic = new TrackedCpu('68040', { hotThreshold: 0, maxRegionInstructions: 1 });
    const tracking = new TrackedCpu('68040', { hotThreshold: 1, maxRegionInstructions: 1 });
    const cells = Array.from({ length: CELL_COUNT }, (_, cell) => cell).filter(
      (cell) => cell !== SP && cell !== FLAGS_CELL,
    );
    for (let compared = 0; compared < TRIALS;) {
      const trial = new TrialMaker(random).make(form, '68040');
      for (const cpu of [steps, optimistic, tracking])
        cpu.load(Buffer.concat([LOAD_ALL, COMPARE, trial.code]));
      const plain = outcome(steps, trial, []);
      if (plain.leftMemory || trial.instruction.mnemonic === 'linef') continue;
      compared++;
      const bits = cells
        .filter(() => random.oneIn(20))
        .map((cell) => ({ cell, bit: 1 << random.below(5) }));
      const about = trial.code.toString('hex');
      const tracked = outcome(steps, trial, bits);
      expect([plain.uses, tracked.values], about).toEqual([[], plain.values]);
      expect(outcome(optimistic, trial, bits), about).toEqual(tracked);
      outcome(tracking, trial, bits);
      expect(outcome(tracking, trial, bits), about).toEqual(tracked);
      if (tracked.uses.length > 0) continue;

      // Only FPSR's exception and quotient bits may change without being undefined.
      const { values } = outcome(steps, trial, [], bits);
      const missed = values.map(
        (value, n) => (value ^ (plain.values[n] ?? 0)) & ~(tracked.masks[n] ?? 0),
      );
      missed[CELL_COUNT + SAVED_SLOTS.indexOf(FPU_SLOT.fpsr)] = 0;
      expect(missed.filter(Boolean), about).toEqual([]);
    }
  },
);
