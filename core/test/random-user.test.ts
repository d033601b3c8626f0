/**
 * A user does things in a random order. After each, the verdict on screen, the export and the saved
 * project must agree with what the built command reports for the same run.
 */
import { existsSync, readFileSync, rmSync } from 'node:fs';
import fc from 'fast-check';
import { expect } from 'vitest';
import type { Report } from '../src/session/protocol';
import { connectApp } from './app-client';
import { VolumeWriter } from './disks/ffs-writer';
import { fuzzing } from './fuzz';
import { test, type Workspace } from './workspace';

const BUILDS = ['error-path', 'leak-memory', 'clean', 'use-after-free', 'deadlock'];
const SUPPRESSIONS = ['memory-leak: error-path.c:5', 'leak: makeBuffer'];
const [STACK, TOO_MUCH_STACK] = [64 << 10, 64 << 20];
const DISK = new VolumeWriter({}).bytes;

/** What the test itself knows of a run, from the actions that led to it. */
interface Facts {
  name: string;
  build: string;
  stack: number;
  hasDisk: boolean;
  failure?: number;
  /** It had a fresh machine to itself, so even addresses and counts must be the command's. */
  isPristine: boolean;
}

function keyOf({ name, build, stack, hasDisk }: Facts) {
  return [name, build, stack, hasDisk].join();
}

/** Earlier programs move a run in memory, and an inserted disk interrupts it on its own stack. */
function withoutAddresses(report: Partial<Report>) {
  const isLeftOut = (key: string) => ['address', 'instructions', 'peakStack'].includes(key);
  const text = JSON.stringify(report, (key, value: unknown) =>
    isLeftOut(key) ? undefined : value,
  );
  return JSON.parse(text.replace(/\$[\dA-F]{8}/g, '$')) as unknown;
}

/** The command's reports. Null if it could not start the program. */
function oracle(work: Workspace) {
  const known = new Map<string, Report | null>();
  work.write('cli/disk.adf', DISK);
  return (facts: Facts, lines: readonly string[], words: string[]) => {
    const key = [keyOf(facts), lines, words].join();
    if (!known.has(key)) {
      rmSync(work.path('report.json'), { force: true });
      const program = work.write(facts.name, readFileSync(`assets/samples/${facts.build}.hunk`));
      const { status } = work.execscope([
        ...words,
        ...['--json', 'report.json', '--stack', String(facts.stack)],
        ...(facts.hasDisk ? ['--disk', 'DF0=cli/disk.adf'] : []),
        ...(lines.length ? ['--suppressions', work.write('cli/lines', lines.join('\n'))] : []),
        program,
      ]);
      const hasReport = status !== 125 && existsSync(work.path('report.json'));
      known.set(key, hasReport ? (JSON.parse(work.read('report.json')) as Report) : null);
    }
    return known.get(key) ?? null;
  };
}

class User {
  app = connectApp();
  readonly compared = new Set<string>();
  private facts = new Map<number, Facts>();
  private swept = new Set<string>();
  private lines: string[] = [];
  /** What the machine runs, and what the next boot would. */
  private next: Facts = { name: '', build: '', stack: STACK, hasDisk: false, isPristine: true };

  constructor(
    private readonly work: Workspace,
    private readonly command: ReturnType<typeof oracle>,
  ) {
    this.open(0);
  }

  open(n: number) {
    const name = n % 3 ? 'prog' : 'other';
    const build = BUILDS[n % BUILDS.length] ?? '';
    const stack = name === this.next.name ? this.next.stack : STACK;
    const path = this.work.write(`app/${name}`, readFileSync(`assets/samples/${build}.hunk`));
    this.app.call('open', this.app.grant(this.work.path(path)));
    this.began({ name, build, stack });
  }

  runAgain(n: number) {
    const stack = n % 8 === 7 ? TOO_MUCH_STACK : STACK;
    const isPristine = !this.app.settle().isShellFree;
    this.app.call('launch', { name: this.next.name, arguments: '', stack, priority: 0 }, true);
    this.began({ stack }, { isPristine });
  }

  reset() {
    this.app.call('reset');
    this.began({});
  }

  run() {
    this.app.call('run');
  }

  /** Leaves a program in the middle of its run. */
  resetAndStep(n: number) {
    this.reset();
    while (this.app.settle().run.status === 'not started') this.app.call('step', 'module');
    for (let steps = 0; steps <= n % 6; steps++) this.app.call('step', 'call');
  }

  async sweep() {
    const before = this.app.read('runs').length;
    const { number, status } = await this.app.sweep();
    if (!this.facts.has(number) || this.app.read('runs').length > before)
      this.facts.set(number, this.next);
    if (status !== 'could not start') this.swept.add(keyOf(this.next));
  }

  replay() {
    const index = this.app.rows('findings').findIndex(({ message }) => message.startsWith('If '));
    const failure = this.app.read('inspection', {
      kind: 'finding',
      index: Math.max(0, index),
    })?.failure;
    if (failure === undefined) return;
    const shown = this.shownFacts;
    const { answer } = this.app.ask('replayFailure', failure, true);
    if (keyOf(shown) === keyOf(this.next)) expect(answer.kind).toBe('done');
    if (answer.kind === 'done') this.began({ stack: shown.stack }, { failure });
  }

  goBack(n: number) {
    this.app.seek(Math.floor((this.app.settle().horizon * n) / 100));
  }

  /** In the past this starts a new future, in which a run may get a new number. */
  insert() {
    const { position, horizon, currentRun } = this.app.settle();
    const runs = this.app.read('runs').filter(({ origin }) => origin === 'machine');
    // Which of several runs it has gone back to is not known here.
    if (position < horizon && runs.length > 0) this.app.seek(horizon);
    const facts = { ...(this.facts.get(currentRun) as Facts), isPristine: false };
    const hasDisk = !this.app.rows('drives')[0]?.image;
    const file = { name: 'disk.adf', bytes: DISK };
    if (hasDisk) this.app.call('insertDisk', { drive: 'DF0', file }, true);
    else this.app.call('ejectDisk', 'DF0', true);
    this.next = { ...this.next, hasDisk };
    this.run();
    this.facts.set(this.app.settle().currentRun, facts);
  }

  suppress(n: number) {
    this.lines = [...new Set([...this.lines, SUPPRESSIONS[n % SUPPRESSIONS.length] ?? ''])];
    this.app.call('suppress', this.lines);
  }

  choose(n: number) {
    const runs = this.app.read('runs');
    this.app.call('showRun', runs[n % runs.length]?.number ?? 0);
  }

  saveAndReopen() {
    const path = this.work.path(this.work.write('app/p', this.savedText));
    const { otherRuns, lastRun } = JSON.parse(this.work.read('app/p')) as {
      otherRuns: { number: number }[];
      lastRun: { number: number } | null;
    };
    const numbers = [...otherRuns, ...(lastRun ? [lastRun] : [])].map(({ number }) => number);
    const saved = numbers.sort((a, b) => a - b).map((number) => this.facts.get(number) as Facts);
    this.facts = new Map(saved.map((facts, index) => [index + 1, facts]));
    const keys = saved.filter(({ failure }) => !failure).map(keyOf);
    this.swept = new Set(keys.filter((key) => this.swept.has(key)));
    this.app = connectApp();
    this.app.call('openProject', this.app.named(path, 'project'));
    this.began({});
  }

  check() {
    const { app, lines } = this;
    const { run } = app.settle();
    const facts = this.shownFacts;
    const own = facts.failure ? ['sweep', '--fail', String(facts.failure)] : ['run'];
    if (run.status === 'not started' || run.status === 'could not start') {
      expect(run).toMatchObject({ isClean: false, findings: 0 });
      expect(app.ask('exportReport', 'json').answer.kind).toBe('refused');
      if (run.status === 'could not start') expect(this.command(facts, lines, own)).toBeNull();
      this.compared.add(run.status);
      return;
    }
    const exported = app.exported();
    const isPartial = exported.outcome === 'limit';
    const limit = isPartial ? ['--max-instructions', String(exported.instructions)] : [];
    const isSwept = !facts.failure && this.swept.has(keyOf(facts));
    const whole = isSwept ? this.command(facts, lines, ['sweep']) : null;
    const part = whole && !isPartial ? null : this.command(facts, lines, [...own, ...limit]);
    const expected = (part ?? whole) as Report;
    const exposed = (part && whole?.findings.filter(({ exposedBy }) => exposedBy)) ?? [];
    const findings = [...expected.findings, ...exposed];

    if (part && whole)
      expect(withoutAddresses(exported)).toMatchObject(withoutAddresses({ findings }) as object);
    else if (facts.isPristine) expect(exported).toEqual(expected);
    else expect(withoutAddresses(exported)).toEqual(withoutAddresses(expected));
    const rows = app.rows('findings').filter(({ kind }) => kind !== 'note');
    expect(rows.map(({ kind }) => kind)).toEqual(findings.map(({ kind }) => kind));
    expect(run).toMatchObject({
      findings: findings.length,
      suppressed: exported.suppressed ?? 0,
      isClean: expected.outcome === 'exited' && findings.length === 0,
    });
    const { lastReport, lastRun } = JSON.parse(this.savedText) as {
      lastReport: Report;
      lastRun: { number: number } | null;
    };
    // A run of a program that is no longer open does not go into the project.
    if (run.number >= this.firstOfProject)
      expect([lastRun?.number, lastReport]).toEqual([run.number, exported]);
    for (const aspect of [
      run.status,
      run.origin,
      isSwept && 'swept',
      facts.failure && 'replay',
      exported.suppressed && 'suppressed',
    ])
      if (aspect) this.compared.add(aspect);
  }

  private get firstOfProject() {
    const others = [...this.facts].filter(([, { name }]) => name !== this.next.name);
    return Math.max(0, ...others.map(([number]) => number)) + 1;
  }

  private get shownFacts() {
    return this.facts.get(this.app.settle().run.number) as Facts;
  }

  private get savedText() {
    return this.app.call('writeProject', this.app.grant(this.work.path('app/p'))).text;
  }

  private began(lasting: Partial<Facts>, own: Partial<Facts> = {}) {
    this.next = { ...this.next, ...lasting };
    this.facts.set(this.app.settle().currentRun, { ...this.next, ...own });
  }
}

const ACTIONS = [
  'open',
  'runAgain',
  'reset',
  'run',
  'resetAndStep',
  'sweep',
  'sweep',
  'replay',
  'replay',
  'goBack',
  'insert',
  'suppress',
  'choose',
  'saveAndReopen',
] as const;

test('fuzz: whatever a user does, the app agrees with the command', async ({ work }) => {
  const command = oracle(work);
  const compared = new Set<string>();
  const action = fc.tuple(fc.constantFrom(...ACTIONS), fc.noBias(fc.nat(99)));
  await fc.assert(
    fc.asyncProperty(
      fc.array(action, { minLength: 1, maxLength: 30, size: 'max' }),
      async (actions) => {
        const user = new User(work, command);
        for (const [name, n] of actions) {
          await user[name](n);
          user.check();
        }
        for (const aspect of user.compared) compared.add(aspect);
      },
    ),
    fuzzing(40),
  );
  // With the fixed seed, every kind of run comes up.
  if (process.env.FUZZ_SECONDS) return;
  expect([...compared].sort().join(', ')).toBe(
    'could not start, current, cut short, elsewhere, ended, machine, not started, project, replay, running, suppressed, swept',
  );
}, 1_800_000);
