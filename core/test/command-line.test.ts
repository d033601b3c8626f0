/** Tests of the built command, as a user's shell or CI sees it. */
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect } from 'vitest';
import type * as Core from '../src/index';
import { executableOf, HUNK, longs } from './hunk-writer';
import { test } from './workspace';

const LEAK = resolve('assets/samples/leak-memory.hunk');
const RTS = 0x4e75;
const returning = (code: number) => executableOf(0x203c, code >> 16, code, RTS);

test('a leak is traced to its line, in the terminal and in the JSON report', ({ work }) => {
  const { status, stdout, stderr } = work.execscope(['run', '--json', 'report.json', LEAK]);
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
  expect(stderr).toContain(
    'memory-leak: 336 bytes in 3 blocks from AllocMem were never freed\n' +
      '  in task "leak-memory.hunk"\n    at _makeBuffer (leak-memory.c:5)\n',
  );
  const first = work.read('report.json');
  expect(JSON.parse(first)).toMatchObject({
    format: 1,
    program: 'leak-memory.hunk',
    outcome: 'exited',
    returnCode: 0,
    findings: [
      {
        kind: 'memory-leak',
        task: 'leak-memory.hunk',
        count: 3,
        bytes: 336,
        stack: [
          { module: 'leak-memory.hunk', symbol: '_makeBuffer', file: 'leak-memory.c', line: 5 },
          { symbol: '_main', line: 10 },
          { symbol: '_startup' },
        ],
        related: [],
      },
    ],
  });
  work.execscope(['run', '--json', 'report.json', LEAK]);
  expect(work.read('report.json')).toBe(first);
});

test("the guest's output is all that goes to standard output", ({ work }) => {
  const stem = resolve('core/test/programs/behaviour/lists');
  const stdout = readFileSync(`${stem}.out`, 'latin1');
  expect(work.execscope(['run', `${stem}.hunk`])).toEqual({ status: 0, stdout, stderr: '' });
});

describe('the exit status', () => {
  test.for([
    [5, 5],
    [255, 255],
    [256, 255],
    [-1, 255],
  ])('for return code %i is %i', ([code = 0, status], { work }) => {
    expect(work.execscope(['run', work.write('program', returning(code))]).status).toBe(status);
  });

  test('is --error-exitcode only when there are findings', ({ work }) => {
    expect(work.execscope(['run', '--error-exitcode', '9', LEAK]).status).toBe(9);
    expect(
      work.execscope(['run', '--error-exitcode', '9', work.write('ok', returning(0))]).status,
    ).toBe(0);
  });

  test('is 124 at the instruction limit, which is exact', ({ work }) => {
    const spin = work.write('spin', executableOf(0x60fe));
    expect(
      work.execscope(['run', '--max-instructions', '123456', '--json', 'r', spin]).status,
    ).toBe(124);
    expect(JSON.parse(work.read('r'))).toMatchObject({
      outcome: 'limit',
      instructions: 123456,
      returnCode: null,
    });
  });

  test('is 124 after a crash, whose place is given without debug data', ({ work }) => {
    const { status, stderr } = work.execscope([
      'run',
      work.write('bad', executableOf(0x4e71, 0x4afc)),
    ]);
    expect(status).toBe(124);
    expect(stderr).toContain('crash: Illegal instruction (Guru $80000004)');
    expect(stderr).toContain('at bad, hunk 0 + $0002');
  });

  test('is 124 after a call that is not implemented, which is named', ({ work }) => {
    // movea.l 4.w,a6 and jsr -36(a6)
    const { status, stderr } = work.execscope([
      'run',
      work.write('p', executableOf(0x2c78, 4, 0x4eae, -36, RTS)),
    ]);
    expect(status).toBe(124);
    expect(stderr).toContain(
      'unimplemented-call: exec.library/private function -36 is not implemented',
    );
  });
});

describe('what cannot be started gets one line and status 125', () => {
  test.for<[string, Uint8Array]>([
    ['it is a text file', Buffer.from('echo hello\n')],
    ['the file is empty', Buffer.alloc(0)],
    ['it is an object file', longs(HUNK.UNIT, 0)],
    ['cut short: it ends after 300 bytes, in hunk 0', readFileSync(LEAK).subarray(0, 300)],
    [
      'not enough memory',
      longs(HUNK.HEADER, 0, 1, 0, 0, 0x10000000, HUNK.BSS, 0x10000000, HUNK.END),
    ],
  ])('%s', ([cause, bytes], { work }) => {
    const { status, stdout, stderr } = work.execscope(['run', work.write('file', bytes)]);
    expect({ status, stdout }).toEqual({ status: 125, stdout: '' });
    expect(stderr).toMatch(/^execscope: file: .*\n$/);
    expect(stderr).toContain(cause);
  });

  test.for<[string, string[]]>([
    ['absent: no such file', ['absent']],
    ['it is a folder', ['.']],
    ['Expected a size', ['--chip', 'lots', LEAK]],
    ['from 256K to 2M, not 4M', ['--chip', '4M', LEAK]],
    ['such as 640x512x4, not "wide"', ['--screen', 'wide', LEAK]],
    ['takes 320K of chip memory', ['--screen', '640x512x8', '--chip', '256K', LEAK]],
    ['Fast memory on a 68000', ['--cpu', '68000', '--fast', '16M', LEAK]],
    ['Expected "now", or a date', ['--date', '1994-02-30', LEAK]],
    ['1978 to 2113', ['--date', '1970-01-01', LEAK]],
    ['cannot write absent/report.json', ['--json', 'absent/report.json', LEAK]],
  ])('%s', ([cause, args], { work }) => {
    const { status, stderr } = work.execscope(['run', ...args]);
    expect(status).toBe(125);
    expect(stderr).toMatch(/^.*\n$/);
    expect(stderr).toContain(cause);
  });
});

test('a name from the guest cannot steer the terminal', ({ work }) => {
  const bytes = readFileSync(LEAK);
  bytes.write('\x1b[2J', bytes.indexOf('_makeBuffer'), 'latin1');
  expect(work.execscope(['run', work.write('p', bytes)]).stderr).toContain('at \\x1b[2JeBuffer');
});

test('the built core package exports its two names, and runs a program', async () => {
  const core = (await import(pathToFileURL('core/dist/index.js').href)) as typeof Core;
  expect(Object.keys(core).sort()).toEqual(['StartError', 'runProgram']);
  const { findings } = await core.runProgram({ name: 'leak', bytes: readFileSync(LEAK) });
  expect(findings.map(({ bytes }) => bytes)).toEqual([336]);
  await expect(core.runProgram({ name: 'x', bytes: new Uint8Array() })).rejects.toThrow(
    core.StartError,
  );
});
