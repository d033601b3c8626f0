/** The lines that are expected are read off assets/samples/living.c and names.c. */
import { describe, expect, test } from 'vitest';
import { debugging, NAMES } from '../../../test/debugging';
import { programAt } from '../../../test/systems';

/** These are the line of `nap` that calls Wait, and the line of `echo` that does. */
const [NAP_WAITS, ECHO_WAITS] = [48, 167];

/**
 * Returns a system that is paused as a user would find it: every task waits, and the CPU is idle.
 */
function pausedLiving() {
  const app = debugging();
  const { call, ask, read, deferred } = app;
  call('speed', 'full');
  call('open', programAt('assets/samples/living.hunk'));
  while (deferred.length > 0) deferred.shift()?.();
  expect(ask('pause').status.next.text).toBe('idle');
  const table = { filter: '', scope: {}, sort: null, offset: 0, limit: 50 };
  const tasks = read('table', { name: 'tasks', ...table }).rows as readonly {
    name: string;
    address: number;
  }[];
  const addressOf = (name: string) => tasks.find((task) => task.name === name)?.address ?? 0;
  /** A step that never ends fails the test here, and does not hang it. */
  function step(unit: 'over' | 'into' | 'out' | 'instruction' | 'call') {
    call('speed', 'skip');
    call('step', unit);
    for (let slices = 0; slices < 200 && deferred.length > 0; slices++) deferred.shift()?.();
    const { status } = ask('speed', 'skip');
    expect(status.isRunning).toBe(false);
    return status;
  }
  return { ...app, step, addressOf, choose: (name: string) => call('chooseTask', addressOf(name)) };
}

describe('while every task waits', () => {
  test.each([
    ['over', NAP_WAITS + 1],
    ['into', NAP_WAITS + 1],
    ['out', NAP_WAITS],
  ] as const)('a step %s moves the task that is shown', (unit, line) => {
    const app = pausedLiving();
    const { task } = app.code();
    expect(app.line()).toBe(NAP_WAITS);
    app.step(unit);
    expect(app.code()).toMatchObject({ task, stepWait: null });
    expect(app.code().frames[0]).toMatchObject({ address: app.code().pc, line });
  });

  test('steps keep to the chosen task, though others run the same code first', () => {
    const app = pausedLiving();
    app.choose('archivist');
    const visited = (['over', 'out', 'over', 'call'] as const).map((unit) => {
      app.step(unit);
      return [app.code().task, app.code().frames[0]?.symbol];
    });
    expect(visited).toEqual(
      ['_nap', '_archivist', '_archivist', '_archivist'].map((symbol) => ['archivist', symbol]),
    );
  });

  test('an instruction is one of the chosen task', () => {
    const app = pausedLiving();
    app.choose('echo');
    const { pc } = app.code();
    app.step('instruction');
    expect(app.code()).toMatchObject({ task: 'echo' });
    expect(app.code().pc).not.toBe(pc);
    expect(app.line()).toBe(ECHO_WAITS);
  });

  test("another task's breakpoint ends a step, and that task is then shown and stepped", () => {
    const app = pausedLiving();
    app.choose('echo');
    app.add('living.c:115');
    expect(app.step('over').stopReason).toBe('stopped at living.c:115');
    expect(app.code()).toMatchObject({ task: 'sensor', chosenTask: null });
    app.step('over');
    expect([app.code().task, app.line()]).toEqual(['sensor', 116]);
  });

  test('a step says what it waits for, until it is paused', () => {
    const app = pausedLiving();
    app.choose('RAM');
    app.call('step', 'over');
    expect(app.code().stepWait).toMatch(
      /^The step goes on when RAM runs again\. It is waiting for /,
    );
    // Its wait takes real time, so the engine sleeps and does not race ahead.
    while (app.deferred.length > 0) app.deferred.shift()?.();
    app.call('pause');
    expect(app.code()).toMatchObject({ task: 'RAM', stepWait: null });
  });
});

describe('stepping on from the end', () => {
  function at(place: string) {
    const app = debugging();
    app.add(place);
    app.open(NAMES);
    return app;
  }

  test.each(['over', 'out'] as const)('of a task with %s stops when it has ended', (unit) => {
    const app = at('names.c:21');
    app.call('step', unit);
    expect(app.settle().stopReason).toBe('stopped at the end of helper');
  });

  test('of the program lets it exit', () => {
    const app = at('startup');
    app.call('step', 'out');
    expect(app.settle()).toMatchObject({ stopReason: null, canAdvance: false });
  });

  test('of an interrupt server stops in the ROM that called it', () => {
    const app = pausedLiving();
    app.add('countInterrupt');
    expect(app.step('over').stopReason).toBe('stopped at countInterrupt');
    const callers = [0, 1].map(() => (app.step('out'), app.code().frames[0]?.symbol));
    expect(callers).toEqual(['_interruptEntry', undefined]);
  });
});

test('a step into, before the boot, goes to the first instruction of the program', () => {
  const app = debugging();
  app.open(NAMES);
  app.call('reset');
  app.call('step', 'into');
  app.settle();
  expect(app.code().frames[0]).toMatchObject({ module: 'names.hunk', hunk: 0, offset: 0 });
});
