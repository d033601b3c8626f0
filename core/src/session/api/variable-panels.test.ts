/** The values that are expected are worked out from playlist.c. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { connectEngine } from '../../../test/engine-client';

const INNERMOST = { index: 0 };

function stopAt(place: string) {
  const app = connectEngine();
  app.call('addBreakpoint', { kind: 'code', place });
  app.call('open', { name: 'playlist.elf', bytes: readFileSync('assets/samples/playlist.elf') });
  app.settle();
  const tree = (...open: string[]) =>
    app.read('variableTree', { frame: INNERMOST, isOpen: open.map((key) => [key, true]) });
  return { ...app, tree };
}

test('a name under the pointer has its value in the frame of its own line', () => {
  const { read } = stopAt('playlist.c:47');
  const typeOf = (expression: string, line: number) =>
    read('hover', { frame: INNERMOST, file: 'playlist.c', line, expression })?.value.type;
  expect(typeOf('list', 47)).toBe('struct Playlist *');
  expect(typeOf('list', 58)).toBe('struct Playlist');
  // removeFirst has returned, so only a global has a value there.
  expect(typeOf('list', 40)).toBeUndefined();
  expect(typeOf('totalSeconds', 41)).toBe('LONG');
  expect(typeOf('no such (', 47)).toBeUndefined();
});

test('a huge array unfolds in ranges of ranges', () => {
  const { call, tree } = stopAt('playlist.c:47');
  const expression = '*(UBYTE (*)[1000000])volumes';
  call('addToWatchList', { expression });
  const keys = [`watch/${expression}`];
  for (const range of ['[0 … 9999]', '[200 … 299]']) keys.push(`${keys.at(-1)}/${range}`);
  const { rows } = tree(...keys);
  expect(rows.filter(({ kind }) => kind === 'range')).toHaveLength(200);
  expect(rows.find(({ name }) => name === '[255]')?.value?.text).toMatch(/^63\b/);

  const all = rows.flatMap(({ kind, key }) => (kind === 'range' ? key : []));
  expect(tree(...keys, ...all).problem).toBe('Only 1500 rows are shown. Fold some of them.');
});

test('the watch list has each expression once, and keeps one that cannot be evaluated', () => {
  const { call, tree, settle } = stopAt('playlist.c:47');
  for (const expression of ['played', 'song', ' played ']) call('addToWatchList', { expression });
  const watched = () => tree().rows.filter(({ watchIndex }) => watchIndex !== undefined);
  expect(watched()).toMatchObject([
    { name: 'played', value: { text: '30' } },
    { name: 'song', problem: expect.stringContaining('song') as string },
  ]);
  call('addToWatchList', { expression: 'totalSeconds', index: 1 });
  call('removeFromWatchList', 0);
  expect(watched()).toMatchObject([{ name: 'totalSeconds', value: { text: '425' } }]);

  call('run');
  expect(settle().phase).toBe('ended');
  expect(tree()).toMatchObject({ call: null, rows: [{ name: 'Watch list' }, { watchIndex: 0 }] });
});
