/** Compares what a CPU does with what qemu does, one random instruction at a time. */
import { hex } from '../../src/abi/memory';
import { disassemble } from '../../src/cpu/disassemble';
import type { CpuModel } from '../../src/cpu/instruction';
import { SEMANTICS } from '../../src/cpu/semantics/by-mnemonic';
import { REGIONS, SINGLE_STEPS } from '../bare-cpu';
import { NOT_FOR_QEMU, QEMU_DEVIATIONS, type QemuDeviation } from './deviations';
import { type Form, FORMS, FORMS_OF_68040 } from './forms';
import { FPU_DEVIATIONS } from './fpu-deviations';
import { OurCpu } from './our-cpu';
import { runOnQemu, UNMAPPED } from './qemu';
import type { Random } from './random';
import type { Tally } from './tally';
import { differences, FPU, inside, type Outcome, type Trial } from './trial';
import { TrialMaker } from './trial-maker';

const TRIALS_PER_WEIGHT = 100;
const DRAWS_PER_TRIAL = 1000;

interface Suite {
  readonly model: CpuModel;
  readonly forms: readonly Form[];
  readonly deviations: readonly QemuDeviation[];
  /** Each instruction whose name matches must be drawn. */
  readonly covers: RegExp;
}

/** The 68040 stands for the FPU, since it has all the instructions of a 68882 and some more. */
export const SUITES: readonly Suite[] = [
  { model: '68020', forms: FORMS, deviations: QEMU_DEVIATIONS, covers: /^(?!f|move16)/ },
  { model: '68040', forms: FORMS_OF_68040, deviations: FPU_DEVIATIONS, covers: /^(f|move16)/ },
];

interface Run {
  readonly trial: Trial;
  readonly stepped: Outcome;
}

/**
 * Draws until a trial stays in its memory. One that went far astray is kept too, and must fault on
 * qemu as well: otherwise a wrong address calculation would only get its trials drawn again.
 */
function draw(form: Form, model: CpuModel, random: Random, cpu: OurCpu): Run[] {
  let stray: Run[] = [];
  for (let draws = 0; draws < DRAWS_PER_TRIAL; draws++) {
    const trial = new TrialMaker(random).make(form, model);
    if (['invalid', 'linef'].includes(trial.instruction.mnemonic)) continue;
    const stepped = cpu.run(trial);
    if (stepped.ending !== 'fault') return [...stray, { trial, stepped }];
    if (inside(UNMAPPED, cpu.strayedTo ?? 0)) stray = [{ trial, stepped }];
  }
  throw new Error(`Every instruction of the form "${form.name}" faults`);
}

function drawRuns({ model, forms }: Suite, random: Random): Run[] {
  const cpu = new OurCpu(model, SINGLE_STEPS);
  return forms.flatMap((form) =>
    Array.from({ length: form.weight * TRIALS_PER_WEIGHT }, () =>
      draw(form, model, random, cpu),
    ).flat(),
  );
}

function describeTrial({ instruction, code, registers, ccr, fpu }: Trial): string {
  const encoded = code.toString('hex', 0, instruction.next - instruction.address);
  const values = registers.map((value) => hex(value, 1)).join(' ');
  const text = disassemble(instruction);
  const floats = (text.match(/(?<=fp)\d/g) ?? []).map(
    (n) =>
      `, fp${n} ${fpu.toString('hex', Number(n) * FPU.registerSize).slice(0, 2 * FPU.registerSize)}`,
  );
  if (instruction.fpu) floats.push(`, fpcr and fpsr ${fpu.toString('hex', FPU.fpcr)}`);
  return `${text} (${encoded}) with ccr ${hex(ccr, 2)} and d0-a7 ${values}${floats.join('')}`;
}

export function compareExecution(suite: Suite, random: Random, folder: string, tally: Tally): void {
  const regions = new OurCpu(suite.model, REGIONS);
  const untried = new Set(
    Object.keys(SEMANTICS).filter(
      (name) => suite.covers.test(name) && !NOT_FOR_QEMU.includes(name),
    ),
  );
  const comparable = [];
  for (const { trial, stepped } of drawRuns(suite, random)) {
    const { mnemonic } = trial.instruction;
    if (stepped.ending !== 'fault') untried.delete(mnemonic);
    const deviations = suite.deviations.filter(({ applies }) => applies(trial, stepped));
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
    suite.model,
    folder,
  );
  comparable.forEach(({ trial, stepped, deviations }, n) => {
    let peer = outcomes[n] as Outcome;
    let ignored = 0;
    for (const { effect } of deviations) {
      if (typeof effect === 'number') ignored |= effect;
      else if (effect !== 'skip') peer = effect(peer, trial, stepped);
    }
    const found = differences(stepped, peer, ignored);
    tally.record(trial.instruction.mnemonic, found, () => describeTrial(trial));
  });
  tally.record('coverage', [...untried], () => 'instructions that were never drawn');
}
