/** The expected outputs follow from the programs' sources, and from the codes that the autodocs give. */
import { readFileSync } from 'node:fs';
import { describe, expect } from 'vitest';
import { resolve } from '../src/checks/backtraces';
import type { Report } from '../src/checks/report/report';
import { MIB } from '../src/machine/configuration';
import { readEvents } from '../src/session/user/steps';
import { programAt, reportOf, systemFor } from './systems';
import { test, tool } from './workspace';

const [CONTROLS, RESOURCES] = [tool('desktop/controls'), tool('desktop/resources')];

/** Steps are separated by semicolons, and so are the lines of the output. */
function expectOutput(steps: string, output: string): void {
  const events = readEvents('steps', Buffer.from(steps.replaceAll('; ', '\n')));
  const system = systemFor(programAt(CONTROLS), { events, hasUser: true, maxInstructions: 2e8 });
  expect(reportOf(system)).toMatchObject({ outcome: 'exited', findings: [], notes: [] });
  expect(system.console.value.trim().replaceAll('\n', '; ')).toBe(output);
}

describe('a user works', () => {
  test.each([
    ['buttons', 'click Press; click 350 150; click Object', 'gadget 1: 0; gadget 16: 0'],
    ['a button, but lets go beside it', 'drag 100 22 230 22; click Press', 'gadget 1: 0'],
    ['a checkbox', 'click Check; click Check', 'gadget 2: 1; gadget 2: 0'],
    [
      'a cycle gadget',
      'click Cycle; click Cycle; click Cycle',
      'gadget 3: 1; gadget 3: 2; gadget 3: 0',
    ],
    ['radio buttons', 'click Large; click Large; click Small', 'gadget 4: 2; gadget 4: 0'],
    ['a slider', 'click 170 135; drag 96 135 300 135', 'gadget 7: 1; gadget 7: 9'],
    [
      'a scroller',
      'click 212 149; click 180 149; click 196 149',
      'gadget 8: 1; gadget 8: 10; gadget 8: 9',
    ],
    ['a palette', 'click 380 100; click 250 100', 'gadget 9: 3; gadget 9: 0'],
    ['a listview', 'click Buster; click 392 68; click 280 66', 'gadget 10: 2; gadget 10: 5'],
    ['text and number gadgets', 'click 350 120; click 350 134', ''],
  ])('%s', (_, steps, output) => expectOutput(steps, output));
});

describe('a user edits a string', () => {
  test.each([
    ['up to its limit', 'type " 1200"', 'name Amiga 12'],
    ['in the middle', 'key Left; key Left; key Backspace; key Delete; type "X"', 'name AmXa'],
    ['from its start', 'key Shift+Left; type "My"; key Shift+Delete', 'name My'],
    ['and undoes that', 'key RAmiga+X; type "Atari"; key RAmiga+Q', 'name Amiga'],
    ['and goes on to a number', 'key Tab; key RAmiga+X; type "-1x2"', 'name Amiga; age -12'],
  ])('%s', (_, steps, output) => expectOutput(`click 170 102; ${steps}; key Return`, output));
});

describe('a user picks', () => {
  test.each([
    [
      'an item and a sub-item',
      'menu Project/Open; menu Project/Print/Letter',
      'menu F800, checks -x-; menu 820, checks -x-',
    ],
    [
      'a check mark that toggles',
      'menu Settings/Icons; menu Settings/Icons',
      'menu F801, checks xx-; menu F801, checks -x-',
    ],
    [
      'items that exclude each other',
      'menu Settings/Fast; menu Settings/Slow',
      'menu F841, checks --x; menu F821, checks -x-',
    ],
    [
      'by command keys, unless disabled',
      'key RAmiga+L; key RAmiga+E; key RAmiga+F',
      'menu 820, checks -x-; menu F841, checks --x',
    ],
  ])('%s', (_, steps, output) => expectOutput(steps, output));
});

describe('a user answers', () => {
  test.each([
    [
      'EasyRequest',
      'click Ask; click Discard; click Ask; key LAmiga+B',
      'gadget 14: 0; answer 2; gadget 14: 0; answer 0',
    ],
    [
      'a requester that blocks its window',
      'menu Project/About; click 130 22; key RAmiga+O; click Close; click Press',
      'menu F840, checks -x-; requester up; gadget 15: 0; requester down; gadget 1: 0',
    ],
  ])('%s', (_, steps, output) => expectOutput(steps, output));
});

describe('a user arranges a window', () => {
  test.each([
    ['by its drag bar', 'drag 200 5 230 25; click Press', 'at 50,40 520x164; gadget 1: 0'],
    ['up to the edge of the screen', 'drag 200 5 500 5', 'at 120,20 520x164'],
    [
      'by its size gadget, within its limits',
      'drag 512 159 532 169; drag 532 169 10 10',
      'at 20,20 540x174; at 20,20 200x60',
    ],
    ['by its zoom gadget', 'click 485 5; click 165 5', 'at 20,20 200x60; at 20,20 520x164'],
    ['by its depth gadget', 'click 510 5; click 510 5', 'behind; in front'],
  ])('%s', (_, steps, output) => expectOutput(steps, output));
});

test('calls that are out of order but harmless give notes', () => {
  const { notes = [] } = reportOf(
    systemFor(programAt('core/test/programs/desktop/window-notes.hunk')),
  );
  expect(notes.map(({ message }) => message)).toEqual([
    'CloseScreen failed, because the screen still has a window',
    'CloseWindow takes back messages that the program has got and has never replied',
    'FreeVisualInfo was called after the screen had been closed',
  ]);
});

describe('what the desktop hands out', () => {
  const marks = readFileSync(RESOURCES.replace(/hunk$/, 'c'), 'latin1')
    .split('\n')
    .flatMap((text, index) => {
      const [, resource] = /\/\* leaks: (.+) \*\//.exec(text) ?? [];
      return resource ? [{ resource, line: index + 1 }] : [];
    });
  const run = (argument: string) =>
    systemFor(
      { ...programAt(RESOURCES), args: [argument] },
      { chip: MIB, fast: MIB, maxInstructions: 2e8 },
    );
  const lineIn = (stack: Report['findings'][number]['stack']) =>
    stack.find(({ file }) => file === 'resources.c')?.line ?? 0;

  test('is one leak of its own kind, and shows in LeakWatch, if it is kept', () => {
    const system = run('keep');
    const leaks = reportOf(system)
      .findings.map(({ kind, resource, stack }) => ({ kind, resource, line: lineIn(stack) }))
      .sort((a, b) => a.line - b.line);
    expect(marks).toHaveLength(22);
    expect(leaks).toEqual(marks.map((mark) => ({ kind: 'resource-leak', ...mark })));
    const { rows } = system.checks.leakWatch.view('since-start');
    const watched = rows.map(({ where }) => where && lineIn(resolve(where)));
    expect(marks.filter(({ line }) => !watched.includes(line))).toEqual([]);
  });

  test('can be failed by a sweep, which finds nothing in a careful program', ({ work }) => {
    const { status, stderr } = work.execscope(['sweep', '--json', 'report', RESOURCES]);
    const failed = [...stderr.matchAll(/ at resources\.c:(\d+)$/gm)].map(([, line]) =>
      Number(line),
    );
    const spared = marks.filter(({ line }) => !failed.includes(line));
    // GetScreenDrawInfo has no way to fail.
    expect(spared).toMatchObject([{ resource: 'DrawInfo' }]);
    expect([status, JSON.parse(work.read('report'))]).toMatchObject([0, { findings: [] }]);
  });

  test('is freed again wherever inside the OS memory runs out', () => {
    const system = run('tight');
    expect(reportOf(system)).toMatchObject({ outcome: 'exited', findings: [] });
    expect(system.console.value).toBe('the last of many rounds had enough\n');
  });
});
