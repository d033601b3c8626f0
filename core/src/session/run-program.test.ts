import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runProgram } from './run-program';

test("a caller may reuse the program's buffer while it runs, and findings keep their lines", async () => {
  const bytes = readFileSync('core/test/elf/dwarf4-O0.elf');
  const undisturbed = await runProgram({ name: 'leak', bytes });
  expect(undisturbed.findings[0]?.stack[0]?.file).toMatch(/\.c$/);
  const onOutput = () => void bytes.fill(0);
  const { findings } = await runProgram({ name: 'leak', bytes, onOutput });
  expect(bytes.some(Boolean)).toBe(false);
  expect(findings).toEqual(undisturbed.findings);
});
