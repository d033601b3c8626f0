import { expect, test } from 'vitest';
import { programAt, reportOf, systemFor } from '../../../../test/systems';
import { tool } from '../../../../test/workspace';

test.each(['write', 'keyed-write', 'close', 'duplock', 'unlock'])(
  "%s on a program's own handler stops the run, and blames the program for nothing",
  (use) => {
    const report = reportOf(systemFor({ ...programAt(tool('own-handler')), args: [use] }));
    expect(report).toMatchObject({
      outcome: 'unimplemented',
      findings: [{ message: "Using a program's own DOS handler is not implemented" }],
    });
  },
);
