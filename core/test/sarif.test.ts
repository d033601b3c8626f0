/** The lines that are expected here are read from the samples, and the fields from SARIF 2.1.0. */
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { executableOf } from './hunk-writer';
import { test, tool, type Workspace } from './workspace';

interface Result {
  readonly message: { readonly text: string };
  readonly partialFingerprints: object;
}

interface Run {
  readonly results: readonly Result[];
}

function sarifOf(work: Workspace, command: string, ...args: string[]) {
  work.execscope([command, '--sarif', 'out', ...args]);
  const { version, runs } = JSON.parse(work.read('out')) as { version: string; runs: Run[] };
  expect([version, runs.length]).toEqual(['2.1.0', 1]);
  return runs[0];
}

/** A sample in `bin`, with its source in a folder whose name needs escaping. */
function checkOut(work: Workspace, name: string) {
  work.write(`my src/${name.toUpperCase()}.c`, readFileSync(`assets/samples/${name}.c`));
  return [
    '--source',
    'my src',
    work.write('bin/program', readFileSync(`assets/samples/${name}.hunk`)),
  ];
}

function at(uri: string, startLine: number) {
  return { physicalLocation: { artifactLocation: { uri }, region: { startLine } } };
}

test('a finding points into the repository, and links to the failure that exposed it', ({
  work,
}) => {
  const args = checkOut(work, 'error-path');
  const run = sarifOf(work, 'sweep', ...args);
  const results = [
    {
      ruleId: 'memory-leak',
      message: {
        text: '256 bytes in 1 block from AllocMem were never freed; [when AllocMem fails (--fail 3)](1).',
      },
      locations: [at('my%20src/ERROR-PATH.c', 5)],
      relatedLocations: [{ id: 1, ...at('my%20src/ERROR-PATH.c', 7) }],
    },
  ];
  expect(run).toMatchObject({ results, invocations: [{ executionSuccessful: true }] });
  expect(run).toHaveProperty('tool.driver.rules.0.id', 'memory-leak');
  expect(sarifOf(work, 'sweep', ...args)).toEqual(run);
  expect(sarifOf(work, 'sweep', '--fail', '3', ...args)).toMatchObject({ results });
});

test('a fingerprint tells findings apart, and does not depend on where the program is loaded', ({
  work,
}) => {
  const printsOf = (...options: string[]) =>
    sarifOf(work, 'sweep', ...options, tool('growing-leak'))?.results.map((each) =>
      JSON.stringify(each.partialFingerprints),
    );
  const prints = printsOf();
  expect(new Set(prints).size).toBe(6);
  expect(printsOf('--fast', '0')).toEqual(prints);
});

test('without debug data, a finding is placed in the executable', ({ work }) => {
  expect(sarifOf(work, 'run', work.write('bin/bad', executableOf(0x4afc)))).toMatchObject({
    results: [{ ruleId: 'crash', level: 'error', locations: [at('bin/bad', 1)] }],
  });
});

test('a run that was cut short is no success, and its notes are not results', ({ work }) => {
  const spin = work.write('spin', executableOf(0x60fe));
  expect(sarifOf(work, 'run', '--max-instructions', '100', spin)).toMatchObject({
    results: [],
    invocations: [
      {
        executionSuccessful: false,
        toolExecutionNotifications: [{ descriptor: { id: 'task-position' } }],
      },
    ],
  });
});

test('a name from the guest cannot become a link', ({ work }) => {
  const program = work.write('[a](b){0}', readFileSync('assets/samples/deadlock.hunk'));
  expect(sarifOf(work, 'run', program)?.results[0]?.message.text).toContain('\\[a\\](b){{0}}');
});
