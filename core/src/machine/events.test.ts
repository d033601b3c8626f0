import { expect, test } from 'vitest';
import { Emitter } from './events';

test('an event reaches each listener in order, also one that is added later', () => {
  const events = new Emitter<{ tick: number }>();
  const heard: string[] = [];
  const listen = (name: string) => events.on('tick', (n) => heard.push(`${name}${n}`));
  events.emit('tick', 0);
  listen('a');
  listen('b');
  events.emit('tick', 1);
  listen('c');
  events.emit('tick', 2);
  expect(heard).toEqual(['a1', 'b1', 'a2', 'b2', 'c2']);
});
