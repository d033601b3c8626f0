/** `execscope shell`, and the shell in the app's console. What to expect follows from docs/shell.md. */
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { connectApp } from './app-client';
import { test } from './workspace';

const LEAKY = readFileSync('assets/samples/leak-memory.hunk');

test('a script takes its arguments as they are, and its report names each command', ({ work }) => {
  work.write('leaks', LEAKY);
  work.write('tests/all', '.key A\nEcho <A> >out\nleaks >NIL:\nQuit 3\n');
  const result = work.execscope(['shell', '--json', 'report.json', 'tests/all', 'two words']);
  expect([result.status, work.read('out')]).toEqual([3, 'two words\n']);
  expect(result.stderr).toContain('in command "leaks" (tests/all:3)');
  expect(JSON.parse(work.read('report.json'))).toMatchObject({
    format: 1,
    program: 'all',
    commands: [{ number: 1, text: 'leaks', line: 3, outcome: 'exited', returnCode: 0 }],
  });
});

test('without a script, the shell reads standard input', ({ work }) => {
  expect(work.execscope(['shell'], 'If a EQ a\nEcho yes\nEndIf\nnone\nEcho no\n')).toEqual({
    status: 10,
    stdout: 'yes\nnone: Unknown command\nnone failed returncode 10\n',
    stderr: 'standard input, line 4: none failed returncode 10\n',
  });
});

test('a script that is not there cannot start', ({ work }) => {
  const { status, stderr } = work.execscope(['shell', 'absent']);
  expect([status, stderr]).toEqual([125, 'execscope: absent: object not found\n']);
});

test("the app's console keeps the shell's state, and a command that is built in is no run", ({
  work,
}) => {
  const { call, grant, settle, output, exported } = connectApp();
  const type = (name: string, rest = '') => {
    call('launch', { name, arguments: rest, stack: 65536, priority: 0 });
    return settle();
  };
  call('open', grant(work.path(work.write('prog', LEAKY))));
  const first = settle().run.number;
  type('RAM:');
  type('Alias', 'here CD');
  expect(type('here').run.number).toBe(first);
  expect(output()).toMatch(/> here\nRam Disk:\n$/);
  expect(call('commandNames')).toEqual(expect.arrayContaining(['here', 'Copy']));
  expect(type('prog', '>out').run.number).toBeGreaterThan(first);
  expect(exported().findings[0]?.command).toMatchObject({ text: 'prog' });
});
