/** Tests of `--workbench`, and of the modules that start when they are first opened. */
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { WB } from '../src/abi/workbench';
import { diskObjectOf, encodeIcon, type Icon } from '../src/formats/icon';
import { builtInIcon } from '../src/os/libraries/icon/default-icons';
import { Library } from '../src/abi/exec/libraries';
import { booted, programAt, runTo, systemFor } from './systems';
import { test, tool, type Workspace } from './workspace';

function install(work: Workspace, hasIcon = true): string {
  const icon = { ...(builtInIcon(WB.TOOL) as Icon), toolTypes: ['GREETING=hello', 'TOOLPRI=3'] };
  diskObjectOf(icon).do_StackSize = 20480;
  if (hasIcon) work.write('bin/app.info', encodeIcon(icon));
  work.write('data/my notes', '');
  return work.write('bin/app', readFileSync(tool('from-workbench')));
}

test('the program gets its arguments, and the stack and tool types of its icon', ({ work }) => {
  const args = ['data/my notes', 'RAM:T', work.path('data')];
  const { status, stderr } = work.execscope(['run', '--workbench', install(work), ...args]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(work.read('result').split('\n')).toEqual([
    'CLI 0, priority 3, stack 20480',
    ...['Work:bin [app]', 'Work:data [my notes]', 'Ram Disk:T []', 'Work:data []'],
    ...['hello', ''],
  ]);
});

test('--stack overrides the icon, and a program needs no icon', ({ work }) => {
  work.execscope(['run', '--workbench', install(work, false)]);
  expect(work.read('result')).toBe('CLI 0, priority 0, stack 65536\nWork:bin [app]\n');
  work.execscope(['run', '--workbench', '--stack', '8K', install(work)]);
  expect(work.read('result')).toContain('stack 8192\n');
});

test.for([
  ['r', 'resource-leak', 'never replied to', 10],
  ['f', 'illegal-context', 'outside Forbid', 10],
  ['u', 'freed-in-use', 'Workbench will unlock it again', 26],
] as const)('the fault %s gives one %s', ([fault, kind, words, line], { work }) => {
  const options = ['--workbench', '--env', `FAULT=${fault}`, '--json', 'report.json'];
  work.execscope(['run', ...options, install(work)]);
  expect(JSON.parse(work.read('report.json'))).toMatchObject({
    outcome: 'exited',
    findings: [
      {
        kind,
        message: expect.stringContaining(words) as string,
        stack: expect.arrayContaining([expect.objectContaining({ line })]) as unknown,
      },
    ],
  });
});

test('an argument that is no file is named', ({ work }) => {
  const { status, stderr } = work.execscope(['run', '--workbench', install(work), 'absent']);
  expect(status).not.toBe(0);
  expect(stderr).toContain('absent: object not found');
});

test('a sweep starts each of its runs from Workbench', ({ work }) => {
  const { stderr } = work.execscope(['sweep', '--workbench', install(work)]);
  expect(stderr).toContain('never taken from its port');
});

test('a library that 3.1 has on disk starts only when it is opened', () => {
  const name = 'iffparse.library';
  expect(booted().os.observed.LibList.findName(Library, name)).toBeNull();
  const { os } = runTo(systemFor(programAt('core/test/programs/desktop/iff.hunk')));
  expect(os.observed.LibList.findName(Library, name)).toMatchObject({ lib_Version: 40 });
});
