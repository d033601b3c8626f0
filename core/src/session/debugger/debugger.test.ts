import { describe, expect, test } from 'vitest';
import { connectEngine } from '../../../test/engine-client';
import { programAt } from '../../../test/systems';
import type { Breakpoint } from './breakpoints';

const STEPPING = 'core/test/programs/debugger/stepping.hunk';
const [D0, A7] = [0, 15];

function debug(breakpoint: Breakpoint | string, path = STEPPING) {
  const client = connectEngine();
  const { call, read, settle } = client;
  call('addBreakpoint', typeof breakpoint === 'string' ? at(breakpoint) : breakpoint);
  call('open', programAt(path));
  const code = () => (settle(), read('code', {}));
  const lines = () =>
    code().frames.flatMap(({ file, line }) => (file === 'start.c' || !file ? [] : line));
  return { ...client, status: settle(), code, lines };
}

function at(place: string, condition?: string): Breakpoint {
  return { kind: 'code', place, condition };
}

describe('a breakpoint', () => {
  test.each([
    ['spin', [14, 20]],
    ['_spin', [14, 20]],
    ['stepping.c:9', [9, 8, 8, 19]],
    ['STEPPING.C:24', [25]],
    ['exec.library/FreeMem', [23]],
  ])('at %s stops before that code runs', (place, expected) => {
    const { status, lines } = debug(place);
    expect([status.stopReason, lines()]).toEqual([`stopped at ${place}`, expected]);
  });

  test.each([
    ['size > 250', 300],
    ['byteSize == $190 || d0 = 500', 400],
    ['size >= 200 && task ~ "STEPPING" && d0 & 4', 300],
  ])('on AllocMem if %s stops at %i bytes', (condition, size) => {
    expect(debug(at('AllocMem', condition)).code().registers[D0]).toBe(size);
  });

  test('in a loop that has been translated stops on every pass', () => {
    const { call, settle, status } = debug('stepping.c:21');
    call('seek', status.position - 1000);
    settle();
    call('setBreakpoints', [at('stepping.c:15')]);
    const stops = [0, 1, 2].map(() => (call('run'), settle().position));
    const [first = 0, second = 0] = stops;
    expect(second - first).toBeLessThan(8);
    expect(stops).toEqual([first, second, 2 * second - first]);
  });

  test('makes no difference to the run', () => {
    const { call, settle, read } = debug('depth');
    let stops = 1;
    while ((call('run'), settle().stopReason)) stops++;
    expect([stops, read('transcript', 'console')]).toEqual([4, 'total 199999\n']);
    expect(settle().position).toBe(debug('nowhere').status.position);
  });

  test('at findings stops after the faulty instruction', () => {
    const { status } = debug({ kind: 'finding' }, 'assets/samples/use-after-free.hunk');
    expect(status).toMatchObject({ phase: 'program', run: { findings: 1 } });
  });

  test.each([
    [at('$1001'), 'it is odd'],
    [at('AllocMem', 'length > 1'), 'named length here (column 1). The arguments are byteSize, re'],
    [at('main', 'd0 >'), 'Expected a value, but the expression ends'],
    [at('main', 'd0 > 1 &&'), 'Expected a value, but the expression ends'],
    [at('Open', 'd0 > many'), 'Nothing is named many here'],
  ])('%j is refused', (breakpoint, message) => {
    const { answer } = connectEngine().ask('addBreakpoint', breakpoint);
    expect(answer).toEqual({
      kind: 'refused',
      message: expect.stringContaining(message) as string,
    });
  });
});

describe('a step', () => {
  test('over goes from line to line of one function, past calls and OS calls', () => {
    const { call, lines } = debug('stepping.c:19');
    const visited = [0, 1, 2, 3, 4].map(() => (call('step', 'over'), lines()));
    expect(visited).toEqual([[20], [21], [22], [23], [21]]);
  });

  test('over a recursive call, and out of one, stay at their depth', () => {
    const { call, lines, code } = debug('stepping.c:8');
    call('setBreakpoints', []);
    const sp = code().registers[A7];
    call('step', 'over');
    expect(lines()).toEqual([9, 19]);
    call('step', 'out');
    expect(lines()).toHaveLength(1);
    expect(code().registers[A7]).toBeGreaterThan(sp ?? 0);
  });

  test('into enters a function, but not the OS', () => {
    const { call, lines } = debug('stepping.c:20');
    call('step', 'into');
    expect(lines()).toEqual([14, 20]);
    const other = debug('stepping.c:22');
    other.call('step', 'into');
    expect(other.lines()).toEqual([23]);
  });

  test('over, from inside an OS call, finishes the line that made it', () => {
    const { call, lines } = debug('AllocMem');
    call('step', 'over');
    expect(lines()).toEqual([23]);
  });

  test('by OS call goes forwards and back', () => {
    const { call, settle } = debug('AllocMem');
    call('setBreakpoints', []);
    const next = (command: 'step' | 'back') => (call(command, 'call'), settle().next.text);
    expect([next('step'), next('step'), next('back'), next('back')]).toEqual(
      ['FreeMem', 'AllocMem', 'FreeMem', 'AllocMem'].map((name) => `exec.library/${name}`),
    );
  });

  test('back by module undoes a step by module', () => {
    const { call, settle } = connectEngine();
    const step = (command: 'step' | 'back') => (call(command, 'module'), settle().summary);
    const [first, second] = [step('step'), step('step'), step('step')];
    expect([step('back'), step('back')]).toEqual([second, first]);
  });
});

describe('a write', () => {
  test('that is watched stops the run, in translated code too', () => {
    const { call, lines, settle, status } = debug('stepping.c:21');
    call('seek', status.position - 1000);
    settle();
    call('setBreakpoints', [
      { kind: 'write', address: call('dataAddress', 'total') + 3, length: 1 },
    ]);
    call('run');
    expect(settle().position).toBeLessThan(status.position - 990);
    expect(lines()).toHaveLength(2);
  });

  test('is found again, whether the program or the OS made it', () => {
    const { call, lines, code, settle } = debug('FreeMem');
    const block = code().registers[9] ?? 0;
    call('lastWrite', { address: block, length: 4 });
    expect(settle().next.text).toBe('exec.library/AllocMem');
    call('lastWrite', { address: call('dataAddress', 'total'), length: 4 });
    expect(lines()).toEqual([15, 20]);
  });

  test('that never happened leaves the machine where it was', () => {
    const { call, settle, status } = debug('FreeMem');
    call('lastWrite', { address: 0x100000, length: 4 });
    expect(settle()).toMatchObject({
      position: status.position,
      stopReason: 'nothing has written to $00100000',
    });
  });
});
