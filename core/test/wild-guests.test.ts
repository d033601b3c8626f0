import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ERROR } from '../src/abi/dos/errors';
import { MIB } from '../src/machine/configuration';
import { DosError } from '../src/os/dos/dos-error';
import { residentLibrary } from '../src/os/libraries/resident-library';
import { ROM_MODULES } from '../src/os/rom-modules';
import { fuzzing } from './fuzz';
import { executableOf } from './hunk-writer';
import { booted, runTo, systemFor } from './systems';
import { lookAtEverything } from './views';
import { wildProgram } from './wild-calls';

const randomCode = fc
  .array(fc.noBias(fc.nat(0xffff)), { minLength: 40, maxLength: 40 })
  .map((code) => ({ name: 'random', bytes: executableOf(...code) }));

test.each([
  ['wild calls to the OS', wildProgram],
  ['random code', randomCode],
])('fuzz: %s ends in a report, and leaves the views usable', (_, programs) => {
  fc.assert(
    fc.property(programs, (program) => {
      const system = runTo(
        systemFor(program, { cpu: '68020', fast: MIB, maxInstructions: 20_000 }),
      );
      expect(system.report?.format).toBe(1);
      lookAtEverything(system);
    }),
    fuzzing(40),
  );
});

test('a DOS failure that reaches no caller ends the run as a crash', () => {
  const init = () => {
    throw new DosError(ERROR.INVALID_LOCK);
  };
  const failing = residentLibrary({
    name: 'x',
    purpose: '',
    version: 1,
    priority: 0,
    functions: [],
    init,
  });
  expect(booted({ modules: [...ROM_MODULES, failing] }).report).toMatchObject({
    outcome: 'crashed',
    findings: [{ kind: 'crash', message: 'invalid object lock (in x/Init)' }],
  });
});
