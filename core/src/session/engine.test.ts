import { expect, test } from 'vitest';
import { connectEngine } from '../../test/engine-client';
import { executableOf } from '../../test/hunk-writer';

test('no second update is sent until the first has been drawn', () => {
  const { engine, messages, call } = connectEngine();
  const updates = () => messages.filter((message) => message.type === 'update');
  for (let step = 0; step < 3; step++) call('step', 'module');
  expect(updates()).toHaveLength(1);
  engine.receive({ type: 'drawn' });
  engine.receive({ type: 'drawn' });
  expect(updates()).toHaveLength(2);
  expect(updates()[1]?.status.summary).toMatch(/^Booting 3\//);
});

test('an endless program runs in slices, and a paused engine schedules nothing', () => {
  const { deferred, ask, call } = connectEngine();
  call('open', { name: 'spin', bytes: executableOf(0x60fe) });
  while (ask('speed', 'full').status.phase !== 'program') deferred.shift()?.();
  expect(ask('pause').status.summary).toBe('spin is paused');
  deferred.shift()?.();
  expect(deferred).toEqual([]);
});

test('a table is filtered, sorted and paged in the engine', () => {
  const { read } = connectEngine();
  const all = {
    name: 'residents',
    filter: '',
    scope: {},
    sort: null,
    offset: 0,
    limit: 9,
  } as const;
  expect(read('table', { ...all, filter: 'TIMER.dev' })).toMatchObject({
    total: 1,
    rows: [{ name: 'timer.device' }],
  });
  const sort = { column: 'priority', descending: false };
  expect(read('table', { ...all, sort, limit: 1 }).rows).toMatchObject([{ priority: -125 }]);
});

test.each([
  null,
  { type: 'format' },
  { type: 'call', id: 1, name: 'constructor' },
  { type: 'call', id: 1, name: 'open', args: { name: 'x', bytes: 'text' } },
  { type: 'watch', id: 'a', name: 'table', args: {} },
])('%j is refused', (request) => {
  const { engine, messages } = connectEngine();
  engine.receive(request);
  expect(messages.at(-1)).toMatchObject({ type: 'reply', answer: { kind: 'refused' } });
});
