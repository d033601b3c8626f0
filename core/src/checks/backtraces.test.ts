import { expect, test } from 'vitest';
import { booted } from '../../test/systems';
import { resolve } from './backtraces';

const SITE = 0x1000;

function moduleAt(name: string, address: number) {
  return { name, segList: address, segments: [{ address, size: 2 }], symbolFile: { sections: [] } };
}

test('a backtrace holds only its own code, and is made anew only when that changes', () => {
  const { os, checks } = booted();
  const traceWith = (...modules: ReturnType<typeof moduleAt>[]) => {
    os.state.modules.value = modules;
    return checks.backtraces.here(SITE);
  };
  const [own, other] = [moduleAt('own', SITE), moduleAt('other', SITE + 2)];
  const first = traceWith(other, own);
  expect(first.modules).toEqual([own]);
  expect(traceWith(own)).toBe(first);
  expect(traceWith(own, other)).toBe(first);

  const traces = [first, traceWith(other), traceWith(moduleAt('next', SITE))];
  expect(traces.map((trace) => resolve(trace)[0]?.module)).toEqual(['own', undefined, 'next']);
});
