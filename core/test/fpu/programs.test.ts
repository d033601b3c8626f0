/** Runs compiled programs that use the FPU, or that ask which CPU they have. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Task } from '../../src/abi/exec/tasks';
import { latestTask, taskState } from '../../src/inspect/task-state';
import { ConfigurationError } from '../../src/machine/configuration';
import type { SystemOptions } from '../../src/session/system-options';
import { executableOf } from '../hunk-writer';
import { expectedFindingsIn, programAt, reportOf, runTo, systemFor } from '../systems';

const FOLDER = 'core/test/tools/fpu';

function start(name: string, options: SystemOptions = {}) {
  return systemFor(programAt(`${FOLDER}/${name}.hunk`), { uninitialised: true, ...options });
}

describe('two tasks that calculate in turn', () => {
  /** Here, both are in the middle of their sums. */
  const MIDWAY = 1_000_000;
  const OUTPUT = readFileSync(`${FOLDER}/tasks.out`, 'latin1');

  test('each keep their own registers and rounding mode, also across a checkpoint', () => {
    const system = runTo(start('tasks'), MIDWAY);
    const checkpoint = system.checkpoint();
    for (let run = 0; run < 2; run++) {
      expect(reportOf(system)).toMatchObject({ outcome: 'exited', findings: [] });
      expect(system.console.value).toBe(OUTPUT);
      system.restore(checkpoint);
    }
  });

  test('show the debugger their own registers, whether they run or not', () => {
    const system = runTo(start('tasks'), MIDWAY);
    const ready = system.os.observed.TaskReady.first(Task);
    const controls = [latestTask(system), ready?.address ?? 0].map(
      (task) => taskState(system, task).fpu?.find(({ name }) => name === 'FPCR')?.detail,
    );
    expect(controls.sort()).toEqual([
      'Rounds to nearest, in extended precision. Traps: none',
      'Rounds up, in extended precision. Traps: none',
    ]);
  });
});

test.each(['unwritten', 'trap'])('%s.c has the findings that it marks', (name) => {
  const { findings } = reportOf(start(name));
  const found = findings.map(({ kind, stack }) => ({ kind, line: stack[0]?.line }));
  expect(found).toEqual(expectedFindingsIn(`${FOLDER}/${name}.c`));
});

// The flags are those of exec/execbase.h.
test.each([
  ['68000', undefined, '0', '0'],
  ['68020', 'none', '3', '1'],
  ['68020', undefined, '33', '1'],
  ['68030', undefined, '37', '101'],
  ['68040', 'none', 'F', '101'],
  ['68040', undefined, '7F', '101'],
  ['68060', undefined, 'FF', '101'],
] as const)('a %s with the FPU %s says what it is', (cpu, fpu, flags, caches) => {
  const system = runTo(start('models', { cpu, fpu }));
  expect(system.console.value).toBe(`AttnFlags ${flags}, caches ${caches}\n`);
});

test.each([
  ['fsadd.x fp0,fp0', [0xf200, 0x0062]],
  ['move16 (sp)+,(sp)+', [0xf627, 0xf000]],
])('a 68030 says that %s needs a 68040', (text, code) => {
  const system = systemFor({ name: 'later', bytes: executableOf(...code) }, { cpu: '68030' });
  expect(reportOf(system).findings[0]?.message).toBe(
    `"${text}" is a 68040 instruction, and the CPU is a 68030; use --cpu 68040 or build for the 68030 (Guru $8000000B)`,
  );
});

test('a 68000 cannot have an FPU', () => {
  expect(() => start('models', { cpu: '68000', fpu: '68882' })).toThrow(ConfigurationError);
});

test('a loop of slow instructions pauses once its deadline has passed', () => {
  // This is "fsin.x fp0,fp1", and a branch back to it.
  const system = systemFor({ name: 'sines', bytes: executableOf(0xf200, 0x008e, 0x60fa) });
  const from = runTo(system, 20_000).position;
  system.run(Infinity, 0);
  expect(system.position - from).toBeLessThan(1000);
});
