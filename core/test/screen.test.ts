/** Works the samples' window through the engine, as the Screen view does. */
import { readFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { RAWKEY } from '../src/abi/input';
import type { Frame, HostInput } from '../src/session/protocol';
import { connectApp } from './app-client';

/** These are pixels of the Workbench screen, worked out from leak-button.c. */
const ADD_NOTE = { x: 226, y: 77 };
const CLOSE_GADGET = { x: 168, y: 55 };
const LEAK = { kind: 'memory-leak', site: expect.stringContaining('leak-button.c:15') as string };

const left = (isDown: boolean) => ({ kind: 'button', button: 'left', isDown }) as const;
const key = (code: number, isDown: boolean) => ({ kind: 'key', code, isDown }) as const;

function openWindow(path = 'assets/samples/leak-button.hunk') {
  const app = connectApp();
  const { call, settle, engine, messages } = app;
  call('open', { name: path.replace(/.*\//, ''), bytes: readFileSync(path) });
  settle();
  function send(...inputs: HostInput[]) {
    call('userInput', inputs);
    return settle();
  }
  function click(point: { x: number; y: number }) {
    send({ kind: 'pointer', ...point }, left(true));
    return send(left(false));
  }
  const frames = () => messages.flatMap((each) => (each.type === 'frame' ? [each.frame] : []));
  function frame() {
    engine.receive({ type: 'frame', wanted: 'present' });
    return frames().at(-1) as Frame;
  }
  const until = (isDone: () => boolean) => vi.waitUntil(isDone, { timeout: 120_000, interval: 5 });
  return { ...app, send, click, frames, frame, until };
}

describe('a program with a window', () => {
  test('waits for its user, in real time even when waits are skipped', async () => {
    const started = Date.now();
    const { settle, send, until, call } = openWindow();
    expect(settle()).toMatchObject({
      hasWindow: true,
      summary: expect.stringContaining('waits for its user') as string,
    });
    const from = settle().seconds;
    // Moves that come faster than input.device's ticks must not hold its clock back.
    let x = 0;
    await until(() => send({ kind: 'pointer', x: x++ % 640, y: 0 }).seconds > from + 0.3);
    expect(settle().seconds - from).toBeLessThan((Date.now() - started) / 1000 + 0.1);
    call('pause');
  });

  test('gives a frame only when its screen has changed', async () => {
    const { engine, frame, frames, click, send, until, call, settle } = openWindow();
    expect(frame()).toMatchObject({ width: 640, height: 256, pixelAspect: 2 });
    engine.receive({ type: 'frame', wanted: 'changed' });
    const from = send({ kind: 'pointer', x: 5, y: 200 }).seconds;
    await until(() => settle().seconds > from + 0.2);
    expect(frames()).toHaveLength(1);
    click(ADD_NOTE);
    await until(() => frames().length > 1);
    call('pause');
    expect(frames()).toHaveLength(2);
  });

  test('has its past screens again, and only a confirmed click replaces the future', () => {
    const { click, send, frame, read, seek, ask, call, rows, settle } = openWindow();
    const before = [1, 2, 3].map(() => [frame(), click(ADD_NOTE)][0]);
    const { horizon } = click(CLOSE_GADGET);
    expect(rows('findings')).toMatchObject([{ ...LEAK, count: 3 }]);
    const marks = read('timeline').marks.filter(({ kind }) => kind === 'input');
    expect(marks.map(({ label }) => label)).toEqual([
      ...[1, 2, 3].map((number) => `Click ${number} on "Add note"`),
      'Click 4 on the close gadget',
    ]);
    for (const index of [1, 2, 0, 1]) {
      seek(marks[index]?.position ?? 0);
      expect(frame()).toEqual(before[index]);
    }
    send({ kind: 'pointer', x: 1, y: 1 }, key(RAWKEY.LSHIFT, true), left(false), {
      kind: 'release',
    });
    expect(ask('userInput', [left(true)]).answer.kind).toBe('would-branch');
    expect(settle().horizon).toBeGreaterThanOrEqual(horizon);

    call(
      'userInput',
      [{ kind: 'pointer', ...CLOSE_GADGET }, left(true), { kind: 'release' }],
      true,
    );
    settle();
    expect(rows('findings')).toMatchObject([{ ...LEAK, count: 1 }]);
    expect(read('gestures').map(({ label }) => label)).toEqual([
      'Click 1 on "Add note"',
      'Click 2 on the close gadget',
    ]);
  });

  test('shows a leak with the screen of the click that caused it', () => {
    const { click, send, frame, read, call } = openWindow();
    send({ kind: 'pointer', ...ADD_NOTE }, left(true));
    const pressed = frame();
    send(left(false));
    click(CLOSE_GADGET);
    const { screen } = read('inspection', { kind: 'finding', index: 0 }) ?? {};
    expect(call('snapshot', screen?.snapshot ?? 0)).toEqual(pressed);
  });

  test('gets characters whatever the host holds for them, and no key stays down', () => {
    const { send, call } = openWindow();
    send(key(RAWKEY.LSHIFT, true), { kind: 'text', text: '/' }, key(0x20, true));
    send({ kind: 'release' }, key(0x21, true), key(0x21, true), key(0x21, false));
    expect(call('exportEvents').text).toContain('type "/Ass"');
    call('pause');
  });

  test('has a click with either Shift key written as a shift-click', () => {
    const { send, click, call } = openWindow();
    for (const shift of [RAWKEY.LSHIFT, RAWKEY.RSHIFT]) {
      send(key(shift, true));
      click(ADD_NOTE);
      send(key(shift, false));
    }
    click(ADD_NOTE);
    expect(call('exportEvents').text).toContain(
      'shift-click "Add note"\nshift-click "Add note"\nclick "Add note"\n',
    );
    call('pause');
  });

  test('gets the screen of the settings, and keeps it when a bad one is refused', () => {
    const { call, ask, settle, frame, rows } = openWindow();
    const { configuration } = call('projectState');
    const change = (screen: string) => ({
      configuration: { ...configuration, screen },
      isPaused: false,
    });
    call('configure', change('800x600x4'));
    settle();
    expect(frame()).toMatchObject({ width: 800, height: 600, pixelAspect: 1 });
    expect(JSON.stringify(ask('configure', change('800')).answer)).toContain('WIDTHxHEIGHT');
    expect(call('projectState').configuration.screen).toBe('800x600x4');
    expect(rows('screens')).toMatchObject([{ size: '800x600' }]);
    call('pause');
  });

  test('is swept and replayed with its clicks, which a saved run keeps', async () => {
    const { click, sweep, rows, call, settle, until, exported } = openWindow(
      'core/test/tools/desktop/fails-on-click.hunk',
    );
    click({ x: 40, y: 40 });
    expect(click({ x: 8, y: 5 }).run.isClean).toBe(true);
    expect((await sweep()).sweep).toMatchObject({ state: 'finished', found: 1 });
    expect(rows('findings')).toMatchObject([
      { kind: 'memory-leak', message: expect.stringContaining('If AllocVec fails') as string },
    ]);

    const [runs, state] = [call('savedRuns'), call('projectState')];
    call('restore', { state, runs, breakpoints: [], isPaused: true });
    call('replayFailure', exported().findings[0]?.exposedBy?.number ?? 0);
    await until(() => settle().run.status === 'ended');
    expect(exported()).toMatchObject({
      outcome: 'exited',
      findings: [{ kind: 'memory-leak', bytes: 100 }],
    });
  });

  test('is explored, and what grows is not fixed in a build that was not', async () => {
    const { call, settle, until, rows, click } = openWindow();
    call('explore');
    await until(() => !settle().isExploring);
    const growth = { ...LEAK, kind: 'growth' };
    expect(rows('findings').filter(({ kind }) => kind !== 'note')).toMatchObject([growth]);
    click(CLOSE_GADGET);
    const [runs, state] = [call('savedRuns'), call('projectState')];
    call('restore', { state, runs, breakpoints: [], isPaused: true });
    expect(settle().run).toMatchObject({
      findings: 1,
      exploration: { state: 'finished', found: 1 },
    });

    const bytes = Uint8Array.of(...readFileSync('assets/samples/leak-button.hunk'), 0, 0, 3, 0xf2);
    call('open', { name: 'leak-button.hunk', bytes });
    settle();
    expect(click(CLOSE_GADGET).run).toMatchObject({ findings: 0, change: { fixed: 0 } });
  });

  test("is in Scout's lists and in LeakWatch, and closes when it is asked to", () => {
    const { rows, read, call, settle } = openWindow();
    expect(rows('screens')).toMatchObject([
      { publicName: 'Workbench', size: '640x256', windows: 1 },
    ]);
    const [window] = rows('windows');
    expect(window).toMatchObject({
      title: 'Notes',
      box: '320x100 at 160,50',
      state: 'active',
      owner: 'leak-button.hunk',
    });
    expect(window?.site).toContain('leak-button.c:47');
    expect(rows('fonts').map(({ name, height }) => `${name} ${height}`)).toContain('topaz.font 8');
    expect(rows('classes').map(({ name }) => name)).toContain('rootclass');
    expect(rows('inputHandlers')).toMatchObject([{ priority: 50 }]);

    call('leakWatch', 'since-start');
    const changes = rows('leakWatch').map(({ kind, name }) => `${kind} ${name}`);
    expect(changes).toEqual(
      expect.arrayContaining(['window Notes', 'font topaz.font 8', 'handle public screen lock']),
    );

    const gadget = call('objectAt', ADD_NOTE);
    const frames = gadget && read('inspection', gadget.subject)?.stacks?.[0]?.frames;
    expect(frames?.some(({ line }) => line === 71)).toBe(true);
    const actions = (window?.subject && read('inspection', window.subject)?.actions) ?? [];
    for (const { request } of actions) call('act', request);
    expect(settle().run).toMatchObject({ status: 'ended', isClean: true });
  });
});

test('a commodity without a screen gets its hot key, and the commands of its buttons', () => {
  const { send, rows, read, call, settle, output } = openWindow(
    'core/test/tools/desktop/hot-key.hunk',
  );
  expect(send(key(RAWKEY.F1, true), { kind: 'release' }).summary).toContain('waits for its user');
  const [broker] = rows('commodities');
  expect(broker).toMatchObject({
    name: 'Greeter',
    description: 'Greeter 1.0: Waits for F1',
    priority: 3,
    state: 'enabled',
  });
  expect(broker?.site).toContain('hot-key.c:10');
  function press(button: string) {
    const actions = broker?.subject && read('inspection', broker.subject)?.actions;
    call('act', actions?.find(({ label }) => label === button)?.request);
    return settle();
  }
  press('Disable');
  expect(rows('commodities')).toMatchObject([{ state: 'disabled' }]);
  expect(press('Quit').run.isClean).toBe(true);
  // These are the sender's own ID, and CXCMD_DISABLE and CXCMD_KILL of libraries/commodities.h.
  expect(output()).toContain('message 7\nmessage 15\nmessage 23\n');
});
