/** The command's options for the checks: suppressions, source lines and the memory log. */
import { readFileSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect } from 'vitest';
import { hostSources } from '../src/host/source-folders';
import { programAt, runTo, systemFor } from './systems';
import { PROBE, test } from './workspace';

const LEAK = resolve('assets/samples/leak-memory.hunk');
const ERROR_PATH = resolve('assets/samples/error-path.hunk');

describe('--suppressions', () => {
  test.for([
    ['run', LEAK],
    ['sweep', ERROR_PATH],
  ])('makes %s count a finding, and not fail for it', ([verb = '', program = ''], { work }) => {
    const known = work.write('known', '# not ours\r\nleak: main\r\n');
    const options = ['--suppressions', known, '--error-exitcode', '9', '--json', 'out'];
    const { status, stderr } = work.execscope([verb, ...options, program]);
    expect([status, stderr.split('; ').pop()]).toEqual([0, '0 findings, 1 suppressed\n']);
    expect(JSON.parse(work.read('out'))).toMatchObject({ findings: [], suppressed: 1 });
  });

  test('with a typo names the file and the line', ({ work }) => {
    const known = work.write('known', 'leak: main\noverun: main\n');
    const { status, stderr } = work.execscope(['run', '--suppressions', known, LEAK]);
    expect(status).toBe(125);
    expect(stderr).toContain('known, line 2: "overun" is not one of');
  });
});

describe('a source line', () => {
  test.for([
    ['bin/leak-memory.c', []],
    ['LEAK-MEMORY.C', []],
    ['src/leak-memory.c', ['--source', 'bin', '--source', 'src']],
  ] as const)('is shown, as text, from %s', ([path, options], { work }) => {
    work.write(path, '\n\n\n\n\tlost(\x1b[2J);\r\n');
    const program = work.write('bin/leak', readFileSync(LEAK));
    expect(work.execscope(['run', ...options, program]).stderr).toContain(
      '(leak-memory.c:5)\n      | lost(\\x1b[2J);\n    at _main',
    );
  });

  test('needs a folder that exists', ({ work }) => {
    expect(work.execscope(['run', '--source', 'absent', LEAK])).toMatchObject({
      status: 125,
      stderr: 'execscope: absent: no such file or directory\n',
    });
  });

  test('comes from the longest match, and from inside the folders only', ({ work }) => {
    for (const name of ['src/a.c', 'src/lib/a.c', 'src/.hidden/b.c', 'outside.c'])
      work.write(name, name);
    symlinkSync(work.path('outside.c'), work.path('src/link.c'));
    const { find } = hostSources([work.path('src')]);
    expect(['Work:lib/a.c', 'C:\\x\\LIB\\a.c', '/build/../a.c'].flatMap(find)).toEqual([
      'src/lib/a.c',
      'src/lib/a.c',
      'src/a.c',
    ]);
    const refused = ['../outside.c', work.path('outside.c'), 'link.c', '.hidden/b.c', 'lib', ''];
    expect(refused.filter(find)).toEqual([]);
  });
});

describe('the log of free memory', () => {
  test('has the difference that a program made', ({ work }) => {
    const { stdout, stderr } = work.execscope(['run', '--debug-mem', LEAK]);
    const [before = 0, after = 0, difference = 0, asked] = (stderr.match(/\d+/g) ?? []).map(Number);
    expect([stdout, before - after, asked]).toEqual(['', difference, 336]);
    expect(difference).toBeGreaterThanOrEqual(336 + 3 * 64);
  });

  test('is kept for the commands of a shell while __debug_mem is set', ({ work }) => {
    work.write('leak', readFileSync(LEAK));
    const script = 'leak\nSet __debug_mem 1\nleak\nUnset __debug_mem\nleak';
    const { stderr } = work.execscope(['run', PROBE, 'system', script]);
    expect(stderr.match(/^Free memory \w+ "\w+"|asked for \d+/gm)).toEqual([
      'Free memory before "leak"',
      'Free memory after "leak"',
      'asked for 336',
    ]);
  });

  test('can be switched on in a running system', () => {
    const system = runTo(systemFor(programAt('core/test/programs/faults/clean.hunk')), 5);
    system.checks.debugMem.isOn.value = true;
    expect(runTo(system).debugLog.value).toContain('difference 0, of which programs asked for 0\n');
  });
});
