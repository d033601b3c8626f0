/**
 * Holds the arithmetic to results from elsewhere. x87.c and functions.py say how each file was made.
 * A line has the instruction, FPCR, FP0, the operand, the result and FPSR's accrued byte.
 */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { type Format, FORMATS } from '../../src/cpu/fpu/command';
import { type OperationName, OPERATIONS } from '../../src/cpu/fpu/operations';
import { SINGLE_STEPS } from '../bare-cpu';
import { FpuRig } from './fpu-rig';

const AT_A0 = 0xf210;
const [LOAD, STORE] = [0x4000, 0x6000];

function outcomeOf(rig: FpuRig, line: string): string {
  const [instruction = '', fpcr = '', fp0 = '', operand = '', result = '', flags] = line.split(' ');
  const [name, format, kFactor = 0] = instruction.split(/[.{}]/);
  const specifier = FORMATS.indexOf(format as Format) << 10;
  rig.prepare(parseInt(fpcr, 16), fp0, operand);
  if (name === 'store') rig.run(AT_A0, STORE | specifier | Number(kFactor));
  else rig.run(AT_A0, LOAD | specifier | OPERATIONS[name as OperationName].opmode);
  const ours = name === 'store' ? rig.memory(result.length / 2) : rig.register(0);
  const accrued = flags === '-' ? flags : (rig.fpsr & 0xff).toString(16).padStart(2, '0');
  return [instruction, fpcr, fp0, operand, ours, accrued].join(' ');
}

test.each(['x87.txt', 'functions.txt'])('every bit and flag is as in %s', (file) => {
  const rig = new FpuRig(SINGLE_STEPS);
  const lines = readFileSync(join('core/test/fpu', file), 'latin1').trimEnd().split('\n');
  expect(lines.length).toBeGreaterThan(400);
  const wrong = lines
    .map((expected) => ({ expected, ours: outcomeOf(rig, expected) }))
    .filter(({ expected, ours }) => ours !== expected);
  expect(wrong.slice(0, 10)).toEqual([]);
});
