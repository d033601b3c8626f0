/** The programs in `programs/misuse` mark their findings. These tests cover what a mark cannot say. */
import { deserialize, serialize } from 'node:v8';
import { describe, expect, test } from 'vitest';
import { programAt, reportOf, runTo, systemFor } from './systems';

const systemOf = (name: string) => systemFor(programAt(`core/test/programs/misuse/${name}.hunk`));

test('a deadlock names the message that was never replied, and who took it', () => {
  const [deadlock] = reportOf(systemOf('never-replied')).findings;
  expect(deadlock?.message).toMatch(/message _?question, which "server" took and never replied$/);
  expect(deadlock?.related.slice(0, 2)).toMatchObject([
    { label: 'sent', task: 'never-replied.hunk' },
    { label: 'taken', task: 'server' },
  ]);
});

test('a harmless breach is a note, and so is the newest function above the version asked for', () => {
  const { findings, notes = [] } = reportOf(systemOf('questionable'));
  expect(findings).toEqual([]);
  expect(notes.map(({ kind, message }) => `${kind} ${message.split(' ')[0] ?? ''}`)).toEqual([
    ...[
      'FindPort',
      'AllocMem',
      'CreatePool',
      'AllocSignal',
      'Lock',
      'NextDosEntry',
      'LockDosList',
      'IoErr',
    ].map((name) => `questionable-call ${name}`),
    'newer-function GetUniqueID',
  ]);
});

test('correct code gives no note either', () => {
  expect(reportOf(systemOf('correct')).notes).toEqual([]);
});

describe.each(['registers', 'in-use', 'requests'])('%s', (name) => {
  test('gives the same report from a checkpoint at any point of its run', () => {
    const whole = systemOf(name);
    const report = reportOf(whole);
    const started = whole.position - report.instructions;
    for (const share of [0.9, 0.5, 0.02]) {
      const system = runTo(systemOf(name), started + Math.floor(report.instructions * share));
      const restored = systemOf(name);
      restored.restore(
        deserialize(serialize(system.checkpoint())) as ReturnType<typeof system.checkpoint>,
      );
      expect(reportOf(restored)).toEqual(report);
    }
  });
});
