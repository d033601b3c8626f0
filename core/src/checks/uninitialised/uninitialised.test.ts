/** The programs `uninitialised-*.c` cover what is found, and where. These tests cover the rest. */
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { SINGLE_STEPS } from '../../../test/bare-cpu';
import { executableOf } from '../../../test/hunk-writer';
import { programAt, reportOf, runTo, systemFor } from '../../../test/systems';
import { test as commandTest } from '../../../test/workspace';
import { bytesAt } from '../../inspect/memory/bytes';
import { parseSuppressions } from '../report/suppressions';

const USES = programAt('core/test/programs/faults/uninitialised-uses.hunk');
const SAMPLE = resolve('assets/samples/uninitialised.hunk');

describe('a finding says where the bits came from', () => {
  const { findings } = reportOf(systemFor(USES));

  test.each([
    [
      '_branch',
      'A branch depends on uninitialised memory at offset 4 of a block from AllocMem',
      'allocated',
      8,
    ],
    [
      '_local',
      'A branch depends on uninitialised memory in the stack frame of _local',
      'reserved',
      16,
    ],
    [
      '_index',
      'An address depends on uninitialised memory at offset 0 of a block from AllocVec',
      'allocated',
      27,
    ],
    // The source is the block that was copied from, though that has been freed.
    [
      '_copied',
      'A branch depends on uninitialised memory at offset 4 of a block from AllocVec',
      'allocated',
      49,
    ],
    [
      '_hot',
      'A branch depends on uninitialised memory at offset 3998 of a block from AllocVec',
      'allocated',
      60,
    ],
    [
      '_argument',
      'The argument signalSet of SetSignal, in D1, depends on uninitialised memory in the stack frame of _argument',
      'reserved',
      68,
    ],
    [
      '_output',
      'Write reads uninitialised memory at offset 32 of a block from AllocVec',
      'allocated',
      89,
    ],
    [
      '_scratch',
      'A branch depends on what was left in D1 by FindTask, which may change it',
      'called',
      108,
    ],
  ])('in %s', (symbol, message, label, line) => {
    // prettier-ignore
    const finding = findings.find(({ stack }) => stack[0]?.symbol === symbol);
    const source = finding?.related[0];
    expect([finding?.message, source?.label, source?.stack[0]?.line]).toEqual([
      message,
      label,
      line,
    ]);
  });
});

test('steps and regions of any size give the same report', () => {
  const tunings = [SINGLE_STEPS, undefined, { hotThreshold: 0, maxRegionInstructions: 9 }];
  const [first, ...others] = tunings.map((tuning) => reportOf(systemFor(USES, { tuning })));
  for (const other of others) expect(other).toEqual(first);
});

test('going back, with the code translated by then, gives the same report again', () => {
  const tuning = { hotThreshold: 0, maxRegionInstructions: 9 };
  const straight = runTo(systemFor(USES));
  const system = systemFor(USES, { tuning });
  const shares = [0, 0.02, 0.5, 0.99];
  const checkpoints = shares.map((share) =>
    runTo(system, Math.floor(straight.position * share)).checkpoint(),
  );
  for (const index of [3, 0, 2, 1]) {
    system.restore(checkpoints[index]);
    expect(reportOf(system)).toEqual(straight.report);
  }
});

test.each([
  ['moveq #0,d0', [0x7000], []],
  [
    'nop',
    [0x4e71],
    ['The return code depends on what was left in D0 by CacheClearU, which may change it'],
  ],
])('a program that returns after a function without a result, and %s', (_, last, messages) => {
  // These are movea.l 4.w,a6 and jsr CacheClearU(a6).
  const bytes = executableOf(0x2c78, 4, 0x4eae, -636, ...last, 0x4e75);
  const { findings } = reportOf(systemFor({ name: 'program', bytes }));
  expect(findings.map(({ message }) => message)).toEqual(messages);
});

test('a suppression hides the later uses of the same bytes, but not the next field', () => {
  const suppressions = parseSuppressions(Buffer.from('uninitialised-use: uninitialised-uses.c:10'));
  const { findings, suppressed } = reportOf(systemFor(USES, { suppressions }));
  expect([suppressed, findings[0]?.stack[0]?.line]).toEqual([1, 12]);
});

test('another check can mark a block, and the Bytes view shows what is undefined', () => {
  const system = runTo(systemFor(programAt(SAMPLE)));
  const { os, checks } = system;
  const address = os.sysBase.SysStkLower;
  checks.uninitialised.markUndefined(address, 6, 'malloc', checks.backtraces.here());
  checks.uninitialised.markDefined(address + 1, 1);
  // This is the fill pattern, which is no sign of anything.
  os.memory.write16(address + 4, 0xc0de);
  const isUndefined = bytesAt(system, address, 6).bytes.map(({ kind }) => kind === 'uninitialised');
  expect(isUndefined).toEqual([true, false, true, true, false, false]);
});

commandTest.for([
  ['run', [], 9],
  ['run', ['--uninitialised', 'on'], 9],
  ['run', ['--uninitialised', 'off'], 0],
  ['run', ['--uninitialised', 'maybe'], 125],
  ['sweep', [], 9],
  ['sweep', ['--uninitialised', 'off'], 0],
] as const)('%s %s', ([verb, options, status], { work }) => {
  expect(work.execscope([verb, ...options, '--error-exitcode', '9', SAMPLE]).status).toBe(status);
});
