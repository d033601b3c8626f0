import { expect, test } from 'vitest';
import { booted } from '../../../test/systems';
import { Origins } from './origins';
import { CallPlan } from './plan';

const SITE = 0x1000;

function setUp() {
  const { os, checks } = booted();
  const calls = [...os.rom.trapsByAddress].flatMap(([trap, { call }]) =>
    call ? [[trap, new CallPlan(call, os.memory.raw)] as const] : [],
  );
  const plans = new Map(calls);
  const origins = new Origins(os, checks, (trap) => plans.get(trap) as CallPlan);
  return { os, checks, origins, plans, task: os.observed.ThisTask, trap: calls[0]?.[0] ?? 0 };
}

test('more sources than are kept each still get their own function and caller', () => {
  const { origins, plans, task } = setUp();
  const wrong = [];
  for (let site = SITE; site < SITE + 64; site += 2) {
    for (const [trap, wanted] of plans) {
      const { plan, origin } = origins.sourceOf(task.address, site, trap);
      if (plan !== wanted || origin.caller?.address !== site) wrong.push([site, wanted.name]);
    }
  }
  expect(plans.size * 32).toBeGreaterThan(1 << 13);
  expect(wrong).toEqual([]);
});

test('a source is kept until something that it says has changed', () => {
  const { os, checks, origins, task, trap } = setUp();
  const now = () => origins.sourceOf(task.address, SITE, trap);
  const first = now();
  origins.invalidate();
  expect(now()).toBe(first);

  os.memory.raw.write8(task.tc_Node.ln_Name, '#'.charCodeAt(0));
  expect(now().origin.task).toBe(`#${first.origin.task.slice(1)}`);

  const load = (name: string, address: number) => {
    const segments = [{ address, size: 2 }];
    const module = { name, segList: address, segments, symbolFile: { sections: [] } };
    os.state.modules.value = [...os.state.modules.value, module];
  };
  const renamed = now();
  load('elsewhere', 2 * SITE);
  expect(now()).toBe(renamed);
  load('here', SITE);
  expect(now().origin.caller?.module).toBe('here');

  expect(now().origin.isProgram).toBe(false);
  checks.programTasks.members.set(task.address, true);
  origins.invalidate();
  expect(now().origin.isProgram).toBe(true);
});
