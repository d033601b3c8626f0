/** Function hooks in a whole system, where calls end in the OS and tasks switch in between. */
import { expect, test } from 'vitest';
import { REGISTER } from '../src/cpu/registers';
import { programAt, runTo, systemFor } from './systems';

/** This is the offset of Wait in exec.library's jump table. */
const WAIT = -318;

test('a call that blocks in the OS returns to its hook in its own task, with its result', () => {
  const system = systemFor(programAt('build/bench/programs/switch.hunk'));
  const { cpu } = system.os;
  const returns: { task: number; isSameTask: boolean; gotWantedSignal: boolean }[] = [];
  system.os.events.on('programStarted', () =>
    cpu.hooks.addFunctionHook(system.os.observed.address + WAIT, {
      name: 'test',
      onEntry: () => ({
        task: system.os.observed.ThisTask.address,
        wanted: cpu.registers.get(REGISTER.d0),
      }),
      onReturn: ({ task, wanted }) => {
        const got = cpu.registers.get(REGISTER.d0);
        const isSameTask = task === system.os.observed.ThisTask.address;
        returns.push({ task, isSameTask, gotWantedSignal: got !== 0 && (got & ~wanted) === 0 });
      },
    }),
  );
  runTo(system, 100_000);
  expect(returns.length).toBeGreaterThan(1000);
  expect(new Set(returns.map(({ task }) => task)).size).toBeGreaterThan(1);
  expect(returns.filter((each) => !each.isSameTask || !each.gotWantedSignal)).toEqual([]);
});
