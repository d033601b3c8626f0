/** Libraries and devices in 68k code: loaded on demand, and booted from a kicklayout. */
import { readFileSync } from 'node:fs';
import { describe, expect } from 'vitest';
import { Library } from '../src/abi/exec/libraries';
import type { System } from '../src/session/system';
import { booted, programAt, runTo, systemFor } from './systems';
import { PROBE, test, tool } from './workspace';

const LIBRARY = readFileSync(tool('answer-library'));
const USED_AND_EXPUNGED = {
  status: 0,
  stdout: 'answer 42\nlisted 1\nlisted 0 lost 0\n',
  stderr: '',
};

test.for([
  ['disk/answer.library', 'answer.library', ['--assign', 'LIBS=disk']],
  ['answer.library', 'answer.library', []],
  ['bin/libs/answer.library', 'answer.library', []],
  ['other/answer.library', 'Work:other/answer.library', []],
] as const)(
  'a library at %s is loaded, and expunged when memory runs out',
  ([path, name, options], { work }) => {
    work.write(path, LIBRARY);
    const probe = work.write('bin/probe', readFileSync(PROBE));
    expect(work.execscope(['run', ...options, probe, 'open', name])).toEqual(USED_AND_EXPUNGED);
  },
);

test('a library that stays loaded, with memory of its own, is no leak', ({ work }) => {
  work.write('answer.library', LIBRARY);
  expect(work.execscope(['run', PROBE, 'have', 'answer.library'])).toEqual({
    status: 0,
    stdout: '',
    stderr: expect.stringMatching(/^note: answer.library stays loaded.*; 0 findings\n$/s) as string,
  });
});

test('a file that is no library does not open', ({ work }) => {
  work.write('answer.library', readFileSync(PROBE));
  expect(work.execscope(['run', PROBE, 'open', 'answer.library'])).toEqual({
    status: 10,
    stdout: '',
    stderr: expect.stringMatching(/^note: "answer.library" could not be opened/) as string,
  });
});

test('a device in DEVS: serves a request through its own BeginIO', ({ work }) => {
  work.write('devs/double.device', readFileSync(tool('double-device')));
  const result = work.execscope([
    'run',
    '--assign',
    'DEVS=Work:devs',
    PROBE,
    'device',
    'double.device',
  ]);
  expect(result).toEqual({ status: 0, stdout: 'actual 42\nlisted 0\n', stderr: '' });
});

test('running a program leaves every open count as it was', () => {
  const counts = ({ os: { observed } }: System) =>
    [observed.LibList, observed.DeviceList].flatMap((list) =>
      [...list.members(Library)].map((each) => [each.lib_Node.name, each.lib_OpenCnt]),
    );
  const system = runTo(systemFor({ ...programAt(PROBE), args: ['system', 'Echo hello'] }));
  expect(system.console.value).toBe('hello\n');
  expect(counts(system)).toEqual(counts(booted()));
});

describe('a kicklayout', () => {
  const run = (layout: string, ...args: string[]) => [
    'run',
    '--kicklayout',
    layout,
    PROBE,
    ...args,
  ];

  test('adds a library, from a path relative to itself', ({ work }) => {
    work.write('boot/my libs/a.lib', LIBRARY);
    const layout = work.write('boot/layout', '# after dos.library\nadd "my libs/a.lib" -125\n');
    const { stdout, stderr } = work.execscope(run(layout, 'open', 'answer.library'));
    expect([stdout.split('\n')[0], stderr]).toEqual(['answer 42', '']);
  });

  test('says which dependency a module missed', ({ work }) => {
    work.write('a.lib', LIBRARY);
    expect(
      work.execscope(run(work.write('layout', 'add a.lib'), 'open', 'answer.library')),
    ).toMatchObject({
      status: 10,
      stderr: expect.stringMatching(
        /^execscope: answer.library failed: it needs dos.library, which was not initialised before it\nnote: /,
      ) as string,
    });
  });

  test('drops a module', ({ work }) => {
    expect(
      work.execscope(
        run(work.write('layout', 'drop MathTrans.library'), 'open', 'mathtrans.library'),
      ).status,
    ).toBe(10);
  });

  test.for([
    ['priority timer.device -125', 'dos.library failed: it needs timer.device'],
    ['drop shell', 'the boot did not start a shell'],
    ['\ndorp shell', 'layout, line 2: "dorp" is not one of add, drop and priority'],
    ['drop timer', 'line 1: there is no module named "timer"'],
    ['drop exec.library', 'nothing can run without exec.library'],
    ['priority shell 128', 'from -128 to 127, not "128"'],
    ['priority shell', 'expected "priority MODULE NUMBER"'],
    ['add absent', 'line 1: absent: no such file'],
    ['add layout', 'it is a text file'],
  ])('that says %j is refused with the cause', ([text = '', cause = ''], { work }) => {
    const { status, stderr } = work.execscope(run(work.write('layout', text)));
    expect(status).toBe(125);
    expect(stderr).toContain(cause);
  });
});
