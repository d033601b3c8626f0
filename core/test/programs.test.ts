/**
 * Runs every compiled test program on both CPUs. NAME.out holds the output that it must give, and
 * NAME.log its debug log. NAME.events is what its user does. Each `expect: KIND field=value` comment in its source marks a finding.
 * The findings of the samples are listed in `sample-findings.ts` instead.
 */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { SAMPLE_FINDINGS } from './sample-findings';
import { eventsBeside, expectedFindingsIn, programAt, reportOf, systemFor } from './systems';

const SAMPLES = join('assets', 'samples');

const sources = ['core/test/programs', SAMPLES]
  .flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)),
  )
  // These two run until they are told to end, and have tests of their own.
  .filter((path) => path.endsWith('.c') && !/(living|memo-handler)\.c$/.test(path));

describe.each(['68000', '68020'] as const)('on a %s', (cpu) => {
  test.each(sources)('%s', (source) => {
    const elf = source.replace(/c$/, 'elf');
    const system = systemFor(programAt(existsSync(elf) ? elf : source.replace(/c$/, 'hunk')), {
      cpu,
      maxInstructions: 2e9,
      ...eventsBeside(source),
    });
    const report = reportOf(system);
    const found = report.findings
      .map((finding) => ({
        ...finding,
        line: finding.stack.find(({ file }) => file === basename(source))?.line ?? 0,
      }))
      .sort((a, b) => a.line - b.line);
    const marks =
      dirname(source) === SAMPLES
        ? (SAMPLE_FINDINGS[basename(source)] ?? [])
        : expectedFindingsIn(source);
    expect(found).toMatchObject(marks);
    if (marks.length === 0) expect(report).toMatchObject({ outcome: 'exited', returnCode: 0 });
    for (const [extension, transcript] of Object.entries({
      out: system.console,
      log: system.debugLog,
    })) {
      const path = source.replace(/c$/, extension);
      if (existsSync(path)) expect(transcript.value).toBe(readFileSync(path, 'latin1'));
    }
  });
});

test('what users read has no comments that are meant for tests', () => {
  const files = [SAMPLES, 'assets/kit', 'docs']
    .flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)))
    .filter((path) => /\.(c|h|md)$/.test(path) && basename(path) !== 'testing.md');
  expect(files).toContain(join(SAMPLES, 'overrun.c'));
  const isMarked = (path: string) => /\/\* (expect|sweep):/.test(readFileSync(path, 'latin1'));
  expect([...files, 'README.md'].filter(isMarked)).toEqual([]);
});
