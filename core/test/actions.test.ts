/** What the inspector's buttons do to real programs. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { SIGBREAKF } from '../src/abi/dos/dos';
import { parseExecutable } from '../src/formats/parse-executable';
import { ACTION_NAMES } from '../src/os/actions/actions';
import { frozenTasks } from '../src/os/exec/tasks/frozen';
import { prepareCommand } from '../src/session/program';
import { executableOf } from './hunk-writer';
import { LIVING, living, TestSession } from './living';
import { programAt } from './systems';

/** addq.l #1,d7; bra.s back, after these words. */
const counting = (...before: number[]) =>
  new TestSession({ name: 'count', bytes: executableOf(...before, 0x5287, 0x60fc) }).live(0.005);
/** movea.l 4.w,a6; jsr Forbid(a6) */
const FORBID = [0x2c78, 4, 0x4eae, 0xff7c];
const D7 = 7;

const PLACES = {
  'in its own code': () => counting(),
  'inside Forbid': () => counting(...FORBID),
  'under an interrupt': () => {
    const app = counting();
    return app.stepUntil(() => app.system.os.cpu.isSupervisor);
  },
};

function endsCleanly(app: TestSession) {
  app.session.send({ kind: 'break' });
  expect(app.live(1).system.report).toMatchObject({ returnCode: 0, findings: [] });
}

describe.each(Object.entries(PLACES))('the running task, %s,', (_, paused) => {
  test('stops when frozen, without a deadlock, and goes on where it was', () => {
    const app = paused();
    const { cpu, observed } = app.system.os;
    const [count, nesting] = [cpu.registers.get(D7), observed.TDNestCnt];
    app.press('tasks', 'count', 'Freeze');
    expect(app.row('tasks', 'count').state).toBe('frozen');
    expect(app.live(1).system.state).toBe('waiting');
    app.press('tasks', 'count', 'Activate').stepUntil(() => !cpu.isSupervisor);
    expect([cpu.registers.get(D7), observed.TDNestCnt]).toEqual([count, nesting]);
    expect(app.live(0.001).row('tasks', 'count').state).toBe('running');
    expect(cpu.registers.get(D7)).toBeGreaterThan(count);
    expect(app.findings).toEqual([]);
  });

  test('can be activated again at once', () => {
    const app = paused().press('tasks', 'count', 'Freeze').press('tasks', 'count', 'Activate');
    expect(app.live(0.001).row('tasks', 'count').state).toBe('running');
  });

  test('can be removed, and the next program gets a new shell', () => {
    const app = paused().press('tasks', 'count', 'Remove');
    expect(app.find('tasks', 'count')).toBeUndefined();
    expect(app.live(1).system.refusal.value).toBe("the shell's process was removed");
    expect([app.findings, frozenTasks(app.system.os).size]).toEqual([[], 0]);
    app.session.launch(prepareCommand(LIVING));
    endsCleanly(app.live(1));
  });
});

describe('a task', () => {
  test('keeps the signals that it gets while it is frozen', () => {
    const app = living().press('tasks', 'echo', 'Freeze').live(5);
    expect(app.row('ports', 'living.echo').queued).toBe(1);
    expect(app.row('tasks', 'echo')).toMatchObject({ state: 'frozen', signalsReceived: 2 ** 31 });
    expect(
      app.press('tasks', 'echo', 'Activate').live(0.1).row('ports', 'living.echo').queued,
    ).toBe(0);
    endsCleanly(app);
  });

  test('keeps a Ctrl-C from the console too', () => {
    const app = living().press('tasks', 'living.hunk', 'Freeze');
    app.session.send({ kind: 'break' });
    expect(app.live(5).system.report).toBeNull();
    app.press('tasks', 'living.hunk', 'Activate');
    expect(app.live(1).system.report).toMatchObject({ returnCode: 0, findings: [] });
  });

  test('goes on waiting if nothing came while it was frozen', () => {
    const app = living().press('tasks', 'echo', 'Freeze').press('tasks', 'echo', 'Activate');
    expect(app.row('tasks', 'echo').state).toBe('waiting');
  });

  test('takes a priority, a signal and a break', () => {
    const app = living().press('tasks', 'sensor', 'Priority', -20);
    app.press('tasks', 'sensor', 'Signal', SIGBREAKF.CTRL_E);
    expect(app.row('tasks', 'sensor')).toMatchObject({
      priority: -20,
      signalsReceived: SIGBREAKF.CTRL_E,
    });
    expect(() => app.press('tasks', 'sensor', 'Priority', 128)).toThrow('from -128 to 127');
    expect(app.press('tasks', 'sensor', 'Break').live(0.1).find('tasks', 'sensor')).toBeUndefined();
    endsCleanly(app);
  });

  test.each(['sensor', 'archivist', 'echo', 'living.hunk'])(
    '%s can be removed as it waits',
    (name) => {
      const app = living();
      const freeze = app.action('tasks', name, 'Freeze');
      expect(app.press('tasks', name, 'Remove').live(10).find('tasks', name)).toBeUndefined();
      expect([app.findings, app.system.state]).toEqual([[], 'waiting']);
      expect(() => app.session.act(freeze)).toThrow('There is no task at');
    },
  );

  test('can be removed while it is frozen', () => {
    const app = living().press('tasks', 'sensor', 'Freeze').press('tasks', 'sensor', 'Remove');
    expect([app.live(5).findings, frozenTasks(app.system.os).size]).toEqual([[], 0]);
  });
});

test('an aborted timer request wakes its task', () => {
  const app = living().press('timers', 'auditor', 'Abort').live(0.01);
  expect(app.row('semaphores', 'living.archive').state).toBe('free');
  endsCleanly(app);
});

test('a released semaphore goes to its waiter', () => {
  const app = living().press('semaphores', 'living.archive', 'Release');
  expect(app.row('semaphores', 'living.archive')).toMatchObject({
    owner: 'archivist',
    waiters: '',
  });
  expect(app.live(0.01).row('ports', 'living.readings').queued).toBe(0);
  expect(() => app.press('semaphores', 'living.archive', 'Release')).toThrow('Nobody holds');
});

test('what is removed is off its list, and its owner can still remove it', () => {
  const app = living();
  const nodes = [
    ['ports', 'living.echo'],
    ['ports', 'living.events'],
    ['semaphores', 'living.archive'],
    ['interrupts', 'living.counter'],
    ['handlers', 'living.archive'],
    ['resources', 'living.resource'],
  ] as const;
  for (const [table, name] of nodes) {
    const remove = app.action(table, name, 'Remove');
    app.session.act(remove);
    expect(() => app.session.act(remove)).toThrow(/^There is no .* now$/);
  }
  endsCleanly(app.live(5));
  // FileSystem.resource, keymap.resource and ramlib's low-memory handler are the system's own.
  const lists = ['PortList', 'SemaphoreList', 'ResourceList', 'ex_MemHandlers'];
  expect(lists.map((list) => app.row('execBase', list).meaning)).toEqual([
    ...['0 nodes', '0 nodes', '2 nodes', '1 node'],
  ]);
});

test("a program's lock can be unlocked, but not one that the system needs", () => {
  const app = living().press('files', 'Ram Disk:T', 'Unlock');
  expect(app.row('files', 'Ram Disk:T').holder).toBe('assign T:');
  expect(() => app.press('files', 'Ram Disk:T', 'Unlock')).toThrow('The assign T: needs that lock');
  expect(() => app.press('files', 'Work:', 'Unlock')).toThrow('is a directory of "Shell Process"');
});

test('a library is closed and then expunged', () => {
  const executable = parseExecutable(readFileSync('core/test/tools/answer-library.hunk'));
  const added = [{ name: 'answer.library', executable, priority: -125 }];
  const app = new TestSession(programAt('core/test/tools/sleepers.hunk'), { added }).live(1);
  const library = app.row('libraries', 'answer.library');
  expect(library).toMatchObject({
    openCount: 1,
    openedBy: 'sleepers.hunk',
    origin: 'answer.library',
  });
  expect(app.rows('functions', { base: library.address }).map(({ name }) => name)).toEqual([
    ...['LibOpen', 'LibClose', 'LibExpunge', 'LibExtFunc', '_answer'],
  ]);
  expect(() => app.press('libraries', 'answer.library', 'Expunge')).toThrow('still open');
  app.press('libraries', 'answer.library', 'Close');
  expect(app.row('libraries', 'answer.library')).toMatchObject({ openCount: 0, openedBy: '' });
  expect(() => app.press('libraries', 'answer.library', 'Close')).toThrow('Nobody has');
  app.press('libraries', 'answer.library', 'Expunge');
  expect([app.find('libraries', 'answer.library'), app.findings]).toEqual([undefined, []]);
});

test('a device is closed with its request, once that is not busy', () => {
  const app = living().press('tasks', 'auditor', 'Freeze');
  const { openCount } = app.row('devices', 'timer.device');
  expect(() => app.press('devices', 'timer.device', 'Close')).toThrow('Abort it first');
  app.press('timers', 'auditor', 'Abort').press('devices', 'timer.device', 'Close');
  expect(app.row('devices', 'timer.device')).toMatchObject({
    openCount: Number(openCount) - 1,
    openedBy: 'living.hunk, sensor, archivist',
  });
});

test('every action refuses an address that is not what it needs', () => {
  const app = living();
  const { address: elsewhere } = app.row('assigns', 'T:');
  const before = app.system.checkpoint();
  for (const name of ACTION_NAMES.filter((each) => each !== 'flush'))
    for (const address of [0, 1, elsewhere, 0xf80000, 0xffffffff])
      expect(() => app.session.act({ name, address, value: 3 }), name).toThrow(/ now$/);
  expect(app.system.checkpoint()).toEqual(before);
});

test('actions are replayed when the run is taken back', () => {
  const app = living().press('tasks', 'echo', 'Freeze').live(3);
  app.press('ports', 'living.events', 'Remove').press('tasks', 'sensor', 'Remove').live(3);
  app.press('tasks', 'echo', 'Activate').live(3);
  const { position } = app.system;
  const state = () => [app.rows('tasks'), app.rows('ports'), app.system.console.value];
  const end = state();
  app.session.runner.history.rewind(1);
  Array.from(app.session.runner.replay(position));
  expect(state()).toEqual(end);
});
