import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { debugging, NAMES, REBUILT } from '../../../test/debugging';
import { executableOf } from '../../../test/hunk-writer';
import { hex } from '../../abi/memory';
import { formatProject, parseProject } from '../project/project-file';
import type { RowOf } from '../protocol';

const [D0, D1, A7] = [0, 1, 15];
const [NOP, MOVEQ_0, RTS] = [0x4e71, 0x7000, 0x4e75];

/** Returns a debugger that is stopped at a location in names.hunk, with no breakpoints left. */
function stoppedAt(place: string) {
  const app = debugging();
  app.add(place);
  app.open(NAMES);
  app.call('setBreakpoints', []);
  return app;
}

describe('a name', () => {
  test.each([
    ['insert', 10],
    ['wait', 15],
    ['AllocMem', 7],
  ])("%s means the program's own function, and says how to get the OS's", (name, line) => {
    const app = debugging();
    app.add(name);
    app.open(NAMES);
    expect(app.code().frames[0]).toMatchObject({ address: app.code().pc, line });
    expect(app.rows()[0]?.detail).toMatch(
      new RegExp(
        `^_${name} in names.hunk, names.c:${line}. For the OS .* exec.library/${name}`,
        'i',
      ),
    );
  });

  test.each([
    ['exec.library/Wait', undefined, 'exec.library/Wait'],
    ['Open', 'accessMode == MODE_NEWFILE', 'dos.library/Open'],
    ['open', undefined, 'dos.library/Open'],
  ])('%s if %s means the OS function', (place, condition, name) => {
    const app = debugging();
    app.add(place, condition);
    expect(app.open(NAMES).next.text).toBe(name);
    expect(app.rows()[0]?.detail).toBe(`The OS function ${name}.`);
  });

  test.each(['size > 100', 'requirements == MEMF_CLEAR|MEMF_CHIP'])(
    'AllocMem if %s passes over the stub',
    (condition) => {
      const app = debugging();
      app.add('AllocMem', condition);
      expect(app.open(NAMES).next.text).toBe('exec.library/AllocMem');
      // MEMF_CLEAR is bit 16 and MEMF_CHIP is bit 1 in exec/memory.h.
      expect([D0, D1].map((each) => app.code().registers[each])).toEqual([200, 0x10002]);
    },
  );

  test('is found before the program is loaded and after it has gone', () => {
    const app = debugging();
    app.open(NAMES);
    app.add('main');
    app.add('nowhere');
    const expected = [
      { state: 'pending', detail: '_main in names.hunk, names.c:23.' },
      { state: 'pending', detail: expect.stringContaining('Not found') as string },
    ];
    expect(app.rows()).toMatchObject(expected);
    app.call('reset');
    expect(app.rows()).toMatchObject(expected);
    expect(app.run().stopReason).toBe('stopped at main');
    expect(app.rows()[0]?.state).toBe('armed');
  });
});

describe('a condition', () => {
  test('is changed in place, and stays as it was if the new one is refused', () => {
    const app = stoppedAt('main');
    app.add('AllocMem', 'size > 100');
    app.add('wait');
    app.call('setCondition', { index: 0, condition: 'size == 40' });
    expect(app.ask('setCondition', { index: 0, condition: 'size & MEMF_ODD' }).answer).toEqual({
      kind: 'refused',
      message: expect.stringContaining('Nothing is named MEMF_ODD here') as string,
    });
    expect(app.rows().map(({ description }) => description)).toEqual([
      'AllocMem if size == 40',
      'wait',
    ]);
    app.run();
    expect(app.code().registers[D0]).toBe(40);
  });

  test("on the program's insert cannot name the arguments of the OS's Insert", () => {
    const { ask } = stoppedAt('main');
    const { answer } = ask('addBreakpoint', {
      kind: 'code',
      place: 'insert',
      condition: 'node > 0',
    });
    expect(answer.kind).toBe('refused');
  });
});

describe('after the program is loaded elsewhere', () => {
  test('a breakpoint that was given as an address stops at the same instruction', () => {
    const app = stoppedAt('names.c:11');
    const { pc } = app.code();
    app.add(hex(pc));
    expect(app.rows()[0]?.description).toMatch(/^names\.hunk\/_insert\+\$\w+$/);
    expect(app.run().stopReason).toBeNull();
    expect(app.launch().stopReason).toContain('_insert+');
    expect(app.code().pc).not.toBe(pc);
    expect(app.line()).toBe(11);
  });

  test.each(['by name', 'by address'])('a watchpoint %s sees each write, and only those', (how) => {
    const app = stoppedAt('main');
    const address = app.call('dataAddress', 'table+8');
    app.add(
      how === 'by name' ? { kind: 'write', place: 'table' } : { kind: 'write', address, length: 4 },
    );
    expect(app.rows()[0]?.detail).toBe(
      how === 'by name'
        ? '16 bytes at _table in names.hunk.'
        : '4 bytes at _table+$8 in names.hunk.',
    );
    for (const start of [app.run, app.launch]) {
      expect(start().stopReason).toContain('a write to');
      expect(app.code().frames[0]?.symbol).toBe('_insert');
      // Neither unloading the program nor loading it again is a write to its variable.
      expect(app.run()).toMatchObject({ stopReason: null, canAdvance: false });
    }
  });

  test('going back finds a write in the earlier load', () => {
    const app = debugging();
    app.open(NAMES);
    app.launch();
    app.add({ kind: 'write', place: 'count' });
    const stops = [0, 1].map(() => (app.call('back', 'breakpoint'), app.settle(), app.code()));
    expect(stops.map(({ frames }) => frames[0]?.line)).toEqual([10, 10]);
    expect(stops[0]?.pc).not.toBe(stops[1]?.pc);
  });

  test('nothing stops in the code that has taken its place', () => {
    const app = stoppedAt('names.c:11');
    app.add(hex(app.code().pc));
    expect(app.open('core/test/programs/debugger/stepping.hunk').stopReason).toBeNull();
    expect(app.rows()).toMatchObject([
      { state: 'pending', detail: 'names.hunk has not been loaded.' },
    ]);
  });
});

describe('after a rebuild', () => {
  test('an offset into an unchanged function holds, and one into a changed function lapses', () => {
    const app = stoppedAt('names.c:11');
    app.add(hex(app.code().pc));
    app.add('exec.library/Wait');
    app.run();
    app.add(hex(app.code().frames[0]?.address ?? 0));
    app.call('setBreakpoints', app.read('breakpointList').toSpliced(1, 1));
    expect(app.open(REBUILT).stopReason).toContain('_insert+');
    expect(app.line()).toBe(11);
    expect(app.rows().map(({ state }) => state)).toEqual(['armed', 'lapsed']);
    expect(app.run().stopReason).toBeNull();
  });

  test('a watchpoint follows its variable', () => {
    const app = stoppedAt('main');
    const address = app.call('dataAddress', 'count');
    app.add({ kind: 'write', address, length: 4 });
    expect(app.open(REBUILT).stopReason).toBe('stopped at a write to 4 bytes at names.hunk/_count');
    expect(app.call('dataAddress', 'count')).not.toBe(address);
  });

  test('a location in a program without symbols holds for that build only', () => {
    const app = debugging();
    const open = (...code: number[]) => {
      app.call('open', { name: 'bare', bytes: executableOf(...code) });
      return app.settle().stopReason;
    };
    open(NOP, MOVEQ_0, RTS);
    app.add(app.code().lines[1]?.breakAt ?? '');
    expect(open(NOP, MOVEQ_0, RTS)).toBe('stopped at bare/hunk 0+$2');
    expect(open(NOP, NOP, MOVEQ_0, RTS)).toBeNull();
    expect(app.rows()[0]?.state).toBe('lapsed');
  });
});

describe('a watchpoint outside any module', () => {
  function watchingLeak() {
    const app = stoppedAt('names.c:27');
    app.call('step', 'over');
    const block = app.code().registers[D0] ?? 0;
    app.add({ kind: 'write', address: block + 4, length: 4 });
    return app;
  }

  test('on a block follows the block that the next run allocates there', () => {
    const app = watchingLeak();
    expect(app.rows()).toMatchObject([
      {
        state: 'armed',
        detail: expect.stringContaining('Offset 4 of a block of 200 bytes') as string,
      },
    ]);
    expect(app.run().stopReason).toContain('a write to 4 bytes');
    app.run();
    for (let again = 0; again < 2; again++) {
      expect(app.launch().stopReason).toContain('a write to 4 bytes');
      app.call('back', 'instruction');
      app.settle();
      expect([app.line(), app.rows()[0]?.state]).toEqual([28, 'armed']);
      app.run();
      expect(app.run().run.status).toBe('ended');
    }
  });

  test('on one of several blocks from a call site follows that one', () => {
    const app = debugging();
    app.open('assets/samples/leak-memory.hunk');
    const query = { filter: 'leak-memory.c:5', scope: {}, sort: null, offset: 0, limit: 9 };
    const blocks = () =>
      app
        .read('table', { name: 'blocks', ...query })
        .rows.map((row) => (row as RowOf<'blocks'>).address)
        .sort((a, b) => a - b);
    const [, second = 0] = blocks();
    app.add({ kind: 'write', address: second + 8, length: 1 });
    const earlier = blocks();
    app.launch('leak-memory.hunk');
    const [, next = 0] = blocks().filter((address) => !earlier.includes(address));
    expect(app.rows()[0]?.detail).toContain(`In this run that is at ${hex(next + 8)}`);
  });

  test('on a block is armed again by the same run after a reset, but by no other program', () => {
    const app = watchingLeak();
    const { position } = app.run();
    app.call('reset');
    expect(app.rows()[0]?.state).toBe('pending');
    expect(app.run().position).toBe(position);
    expect(app.open('core/test/programs/debugger/stepping.hunk').stopReason).toBeNull();
    expect(app.rows()[0]?.state).toBe('pending');
  });

  test("on the program's stack lapses with it, and is on the next run's", () => {
    const app = stoppedAt('main');
    app.add({ kind: 'write', address: (app.code().registers[A7] ?? 0) - 4, length: 4 });
    expect(app.rows()[0]?.detail).toContain('the stack of');
    expect(app.run().stopReason).toContain('a write');
    while (app.run().stopReason);
    expect(app.rows()[0]?.state).toBe('lapsed');
    expect(app.launch().stopReason).toContain('a write');
  });
});

describe('a library from disk', () => {
  test('has its breakpoints bound at each load, and its code shown after its expunge', () => {
    const app = debugging();
    const bytes = readFileSync('core/test/tools/leaky-library.hunk');
    const folder = { name: 'work', files: [{ name: 'leaky.library', bytes }] };
    const { configuration } = app.call('projectState');
    app.call('configure', {
      configuration: { ...configuration, volumes: [{ name: 'Work', folder }] },
      isPaused: true,
    });
    app.add('leaky.library/make');
    expect(app.rows()[0]?.detail).toBe('leaky.library has not been loaded.');
    app.open('core/test/tools/borrower.hunk');
    expect(app.launch('borrower.hunk', 'make').stopReason).toBe('stopped at leaky.library/make');
    app.call('step', 'instruction');
    const [frame = { address: 0 }] = app.code().frames;
    app.call('setBreakpoints', []);
    app.add(hex(frame.address));
    // The program expunges the library before it ends.
    app.run();
    expect(app.rows()[0]?.state).toBe('pending');
    expect(app.read('code', { focus: { frame } })).toMatchObject({
      focus: { symbol: '_make', offset: frame.offset, address: undefined },
      note: 'leaky.library is not in memory. This is the code in its file.',
    });
    expect(app.launch('borrower.hunk', 'make').stopReason).toContain('leaky.library/_make+');
    expect(app.code().pc).not.toBe(frame.address);
  });
});

test('a project keeps what each breakpoint is tied to', () => {
  const app = stoppedAt('names.c:11');
  app.add(hex(app.code().pc));
  app.add({ kind: 'write', place: 'table' });
  app.add({ kind: 'write', address: app.code().registers[A7], length: 4 });
  const breakpoints = app.read('breakpointList');
  const empty = parseProject(Buffer.from('{"format": "execscope-project", "version": 1}'));
  const reopened = parseProject(Buffer.from(formatProject({ ...empty, breakpoints })));
  expect(reopened.breakpoints).toEqual(breakpoints);
  expect(breakpoints).toMatchObject([
    { fingerprint: expect.any(Number) as number },
    { place: 'table' },
    { block: { title: expect.stringContaining('stack') as string } },
  ]);
});

test('the breakpoints of a project of version 1 keep their meaning', () => {
  const { breakpoints } = parseProject(readFileSync('core/test/projects/version-1.execscope'));
  const app = stoppedAt('main');
  app.call('setBreakpoints', [...breakpoints, { kind: 'code', place: '$1000' }]);
  expect(app.rows().map(({ description, state }) => [description, state])).toEqual([
    ['AllocMem if size > 100000', 'armed'],
    ['a write to 4 bytes at $00001000', 'fixed'],
    ['any finding', 'armed'],
    ['$1000', 'fixed'],
  ]);
});

test.each([
  [{ kind: 'write' }, 'needs a variable or an address'],
  [{ kind: 'write', place: 'names.c:10' }, 'is a line'],
  [{ kind: 'code', place: 'main+1' }, 'it is odd'],
] as const)('%j is refused', (breakpoint, message) => {
  expect(debugging().ask('addBreakpoint', breakpoint).answer).toEqual({
    kind: 'refused',
    message: expect.stringContaining(message) as string,
  });
});
