/** Compares what the 68020 does with what qemu does, one random instruction at a time. */
import { hex } from '../../src/abi/memory';
import { disassemble } from '../../src/cpu/disassemble';
import { SEMANTICS } from '../../src/cpu/semantics/by-mnemonic';
import { REGIONS, SINGLE_STEPS } from '../bare-cpu';
import { NOT_FOR_QEMU, QEMU_DEVIATIONS } from './deviations';
import { type Form, FORMS } from './forms';
import { OurCpu } from './our-cpu';
import { runOnQemu, UNMAPPED } from './qemu';
import type { Random } from './random';
import type { Tally } from './tally';
import { differences, inside, type Outcome, type Trial } from './trial';
import { TrialMaker } from './trial-maker';

const TRIALS_PER_WEIGHT = 100;
const DRAWS_PER_TRIAL = 1000;

interface Run {
  readonly trial: Trial;
  readonly stepped: Outcome;
}

/**
 * Draws until a trial stays in its memory. One that went far astray is kept too, and must fault on
 * qemu as well: otherwise a wrong address calculation would only get its trials drawn again.
 */
function draw(form: Form, random: Random, cpu: OurCpu): Run[] {
  let stray: Run[] = [];
  for (let draws = 0; draws < DRAWS_PER_TRIAL; draws++) {
    const trial = new TrialMaker(random).make(form);
    if (trial.instruction.mnemonic === 'invalid') continue;
    const stepped = cpu.run(trial);
    if (stepped.ending !== 'fault') return [...stray, { trial, stepped }];
    if (inside(UNMAPPED, cpu.strayedTo ?? 0)) stray = [{ trial, stepped }];
  }
  throw new Error(`Every instruction of the form "${form.name}" faults`);
}

function drawRuns(random: Random): Run[] {
  const cpu = new OurCpu(SINGLE_STEPS);
  return FORMS.flatMap((form) =>
    Array.from({ length: form.weight * TRIALS_PER_WEIGHT }, () => draw(form, random, cpu)).flat(),
  );
}

function describeTrial({ instruction, code, registers, ccr }: Trial): string {
  const encoded = code.toString('hex', 0, instruction.next - instruction.address);
  const values = registers.map((value) => hex(value, 1)).join(' ');
  return `${disassemble(instruction)} (${encoded}) with ccr ${hex(ccr, 2)} and d0-a7 ${values}`;
}

export function compareExecution(random: Random, folder: string, tally: Tally): void {
  const regions = new OurCpu(REGIONS);
  const untried = new Set(Object.keys(SEMANTICS).filter((name) => !NOT_FOR_QEMU.includes(name)));
  const comparable = [];
  for (const { trial, stepped } of drawRuns(random)) {
    const { mnemonic } = trial.instruction;
    if (stepped.ending !== 'fault') untried.delete(mnemonic);
    const deviations = QEMU_DEVIATIONS.filter(({ applies }) => applies(trial, stepped));
    deviations.forEach(({ reason }) => tally.excuse(reason));
    // The paths must agree in everything, even where qemu has no say.
    const split = differences(regions.run(trial), stepped, 0);
    if (split.length > 0) {
      tally.record(`${mnemonic} in a region`, split, () => describeTrial(trial));
    } else if (deviations.every(({ effect }) => effect !== 'skip')) {
      comparable.push({ trial, stepped, deviations });
    }
  }

  const outcomes = runOnQemu(
    comparable.map(({ trial }) => trial),
    folder,
  );
  comparable.forEach(({ trial, stepped, deviations }, n) => {
    let peer = outcomes[n] as Outcome;
    let ignored = 0;
    for (const { effect } of deviations) {
      if (typeof effect === 'number') ignored |= effect;
      else if (effect !== 'skip') peer = effect(peer, trial);
    }
    const found = differences(stepped, peer, ignored);
    tally.record(trial.instruction.mnemonic, found, () => describeTrial(trial));
  });
  tally.record('coverage', [...untried], () => 'instructions that were never drawn');
}
