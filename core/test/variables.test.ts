import { readdirSync } from 'node:fs';
import { expect } from 'vitest';
import { runProgram } from '../src/index';
import { programAt } from './systems';
import { PROBE, test, tool } from './workspace';

const GETENV = tool('getenv');

test('--env sets a variable that is also a file in ENV:, and the last value counts', ({ work }) => {
  const env = ['--env', 'Key=first', '--env', 'KEY=a=é b', '--env', 'Sys/empty='];
  expect(work.execscope(['run', ...env, GETENV, 'key']).stdout).toBe('5 [a=é b]');
  expect(work.execscope(['run', ...env, GETENV, 'Sys/empty']).stdout).toBe('0 []');
  expect(work.execscope(['run', ...env, GETENV, 'other']).stdout).toBe('-1 []');
  expect(work.execscope(['sweep', ...env, PROBE, 'type', 'ENV:Key']).stdout).toBe('a=é b');
});

test("--env changes no folder of the user's that is assigned to ENV:", ({ work }) => {
  work.write('env/A', 'old');
  const options = ['--assign', 'ENV=env', '--env', 'A=new', '--env', 'B=more'];
  expect(work.execscope(['run', ...options, GETENV, 'A']).stdout).toBe('3 [new]');
  expect([readdirSync(work.path('env')), work.read('env/A')]).toEqual([['A'], 'old']);
});

test.for([
  ['A', 'Expected NAME=VALUE'],
  ['Work:file=x', 'cannot name a variable'],
  ['/up=x', 'cannot name a variable'],
  [`${'n'.repeat(200)}=x`, 'cannot set the variable'],
])('--env %.20s is refused', ([variable = '', cause = ''], { work }) => {
  const { status, stderr } = work.execscope(['run', '--env', variable, GETENV]);
  expect([status, stderr]).toEqual([125, expect.stringContaining(cause)]);
});

test('runProgram takes variables too', async () => {
  let output = '';
  const onOutput = (bytes: Uint8Array) => (output += Buffer.from(bytes).toString());
  await runProgram({ ...programAt(GETENV), args: ['A'], env: { A: 'b' }, onOutput });
  expect(output).toBe('1 [b]');
});
