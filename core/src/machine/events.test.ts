import { expect, test } from 'vitest';
import { USES_BEFORE_COMPILING } from '../abi/compile-with';
import { Emitter } from './events';

test('a frequent event still reaches each listener in order, also one that comes late', () => {
  const events = new Emitter<{ tick: number }>();
  const heard: string[] = [];
  const listen = (name: string) => events.on('tick', (n) => heard.push(`${name}${n}`));
  listen('a');
  listen('b');
  const ticks = [...Array(USES_BEFORE_COMPILING + 2).keys()];
  for (const n of ticks) events.emit('tick', n);
  expect(heard.splice(0)).toEqual(ticks.flatMap((n) => [`a${n}`, `b${n}`]));
  listen('c');
  events.emit('tick', 0);
  expect(heard).toEqual(['a0', 'b0', 'c0']);
});
