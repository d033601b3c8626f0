/** What the built command does to the files that its options name. */
import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  linkSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect } from 'vitest';
import { replaceFile } from '../src/host/replace-file';
import { PROBE, test, tool, type Workspace } from './workspace';

const LEAK = resolve('assets/samples/leak-memory.hunk');
const OPTIONS = ['--json', '--sarif', '--snoop'];
const isWindows = process.platform === 'win32';

function contentsOf(work: Workspace) {
  return readdirSync(work.folder).map((name) => [name, work.read(name)]);
}

function expectRefusal(work: Workspace, args: string[], cause: string) {
  const before = contentsOf(work);
  const { status, stderr } = work.execscope(args);
  expect([status, stderr.split('\n')]).toEqual([125, [expect.stringContaining(cause), '']]);
  expect(contentsOf(work)).toEqual(before);
}

describe.skipIf(isWindows)('an output is refused, and nothing changes, if it is', () => {
  const fill = (work: Workspace) => {
    work.write('prog', readFileSync(LEAK));
    work.write('module', readFileSync(tool('answer-library')));
    work.write('leak-memory.c', 'int main(void);\n');
    work.write('layout', 'add module\n');
    work.write('quiet', 'leak: nothing\n');
    work.write('disk', new Uint8Array(4096));
    work.write('data', 'precious');
    symlinkSync('quiet', work.path('soft'));
    linkSync(work.path('quiet'), work.path('hard'));
  };
  const INPUTS = ['--kicklayout', 'layout', '--suppressions', 'quiet', '--disk', 'DH0=disk'];

  test.for([
    ['prog', 'the program'],
    ['module', 'an executable'],
    ['layout', 'the kicklayout'],
    ['soft', 'a suppressions file'],
    ['hard', 'a suppressions file'],
    ['./disk', 'the disk in DH0'],
    ['data', "one of the program's arguments"],
    ['leak-memory.c', 'a source file of the program'],
  ])('%s, which is %s', ([name = '', role = ''], { work }) => {
    fill(work);
    for (const [index, option] of OPTIONS.entries()) {
      const args = [index % 2 ? 'sweep' : 'run', ...INPUTS, option, name, 'prog', 'data'];
      expectRefusal(work, args, `cannot write ${name}: it is ${role}`);
    }
  });

  test('the program, taken for the file name that was left out', ({ work }) => {
    fill(work);
    expectRefusal(work, ['run', '--snoop', 'prog', '42'], 'cannot write prog: it is an executable');
  });

  test('a disk to be saved that is also an input, or in another drive', ({ work }) => {
    fill(work);
    const saving = ['run', '--save-disks', '--disk'];
    expectRefusal(work, [...saving, 'DH0=prog', 'prog'], 'cannot save prog: it is the program');
    expectRefusal(work, [...saving, 'DF0=hard', '--disk', 'DF1=soft', 'prog'], 'in two drives');
  });

  test('another output, even one that is yet to be made', ({ work }) => {
    symlinkSync('.', work.path('here'));
    const { status, stderr } = work.execscope([
      'run',
      '--json',
      'new',
      '--snoop',
      'here/new',
      LEAK,
    ]);
    expect([status, stderr]).toEqual([
      125,
      'execscope: cannot write here/new: it is also given to --json\n',
    ]);
  });

  test('standard input', ({ work }) => {
    work.write('data', 'precious');
    const { stderr } = work.shell(`execscope run --json data '${LEAK}' < data`);
    expect([stderr, work.read('data')]).toEqual([
      expect.stringContaining('standard input'),
      'precious',
    ]);
  });
});

test.for([
  ['no such file or command', ['absent']],
  ['not enough memory', ['--stack', '64M', LEAK]],
  ['cannot assign LIBS', ['--assign', 'LIBS=Work:libs', LEAK]],
] as const)(
  'no output is touched or made when the run cannot start: %s',
  ([cause, args], { work }) => {
    const old = ['--json', work.write('report', 'old'), '--snoop', work.write('trace', 'old')];
    expectRefusal(work, ['run', ...old, '--sarif', 'new', ...args], cause);
    expectRefusal(work, ['sweep', ...old, ...args], '(nothing was written to report)');
  },
);

describe.skipIf(isWindows)('a report', () => {
  test('replaces the file behind a link in one step, and keeps its mode', ({ work }) => {
    const path = work.path(work.write('real', 'old'));
    chmodSync(path, 0o640);
    linkSync(path, work.path('reader'));
    symlinkSync('real', work.path('link'));
    symlinkSync('later', work.path('dangling'));
    work.execscope(['run', '--json', 'link', '--sarif', 'dangling', LEAK]);
    expect(JSON.parse(work.read('real'))).toMatchObject({ format: 1 });
    expect(JSON.parse(work.read('later'))).toMatchObject({ version: '2.1.0' });
    expect([work.read('reader'), statSync(path).mode & 0o777]).toEqual(['old', 0o640]);
    expect(lstatSync(work.path('link')).isSymbolicLink()).toBe(true);
    expect(readdirSync(work.folder)).toEqual(['dangling', 'later', 'link', 'reader', 'real']);
  });

  test('that does not fit leaves the old one whole, and no copy', ({ work }) => {
    const write = () => {
      throw new Error('full');
    };
    expect(() => replaceFile(work.path(work.write('report', 'old')), write)).toThrow('full');
    expect(contentsOf(work)).toEqual([['report', 'old']]);
  });

  test('follows the output on /dev/stdout, be that a socket, a pipe or a file', ({ work }) => {
    const run = `execscope run --json /dev/stdout '${PROBE}' words hello`;
    for (const script of [run, `${run} | cat`, `${run} > out; cat out`])
      expect(work.shell(script).stdout).toMatch(/^\[hello\]\{\n {2}"format": 1,.*\}\n$/s);
  });

  test('reaches a named pipe whose reader comes late, and an open descriptor', ({ work }) => {
    spawnSync('mkfifo', [work.path('pipe')]);
    work.shell(
      `(sleep 1; cat pipe > got) & execscope run --json pipe --sarif /dev/fd/3 '${LEAK}' 3> sarif; wait`,
    );
    expect(JSON.parse(work.read('got'))).toMatchObject({ findings: [{ bytes: 336 }] });
    expect(JSON.parse(work.read('sarif'))).toMatchObject({ version: '2.1.0' });
  });

  test.runIf(process.platform === 'linux')('is written though another output fails', ({ work }) => {
    const { status, stderr } = work.execscope(['run', '--json', '/dev/full', '--sarif', 's', LEAK]);
    expect([status, stderr]).toEqual([
      125,
      expect.stringMatching(/^memory-leak.*cannot write \/dev\/full/s),
    ]);
    expect(work.read('s')).toContain('336 bytes');
  });
});
