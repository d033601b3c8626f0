import { expect, test } from 'vitest';
import { programAt, reportOf, systemFor } from '../../../test/systems';

test('a program that drives the chips gets one finding, and its waits for the beam end', () => {
  const report = reportOf(systemFor(programAt('core/test/programs/faults/custom-chips.hunk')));
  expect(report).toMatchObject({ outcome: 'exited', findings: [{ kind: 'illegal-access' }] });
  expect(report.findings[0]?.message).toContain('drives the chips itself');
});

test('an endless wait on a register stops the run', { timeout: 120_000 }, () => {
  const report = reportOf(systemFor(programAt('core/test/tools/keyboard-wait.hunk')));
  expect(report).toMatchObject({
    outcome: 'unimplemented',
    findings: [{ kind: 'illegal-access' }],
  });
  expect(report.notes?.[0]?.message).toContain('had kept reading $00BFEC01');
});
