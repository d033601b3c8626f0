import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { connectEngine } from '../../../test/engine-client';
import { fuzzing } from '../../../test/fuzz';
import { programAt } from '../../../test/systems';
import { MIB } from '../../machine/configuration';
import { agentTask } from '../../os/actions/agent';
import { type Coroutine, Runner } from '../debugger/runner';
import type { Input } from '../inputs';
import { prepareCommand } from '../program';
import { System } from '../system';

const FLUSH = { name: 'flush', address: 0, value: 0 } as const;
const LEAKY = programAt('assets/samples/leak-memory.hunk');
const COMMANDS = ['checkpoint/busy', 'behaviour/dos-processes', 'behaviour/timer'].map((name) =>
  prepareCommand(programAt(`core/test/programs/${name}.hunk`)),
);

function newSystem() {
  return new System({ chip: MIB / 4, fast: MIB / 2, input: 'live', isMonitored: true });
}

function stateOf({ machine, console, checks, report }: System) {
  const { raw } = machine.memory;
  const hash = createHash('md5');
  for (const { start, size, kind } of raw.regions)
    if (kind === 'ram') hash.update(raw.readBytes(start, size));
  return {
    memory: hash.digest('hex'),
    cpu: machine.cpu.save(),
    time: machine.clock.now,
    output: console.value,
    blocks: [...checks.mungwall.live.keys()].join(),
    report: JSON.stringify(report),
  };
}

function finish(runner: Runner, coroutine: Coroutine) {
  runner.start(coroutine);
  while (runner.isRunning) runner.advance(Infinity);
}

const input = fc.constantFrom<Input | null>(
  null,
  null,
  { kind: 'text', bytes: Uint8Array.of(65, 10) },
  { kind: 'action', action: FLUSH },
);
const leg = fc.record({ length: fc.integer({ min: 1, max: 20_000 }), input, saves: fc.boolean() });

test('fuzz: going back to any position gives the state that a straight run had there', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(...COMMANDS),
      fc.array(leg, { minLength: 6, maxLength: 12 }),
      fc.array(fc.nat(), { minLength: 8, maxLength: 8 }),
      fc.constantFrom(1, MIB, 64 * MIB),
      (command, legs, visits, budget) => {
        // The straight run takes no checkpoint.
        const straight = newSystem();
        const runner = new Runner(newSystem(), budget);
        const states = new Map<number, unknown>();
        for (const { length, input: sent, saves } of legs) {
          finish(
            runner,
            runner.forward(() => false, 'none', runner.system.position + length),
          );
          const { position, state, os, bootLog } = runner.system;
          while (straight.position < position) straight.run(position - straight.position);
          const isFree = bootLog.isFinished.value && !agentTask(os).value;
          const next: Input | null = state === 'idle' ? { kind: 'command', command } : sent;
          if (next && isFree && state !== 'ended') {
            runner.history.send(next);
            straight.send(next);
            straight.run(0);
          }
          if (saves) runner.history.save();
          states.set(position, stateOf(straight));
        }
        for (const visit of visits) {
          const position = [...states.keys()][visit % states.size] ?? 0;
          finish(runner, runner.seek(position));
          expect(stateOf(runner.system)).toEqual(states.get(position));
        }
      },
    ),
    fuzzing(15),
  );
});

test('checkpoints thin out to stay within their budget', () => {
  const budget = MIB;
  const runner = new Runner(newSystem(), budget);
  runner.history.send({
    kind: 'command',
    command: prepareCommand(programAt('assets/samples/cache.hunk')),
  });
  const sizes = Array.from({ length: 60 }, () => {
    finish(
      runner,
      runner.forward(() => false, 'none', runner.system.position + 100_000),
    );
    runner.history.save();
    return runner.history.bytes;
  });
  expect(Math.max(...sizes)).toBeLessThanOrEqual(budget);
  expect(Math.max(...sizes)).toBeGreaterThan(budget * 0.9);
});

test('an action in the past needs consent, and then replaces the future', () => {
  const { call, ask, settle } = connectEngine();
  call('open', LEAKY);
  const { position: end } = settle();
  call('back', 'module');
  call('back', 'module');
  const { position } = settle();
  expect(ask('act', FLUSH)).toMatchObject({
    answer: { kind: 'would-branch' },
    status: { position, horizon: end },
  });
  const { status } = ask('act', FLUSH, true);
  expect(status.horizon).toBe(status.position);
  call('run');
  expect(settle()).toMatchObject({ phase: 'ended', run: { findings: 1 } });
  expect(settle().position).toBeGreaterThan(end);
});

test.each([
  { program: LEAKY, counts: [3] },
  { program: programAt('core/test/programs/faults/opens-in-loops.hunk'), counts: [1500, 1500, 1] },
])(
  'a second $program.name in the same system answers only for its own leaks',
  ({ program, counts }) => {
    const runner = new Runner(newSystem());
    const found = [0, 1].map(() => {
      runner.history.send({ kind: 'command', command: prepareCommand(program) });
      finish(
        runner,
        runner.forward(() => false, 'none'),
      );
      return runner.system.report?.findings.map((finding) => finding.count);
    });
    expect(found).toEqual([counts, counts]);
  },
);

test('preparing for a step back leaves the machine as it is', () => {
  const runner = new Runner(newSystem());
  const { history, system } = runner;
  history.send({
    kind: 'command',
    command: prepareCommand(programAt('assets/samples/cache.hunk')),
  });
  // By this clock, the run takes long enough to be worth preparing for.
  const clock = vi.spyOn(performance, 'now').mockReturnValue(0);
  while (system.position < 50_000) history.run(50_000 - system.position);
  clock.mockReturnValueOnce(0).mockReturnValue(20);
  history.run(1000);
  const [before, bytes] = [stateOf(system), history.bytes];
  history.prepareStepBack();
  clock.mockRestore();
  expect([stateOf(system), history.isInPast]).toEqual([before, false]);
  expect(history.bytes).toBeGreaterThan(bytes);
});

test('a step that is asked for on the way to a moment starts from that moment', () => {
  const { call, settle } = connectEngine();
  call('open', LEAKY);
  const { position: end } = settle();
  call('seek', end - 50);
  call('step', 'instruction');
  expect(settle().position).toBe(end - 49);
  call('seek', end - 20);
  call('back', 'instruction');
  expect(settle().position).toBe(end - 21);
});

test('a replay up to the end of a run finds the system idle again', () => {
  const runner = new Runner(newSystem());
  finish(
    runner,
    runner.forward(() => false, 'none'),
  );
  const end = runner.system.position;
  runner.history.rewind(1);
  finish(runner, runner.replay(end));
  expect([runner.system.state, runner.system.position]).toEqual(['idle', end]);
});
