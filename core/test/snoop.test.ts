import { resolve } from 'node:path';
import { expect } from 'vitest';
import { test, tool } from './workspace';

test('--snoop writes the calls to a file, as text that cannot steer a terminal', ({ work }) => {
  const { status, stderr } = work.execscope(['run', '--snoop', 'trace.txt', tool('calls')]);
  expect(status).toBe(0);
  expect(stderr).not.toContain('exec.library/');
  const text = work.read('trace.txt');
  expect(text.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
  const lines = text.replace(/\$[\dA-F]{8}/g, '$').replace(/ +/g, ' ');
  expect(lines).toContain(
    'calls.hunk exec.library/AllocVec(100, MEMF_PUBLIC|MEMF_CLEAR) = $ [calls.c:24]\n',
  );
  expect(lines).toContain(
    'dos.library/Open("RAM:missing", MODE_OLDFILE) = NULL, ERROR_OBJECT_NOT_FOUND FAILED',
  );
  expect(lines).toContain(
    'calls.hunk exec.library/Wait(SIGBREAKF_CTRL_D) ... [calls.c:40]\n' +
      'helper exec.library/Signal($ "Shell Process", SIGBREAKF_CTRL_D) [calls.c:17]\n' +
      'calls.hunk ... exec.library/Wait = SIGBREAKF_CTRL_D [calls.c:40]\n',
  );
});

test('a sweep traces each of its runs, here to standard error', ({ work }) => {
  const program = resolve('assets/samples/error-path.hunk');
  const { stdout, stderr } = work.execscope(['sweep', '--snoop', '-', program]);
  const [baseline, ...runs] = stderr.split(/^# failure \d+: /m);
  expect(stdout).not.toContain('AllocMem');
  expect(baseline).toMatch(/AllocMem\(256, /);
  expect([baseline, ...runs].map((run) => run?.match(/FAILED/g)?.length ?? 0)).toEqual([0, 1, 1]);
});

test('a trace that cannot be written is refused before the run', ({ work }) => {
  const { status, stderr } = work.execscope(['run', '--snoop', 'no/folder', tool('calls')]);
  expect(status).toBe(125);
  expect(stderr).toBe('execscope: cannot write no/folder: no such file or directory\n');
});
