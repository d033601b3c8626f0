/** The lines and amounts that are expected here are read from the C sources of the programs. */
import { expect, test } from 'vitest';
import { booted, programAt, reportOf, runTo, systemFor } from '../../../test/systems';
import { tool } from '../../../test/workspace';
import { StateRegistry } from '../../machine/state-registry';
import { reportSchema } from '../../session/project/report-schema';
import { Findings, MAX_FINDINGS_OF_A_KIND } from './findings';
import type { FindingKind, Note } from './report';
import { formatReport } from './report-text';

const DAEMON = programAt(tool('daemon'));
const NEEDY = programAt(tool('needy'));

function placesOf(notes: readonly Note[] = [], kind: Note['kind']) {
  return notes
    .filter((note) => note.kind === kind)
    .map(({ task, stack }) => [task, stack[0]?.line]);
}

test('a run that is cut short says where each task was, and which sites hold the most', () => {
  const report = reportOf(systemFor(DAEMON, { maxInstructions: 1_000_000 }));
  expect(report.findings.map(({ kind }) => kind)).toEqual(['wrong-size-free']);
  expect(placesOf(report.notes, 'task-position')).toEqual([
    ['daemon.hunk', expect.toBeOneOf([14, 15, 16])],
    ['helper', 5],
  ]);
  expect(report.notes?.find(({ kind }) => kind === 'memory-held')).toMatchObject({
    count: 1000,
    bytes: 100_000,
    stack: [{ line: 15 }, {}],
  });
  expect(formatReport(report)).toContain(
    'note: 100000 bytes in 1000 blocks from AllocMem were still held\n',
  );
  expect(reportSchema.parse(report)).toEqual(report);
});

test('after a crash, the task is placed at the fault, and the text shows that once', () => {
  const report = reportOf(systemFor(programAt('core/test/programs/faults/ffp-divide.hunk')));
  expect(report.notes?.[0]).toMatchObject({
    kind: 'task-position',
    stack: report.findings[0]?.stack,
  });
  expect(formatReport(report).match(/at _main/g)).toHaveLength(1);
});

test('the report so far is what a limit at that instruction gives, and asking changes nothing', () => {
  expect(booted().reportSoFar).toBeNull();
  const watched = systemFor(DAEMON, { maxInstructions: 20_000 });
  expect(watched.reportSoFar).toBeNull();
  while (!watched.checks.start.value) watched.run(1);
  for (const step of [1, 150, 777, 5001, 43]) {
    const soFar = runTo(watched, watched.position + step).reportSoFar;
    expect(soFar).toEqual(reportOf(systemFor(DAEMON, { maxInstructions: soFar?.instructions })));
  }
  expect(runTo(watched).reportSoFar).toEqual(
    reportOf(systemFor(DAEMON, { maxInstructions: 20_000 })),
  );
});

test('there is no report so far of a program that could not start', () => {
  const system = runTo(systemFor({ ...DAEMON, stack: 64 << 20 }));
  expect([system.refusal.value, system.reportSoFar]).toEqual([expect.any(String), null]);
});

test('what could not be opened is named, but only if the program then fails', () => {
  const { notes = [] } = reportOf(systemFor(NEEDY));
  expect(notes.map(({ message, stack }) => [stack[0]?.line, message])).toEqual([
    [6, '"absent.library" could not be opened: it was not found, or did not start'],
    [7, '"utility.library" could not be opened: version 99 was asked for, and it is version 40'],
    [8, '"absent.device" could not be opened: it was not found, or did not start'],
    [9, '"timer.device" could not be opened: unit 77 gave error -1'],
  ]);
  expect(reportOf(systemFor({ ...NEEDY, args: ['optional'] })).notes).toEqual([]);
});

test('a run with a forced failure says which call failed', () => {
  const program = programAt('assets/samples/error-path.hunk');
  const report = reportOf(systemFor(program, { failAt: 3 }));
  expect(report.forcedFailure).toMatchObject({
    number: 3,
    call: 'AllocMem',
    stack: [{ line: 7 }, {}],
  });
  expect(formatReport(report)).toContain(
    'return code 20 when AllocMem fails (--fail 3); 1 finding',
  );
  expect(reportSchema.parse(report)).toEqual(report);
  expect(reportOf(systemFor(program, { failAt: 4 }))).not.toHaveProperty('forcedFailure');
});

test('a kind that has used up its room leaves room for others, and its losses are counted', () => {
  const state = new StateRegistry();
  const findings = new Findings(state);
  const report = (kind: FindingKind, address: number) =>
    findings.report({ kind, message: '', where: { task: 't', addresses: [address], modules: [] } });
  const empty = state.save();
  for (let place = 0; place < MAX_FINDINGS_OF_A_KIND + 7; place++) report('illegal-access', place);
  report('illegal-access', 0);
  report('memory-leak', 0);
  const { findings: kept, dropped } = findings.forReport;
  expect([kept.length, kept[0]?.count, kept.at(-1)?.kind, dropped]).toEqual([
    MAX_FINDINGS_OF_A_KIND + 1,
    2,
    'memory-leak',
    { 'illegal-access': 7 },
  ]);
  state.restore(empty);
  report('illegal-access', 0);
  expect(findings.forReport).toEqual({ findings: [expect.anything()] });
});

function carelessNotes(...args: string[]) {
  const { findings, notes = [] } = reportOf(systemFor({ ...programAt(tool('careless')), args }));
  expect(findings).toEqual([]);
  return notes;
}

test('what may be meant gives notes, and a program that puts it all back gives none', () => {
  const notes = carelessNotes();
  expect(
    notes.map(({ kind, message, count, stack }) => [kind, message, count, stack[0]?.line]),
  ).toEqual([
    ['forbid-broken', 'A wait breaks Forbid', 3, 16],
    ['forbid-broken', 'VPrintf, which may wait, breaks Forbid', 1, 17],
    ['not-restored', expect.stringContaining('current directory'), 1, 20],
    ['not-restored', expect.stringContaining('task priority'), 1, 19],
    ['not-restored', expect.stringContaining('window pointer'), 1, undefined],
    ['stack-peak', expect.stringMatching(/used 5\d{3} bytes/), 1, undefined],
  ]);
  expect(notes[0]?.related).toMatchObject([{ stack: [{ line: 14 }, {}] }]);
  expect(carelessNotes('back')).toEqual([]);
});

test('a canary at the far end of the stack is no use of the rest', () => {
  expect(reportOf(systemFor(programAt(tool('late-reader')))).peakStack).toBeLessThan(1024);
});
