import { expect, test } from 'vitest';
import { debugging, NAMES, REBUILT } from '../../../test/debugging';
import type { PartialFrame } from '../protocol';

/**
 * Returns the frames of the OS call on line 27 of names.c, and its code while the program was
 * loaded.
 */
function afterRun() {
  const app = debugging();
  app.add('AllocMem', 'size == 200');
  app.open(NAMES);
  const { frames, lines } = app.code();
  app.call('setBreakpoints', []);
  app.run();
  const show = (frame: PartialFrame = {}) => app.read('code', { focus: { frame } });
  return { ...app, frames, loadedLines: lines, show };
}

test("a frame of a program that has ended shows that program's code", () => {
  const { frames, loadedLines, show } = afterRun();
  const { focus, lines, note } = show(frames[0]);
  expect(focus).toEqual({ ...frames[0], address: undefined });
  expect(note).toBe('names.hunk is not in memory. This is the code in its file.');
  // The same instructions begin at the same offsets, and name the same variables and functions.
  const outline = (all: typeof lines) =>
    all
      .slice(0, 70)
      .map(({ frame, text, comment, symbol, source }) => [
        frame.offset,
        text.split(' ')[0],
        comment.includes('.library/') ? '' : comment,
        symbol,
        source,
      ]);
  expect(outline(lines)).toEqual(outline(loadedLines));
  expect(lines.map(({ comment }) => comment)).toContain('_table+$8');
});

test('a frame from an earlier load is shown where that code is now', () => {
  const { frames, show, add, launch } = afterRun();
  add('main');
  launch();
  const { focus, note } = show(frames[1]);
  expect([focus.line, focus.offset, note]).toEqual([27, frames[1]?.offset, null]);
  expect(focus.address).toBeGreaterThan(frames[1]?.address ?? Infinity);
});

test('a frame of another program shows nothing of what lies at its address now', () => {
  const { frames, show, add, open } = afterRun();
  add('main');
  open('core/test/programs/debugger/stepping.hunk');
  expect(show(frames[1])).toMatchObject({
    focus: { file: 'names.c', line: 27 },
    lines: [],
    note: 'names.hunk is not loaded, so its instructions are not known.',
  });
  expect(show({ address: frames[1]?.address }).lines).toEqual([]);
});

test('a frame of an earlier build goes by its line or else by its function, and says so', () => {
  const { frames, show, open } = afterRun();
  open(REBUILT);
  expect(frames.slice(0, 2).map((frame) => show(frame))).toMatchObject(
    [
      { focus: { symbol: '_AllocMem', line: 7 }, note: /rebuilt.*line 7 as it is now/ },
      { focus: { symbol: '_main' }, note: /rebuilt.*start of _main/ },
    ].map(({ focus, note }) => ({ focus, note: expect.stringMatching(note) as string })),
  );
});

test("the program's sources and symbols are there after its run and before the next", () => {
  const app = afterRun();
  for (const move of [() => undefined, () => app.call('reset')]) {
    move();
    expect(app.call('sourceFiles')).toEqual(['names.c', 'start.c']);
    expect(app.code().focus).toMatchObject({ symbol: '_main', line: 23 });
    expect(app.call('findCode', 'insert')).toMatchObject({ frame: { line: 10 } });
    expect(app.ask('dataAddress', 'count').answer).toEqual({
      kind: 'refused',
      message: 'count is in names.hunk, which is not in memory now',
    });
  }
});

test('padding before a function does not garble its first instructions', () => {
  const app = debugging();
  app.open('assets/samples/leak-memory.hunk');
  const { lines } = app.read('code', { focus: app.call('findCode', 'main') });
  // The function begins by reading SysBase from address 4.
  expect(lines.find(({ symbol }) => symbol === '_makeBuffer')?.text).toBe('movea.l $4.w,a0');
});
