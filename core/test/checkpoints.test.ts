import { deserialize, serialize } from 'node:v8';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MIB } from '../src/machine/configuration';
import type { System } from '../src/session/system';
import { SINGLE_STEPS } from './bare-cpu';
import { programAt, runTo, systemFor } from './systems';

const program = programAt('core/test/programs/checkpoint/busy.hunk');
const options = { fast: MIB, chip: MIB / 2 };

function resultOf(system: System) {
  const { raw } = runTo(system).machine.memory;
  return {
    memory: raw.regions.map(({ start, size }) =>
      Buffer.from(raw.readBytes(start, size)).toString('latin1'),
    ),
    undefinedBytes: raw.regions.map(({ start, size }) => raw.masks?.runsIn(start, start + size)),
    cpu: system.machine.cpu.save(),
    time: system.machine.clock.now,
    output: system.console.value,
    report: JSON.stringify(system.report),
  };
}

const straight = systemFor(program, options);
const switches: number[] = [];
straight.os.events.on('taskSwitched', () => switches.push(straight.position));
const expected = resultOf(straight);

/** Most instructions are in the workers' loops, so the boot and the switches get extra weight. */
const position = fc.oneof(
  fc.integer({ min: 0, max: straight.position }),
  fc.integer({ min: 0, max: 400 }),
  fc
    .tuple(fc.constantFrom(...switches), fc.integer({ min: -12, max: 12 }))
    .map(([at, by]) => Math.max(0, at + by)),
);

test('the program really is preempted', () => {
  expect(straight.report?.outcome).toBe('exited');
  expect(switches.length).toBeGreaterThan(20);
});

test('a checkpoint from any instruction, restored into a new machine, ends as the straight run does', () => {
  fc.assert(
    fc.property(position, (at) => {
      const interrupted = runTo(systemFor(program, options), at);
      // This would throw on a closure, and would strip an object of its class.
      const checkpoint: unknown = deserialize(serialize(interrupted.checkpoint()));
      const restored = systemFor(program, options);
      restored.restore(checkpoint);
      expect(restored.position).toBe(Math.min(at, straight.position));
      expect(resultOf(restored)).toEqual(expected);
    }),
    { seed: 1985, numRuns: 40 },
  );
});

test('one machine can go back and forth between its own checkpoints', () => {
  const system = systemFor(program, options);
  const checkpoints = [0.1, 0.5, 0.9].map((share) =>
    runTo(system, Math.floor(straight.position * share)).checkpoint(),
  );
  for (const index of [1, 0, 2, 0]) {
    system.restore(checkpoints[index]);
    expect(resultOf(system)).toEqual(expected);
  }
});

test('translated regions stop on the same instructions as single steps', () => {
  expect(resultOf(systemFor(program, { ...options, tuning: SINGLE_STEPS }))).toEqual(expected);
});

test.each([
  'behaviour/dos-system',
  'behaviour/dos-processes',
  'behaviour/task-exceptions',
  'faults/uninitialised-uses',
])('a checkpoint from among the OS calls of %s restores too', (name) => {
  const subject = programAt(`core/test/programs/${name}.hunk`);
  const whole = runTo(systemFor(subject, options));
  const wanted = resultOf(whole);
  fc.assert(
    fc.property(fc.noBias(fc.nat(Math.min(whole.position, 20_000))), (at) => {
      const restored = systemFor(subject, options);
      restored.restore(deserialize(serialize(runTo(systemFor(subject, options), at).checkpoint())));
      expect(resultOf(restored)).toEqual(wanted);
    }),
    { seed: 1985, numRuns: 15 },
  );
});
