/** The expected outputs follow from the programs' sources, and from the autodocs' codes. */
import { existsSync, readFileSync } from 'node:fs';
import { decode } from 'fast-png';
import { describe, expect } from 'vitest';
import type { Report } from '../src/checks/report/report';
import { readEvents } from '../src/session/user/steps';
import { expectedFindingsIn, programAt, reportOf, systemFor } from './systems';
import { test, tool, type Workspace } from './workspace';

const [PANEL, BARE] = [tool('desktop/panel'), tool('desktop/bare')];

function play(path: string, steps: string | null, ...args: string[]) {
  const events = steps === null ? undefined : readEvents('steps', Buffer.from(steps));
  const system = systemFor(
    { ...programAt(path), args },
    { events, hasUser: steps !== null, maxInstructions: 2e8 },
  );
  const report = reportOf(system);
  return { ...report, output: system.console.value, note: report.notes?.at(-1)?.message };
}

function command(work: Workspace, verb: string, ...args: string[]) {
  const run = work.execscope([verb, '--json', 'report', ...args]);
  return { ...run, report: JSON.parse(work.read('report')) as Report };
}

describe('leaving by itself', () => {
  test.each([
    ['sleeps on its port', 'x', 'close\n'],
    ['polls between delays', 'poll', 'close\n'],
    ['polls at each frame', 'frames', 'close\n'],
    ['does nothing but poll', 'spin', 'close\n'],
    ['has no close gadget, and waits for Ctrl-C', 'break', 'break\n'],
    ['draws its own Quit button', 'text', 'down 35 45\nup 35 45\n'],
    ['works between its polls', 'work', 'finished\n'],
  ])('a program that %s', (_, mode, output) => {
    expect(play(BARE, null, mode)).toMatchObject({ output, outcome: 'exited', findings: [] });
  });

  test.each([
    ['is in the way', 'about', 'Fine: 0\n'],
    ['ignores Escape', 'done', 'Done: 1\n'],
    ['asks whether to quit', 'sure', 'Quit: 1\n'],
  ])("a toolkit's own requester that %s", (_, mode, output) => {
    expect(play(tool('desktop/asking'), null, mode)).toMatchObject({ output, outcome: 'exited' });
  });

  test('a program that will not leave is stopped, and one that hangs is deadlocked', () => {
    const deaf = play(BARE, null, 'deaf');
    expect(deaf).toMatchObject({ outcome: 'limit', output: 'close\n', findings: [] });
    expect(deaf.note).toMatch(/no usual way of leaving.*"Add one", "Add", "Quit"$/);
    expect(play(BARE, null, 'hang')).toMatchObject({ findings: [{ kind: 'deadlock' }] });
  });

  test.each([null, 'wait idle'])(
    'a question on leaving is agreed to at last, with events %s',
    (events) => {
      expect(play(BARE, events, 'confirm')).toMatchObject({ outcome: 'exited', findings: [] });
      expect(play(BARE, events, 'unsaved').outcome).toBe('limit');
    },
  );

  test('a requester is cancelled before the window is closed', () => {
    expect(play(PANEL, 'click Ask').output).toBe('gadget 4\nanswer 0\nclose\n');
  });
});

describe('steps', () => {
  test.each([
    ['click "keep"\nclick id 2\nclick 90 50', 'gadget 1\ngadget 2\ngadget 3\nclose\n'],
    ['click Ask...\nwait window Question\nclick Yes', 'gadget 4\nanswer 1\nclose\n'],
    ['click Name\ntype "Zoë 1!"\nkey Backspace\nkey Return', 'gadget 7\nname Zoë 1\nclose\n'],
    ['menu Project/Open/Picture\nmenu "Project/Quit"', 'menu 800\nmenu F840\n'],
    ['wait window panel\nkey RAmiga+Q\nwait 1s', 'menu F840\n'],
    ['close', 'close\n'],
  ])('%j', (steps, output) => {
    expect(play(PANEL, steps)).toMatchObject({ output, outcome: 'exited', findings: [] });
  });

  test('text that a program draws is clicked as a whole, or else by its words', () => {
    const { output } = play(
      BARE,
      'click Add\nclick one\ndrag 5 15 9 18\ndouble-click 7 20\ntype aB\nclick Quit',
      'text',
    );
    const click = (at: string) => `down ${at}\nup ${at}\n`;
    expect(output).toBe(
      `${click('103 25')}${click('63 25')}down 5 15\nup 9 18\n${click('7 20').repeat(2)}key 97\nkey 66\n${click('35 45')}`,
    );
  });

  test('a program that never sleeps gets its steps', () => {
    expect(play(BARE, 'close', 'work').output).toBe('close\n');
  });

  test.each([
    ['click Kep', /^steps, line 2: cannot click "Kep": .*"Keep" \(id 1\), "History" \(id 2\)/],
    ['wait window Other', /no such window opened. The windows are "Panel 1.0"$/],
    ['menu Project/Save', /The menu items are "Project\/Open...\/Text", /],
    ['menu Project/Print', /the item is disabled/],
    ['close\nclick Keep', /^steps, line 3: .*the program had ended, with return code 0$/],
  ])('%j cannot be done', (steps, message) => {
    const run = play(PANEL, `# A comment\n${steps}`);
    expect(run).toMatchObject({ outcome: 'limit', returnCode: null, findings: [] });
    expect(run.note).toMatch(message);
  });
});

describe('the command', () => {
  test('marks print a difference, and screenshots show each moment', ({ work }) => {
    work.write('steps', 'mark\nclick Keep\nmark\nclick Switch\nscreenshot after.png\n');
    const run = command(work, 'run', '--events', 'steps', '--screenshot', 'first.png', PANEL);
    expect(run.status).toBe(0);
    expect(run.stderr).toMatch(/\+120 bytes in \+1 block from AllocPooled\n.*panel\.c:16/);
    const [first, after] = ['first.png', 'after.png'].map((name) =>
      decode(readFileSync(work.path(name))),
    );
    expect(first).toMatchObject({ width: 640, height: 256, channels: 3 });
    // The preferences of a stock system make the background $AAA.
    expect([...(first?.data.slice(-3) ?? [])]).toEqual([0xaa, 0xaa, 0xaa]);
    expect(Buffer.compare(first?.data as Uint8Array, after?.data as Uint8Array)).not.toBe(0);
  });

  test('a program without a screen gets no picture', ({ work }) => {
    const run = work.execscope(['run', '--screenshot', 'none.png', tool('getenv'), 'X']);
    expect(run.stderr).toContain('none.png was not written, since no screen had opened');
    expect(existsSync(work.path('none.png'))).toBe(false);
  });

  test.for([
    ['key Meta+Q', 'steps, line 1: "Meta" is no key'],
    ['type "5 €"', "steps, line 1: the Amiga's keyboard cannot type"],
    ['screenshot steps', 'cannot write steps: it is the events file'],
  ] as const)('%s is refused before the run', ([steps, message], { work }) => {
    const run = work.execscope(['run', '--events', work.write('steps', steps), PANEL]);
    expect(run).toMatchObject({ status: 125, stdout: '' });
    expect(run.stderr).toContain(message);
  });

  test('a sweep plays the steps in each run, and blames the program for none that fail', ({
    work,
  }) => {
    const steps = work.write(
      'steps',
      'wait window Panel\nclick Keep\nclick Font\nmenu Project/Quit',
    );
    const { status, stderr, report } = command(work, 'sweep', '--events', steps, PANEL);
    expect(stderr).toMatch(/OpenWindowTagList at panel\.c[^]*AllocPooled at panel\.c:16/);
    const own = report.findings.filter(({ exposedBy }) => exposedBy?.call !== 'OpenLibrary');
    expect([status, own]).toEqual([0, []]);
  });

  test('exploring finds what grows and what else goes wrong, but not a history', ({ work }) => {
    const { stdout, stderr, report } = command(work, 'explore', PANEL);
    const found = report.findings.map((each) => ({
      ...each,
      line: each.stack.find(({ file }) => file === 'panel.c')?.line ?? 0,
    }));
    expect(found.sort((a, b) => a.line - b.line)).toMatchObject(
      expectedFindingsIn(PANEL.replace(/hunk$/, 'c'), 'explore'),
    );
    expect(found.map(({ message, action }) => [message, action]).slice(0, 3)).toEqual([
      ['Each click on "Keep" keeps 120 bytes from AllocPooled', 'click "Keep"'],
      ['Each second click on "Switch" keeps 40 bytes from AllocPooled', 'click "Switch"'],
      ['Each click on "Font" keeps 1 more font', 'click "Font"'],
    ]);
    expect(report.notes?.filter(({ kind }) => kind.startsWith('explore'))).toMatchObject([
      { kind: 'explored', count: 10 },
    ]);
    expect(stderr).toContain('action 10 of 10: menu "Project/Quit"');
    expect(stdout).toBe('close\n');
  });

  test('exploring a program without windows says that nothing was tried', ({ work }) => {
    const { stderr } = command(work, 'explore', tool('getenv'), 'X');
    expect(stderr).toMatch(/Nothing was explored[^]*not all explored/);
  });
});
