import { describe, expect, test } from 'vitest';
import { lineMarked, stoppedIn } from '../../../test/source-debugging';
import { formatProject, parseProject } from '../project/project-file';
import type { Access } from './breakpoints';

const at = (mark: string) => `kinds.c:${lineMarked('kinds.c', mark)}`;

function watching(mark: string, expression: string, access: Access, condition?: string) {
  const app = stoppedIn('kinds', mark);
  app.add({ kind: 'write', expression, access, condition });
  return app;
}

/** Moves until nothing stops the machine, and lists what `look` sees at each stop. */
function stops<T>(move: () => { stopReason: string | null }, look: () => T): T[] {
  const seen: T[] = [];
  while (/^(stopped at|went back)/.test(move().stopReason ?? '')) seen.push(look());
  return seen;
}

describe('a condition in C', () => {
  test('stops only where it holds, forwards and backwards', () => {
    const app = stoppedIn('kinds');
    app.add(at('in add'), 'doubled > 2 && calls == amount');
    expect(stops(app.run, () => app.text('amount'))).toEqual(['2', '3']);
    expect(stops(app.back, () => app.text('amount'))).toEqual(['3', '2']);
  });

  test("on an OS function has that function's arguments", () => {
    const app = stoppedIn('kinds');
    app.add('Open', "name[0] == 'T' && accessMode - 1 == MODE_OLDFILE && grid[0][0]");
    app.add('CopyMem', 'size * 2 == 9');
    expect(stops(app.run, () => app.settle().next.text)).toEqual(['dos.library/Open']);
  });

  test('that cannot be evaluated stops and says why', () => {
    const app = stoppedIn('kinds');
    app.add(at('ready'), 'none->id == 1');
    const why =
      'whose condition cannot be evaluated. none->id cannot be read: reached through a null';
    expect(app.run().stopReason).toContain(why);
    app.run();
    expect(app.back().stopReason).toContain(why);
  });

  test.each([
    ['amuont == 2', 'Nothing is named amuont here (column 1)'],
    ['amount = 2', 'To compare, write =='],
    ['shape', 'neither a number nor a pointer'],
    ['d0 ~ 3', '~ needs a text in quotes'],
  ])('%s is refused at once', (condition, message) => {
    const { answer } = stoppedIn('kinds').ask('addBreakpoint', {
      kind: 'code',
      place: 'add',
      condition,
    });
    expect(answer).toEqual({
      kind: 'refused',
      message: expect.stringContaining(message) as string,
    });
  });

  test('leaves a list of comparisons its unsigned meaning', () => {
    const app = stoppedIn('kinds');
    app.add('add', 'sp > 1 && sp < $FFFFFFFF && task != "nobody"');
    expect(stops(app.run, app.line)).toHaveLength(3);
  });
});

describe('a watchpoint on an expression', () => {
  test.each([
    ['write', 3],
    ['read', 3],
    ['read-write', 6],
  ] as const)('sees each %s of a global, forwards and backwards', (access, count) => {
    const app = watching('ready', 'total', access);
    const lines = new Array<number>(count).fill(lineMarked('kinds.c', 'in add'));
    expect(stops(app.run, () => app.code().frames[0]?.symbol)).toEqual(lines.map(() => 'add'));
    app.call('back', 'instruction');
    const back = stops(app.back, app.line);
    expect(back.slice(0, count)).toEqual(lines);
  });

  test('sees what the OS reads and writes', () => {
    const app = watching('ready', 'first->name', 'read');
    app.add({ kind: 'write', expression: 'second->name' });
    // Freeing a block fills it with a pattern.
    const lines = ['write', 'copy', 'free'].map((mark) => lineMarked('kinds.c', mark));
    expect(stops(app.run, app.line)).toEqual(lines);
  });

  test('sees a read in code that has become hot', () => {
    const app = stoppedIn('registers', 'uses kept');
    app.add({ kind: 'write', expression: 'seed', access: 'read', condition: 'n == 77' });
    expect(app.back().stopReason).toBe('went back to a read of seed if n == 77');
    expect(Number(app.text('result'))).toBeGreaterThan(299_000);
  });

  test('has a condition that sees the new value', () => {
    const app = watching('ready', 'total', 'write', '::total == 6');
    expect(stops(app.run, () => app.text('::total'))).toEqual(['6']);
    expect(stops(app.back, () => app.text('::total'))).toEqual(['2']);
  });

  test('on a local is for that one call, though the others have the same address', () => {
    const app = stoppedIn('kinds');
    app.add(at('in add'), 'amount == 2');
    app.run();
    app.call('setBreakpoints', []);
    app.add({ kind: 'write', expression: 'doubled', access: 'read-write' });
    expect(app.rows()[0]?.detail).toBe('In the frame of one call of add, until that returns.');
    expect(stops(app.run, () => app.text('amount'))).toEqual(['2', '2']);
    expect(app.rows()[0]?.state).toBe('lapsed');
    expect(stops(app.back, () => app.text('amount'))).toEqual(['2', '2', '2']);

    const breakpoints = app.read('breakpointList');
    const empty = parseProject(Buffer.from('{"format": "execscope-project", "version": 1}'));
    const reopened = parseProject(Buffer.from(formatProject({ ...empty, breakpoints })));
    expect(reopened.breakpoints).toEqual(breakpoints);
  });

  test("on a local sees a callee's write through a pointer, and its condition sees the local", () => {
    const app = watching('ready', 'counter', 'write', 'counter == 3');
    expect(stops(app.run, () => app.text('item->id'))).toEqual(['2']);
  });

  test('may be given as the name of a local', () => {
    const app = stoppedIn('kinds', 'ready');
    app.add({ kind: 'write', place: 'counter' });
    expect(stops(app.run, () => app.text('*counter'))).toEqual(['1', '3']);
  });

  test.each([
    ['1 + 2', 'has no address'],
    ['$d0', 'is in the register D0'],
    ['*wild', 'no memory at 0xdff000'],
    ['heap', 'At most 4096 can be watched'],
  ])('%s is refused', (expression, message) => {
    const { answer } = stoppedIn('kinds', 'ready').ask('addBreakpoint', {
      kind: 'write',
      expression,
    });
    expect(answer).toEqual({
      kind: 'refused',
      message: expect.stringContaining(message) as string,
    });
  });
});

describe('going to the last write', () => {
  function goBack(app: ReturnType<typeof stoppedIn>, expression: string, frame = 0) {
    app.call('lastWriteOfValue', app.evaluate(expression, frame).ref);
    return app.settle().stopReason;
  }

  test('of a value in memory stops just before it', () => {
    const app = stoppedIn('kinds', 'write');
    expect(goBack(app, 'counter')).toBe('went back to the last write to counter');
    expect([app.line(), app.text('*counter')]).toEqual([lineMarked('kinds.c', 'in sum'), '1']);
  });

  test('of a value in a register passes over the functions that were called since', () => {
    const app = stoppedIn('registers', 'uses kept');
    expect(goBack(app, 'kept')).toMatch(/^went back to the last change of [AD]\d, where kept is$/);
    expect(app.line()).toBe(lineMarked('registers.c', 'sets kept'));
  });
});
