/** The names and lines that are expected here are read from the C sources of the programs. */
import { expect, test } from 'vitest';
import { programAt, reportOf, runTo, systemFor } from '../../../test/systems';

const programNamed = (name: string) => programAt(`core/test/programs/faults/${name}.hunk`);

test.for([
  ['smash-by-copy', 'Write of 1 byte over the return address of _main, which became $78787878'],
  ['smash-by-index', 'Write of 4 bytes over the return address of _store'],
  ['smash-by-os', 'Write of 40 bytes by CopyMem over the return address of _take'],
])('%s names the function whose return address is lost', ([name = '', message = '']) => {
  const { outcome, findings } = reportOf(systemFor(programNamed(name)));
  expect([outcome, findings.length]).toEqual(['crashed', 1]);
  expect(findings[0]?.message).toContain(message);
});

test('the report is the same from a checkpoint at any of the last instructions', () => {
  const program = programNamed('smash-by-index');
  const whole = systemFor(program);
  const report = reportOf(whole);
  for (let back = 1; back < 16; back++) {
    const system = runTo(systemFor(program), whole.position - back);
    const checkpoint = system.checkpoint();
    runTo(system).restore(checkpoint);
    expect(reportOf(system)).toEqual(report);
  }
});
