/** The rows of Exec's and DOS's lists, for real programs and for wrecked systems. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Node } from '../src/abi/exec/lists';
import { MsgPort } from '../src/abi/exec/tasks';
import { SYSTEM_LISTS } from '../src/inspect/tables/system-lists';
import { type TableName, TABLES } from '../src/inspect/tables/tables';
import { whyImpossible } from '../src/os/actions/actions';
import { MAX_TURNS } from '../src/record/schedule';
import { numbered, SAMPLE, SIZE, volume } from './disks/images';
import { fuzzing } from './fuzz';
import { executableOf } from './hunk-writer';
import { living, TestSession } from './living';
import { programAt } from './systems';
import { lookAtEverything } from './views';

const LISTS = ['tasks', 'libraries', ...Object.keys(SYSTEM_LISTS)] as TableName[];

describe.each(['68000', '68020'] as const)('the living system on a %s', (cpu) => {
  test.each([0.01, 1.5, 2.95, 60])('ends cleanly at a Ctrl-C after %f s', (seconds) => {
    const app = living(seconds, { cpu });
    app.session.send({ kind: 'break' });
    expect(app.live(1).system.report).toMatchObject({ returnCode: 0, findings: [] });
    expect(app.system.console.value).toContain('Everything is put away');
  });
});

describe('the living system', () => {
  const app = living();

  test('fills every list, and rests nearly all the time', () => {
    const scope = {
      base: app.row('libraries', 'dos.library').address,
      segList: app.row('modules', 'living.hunk').segList,
    };
    expect(LISTS.filter((name) => app.rows(name, scope).length === 0)).toEqual([]);
    expect(app.system.debugLog.value).toContain('weather.library');
    expect(living(60).system.position).toBeLessThan(200_000);
  });

  test('has a contended semaphore, and messages that wait for it', () => {
    expect(app.row('semaphores', 'living.archive')).toMatchObject({
      ...{ kind: 'public', state: 'held', owner: 'auditor', waiters: 'archivist' },
      ...{ nestCount: 1, queueCount: 1 },
    });
    const port = app.row('ports', 'living.readings');
    expect(port).toMatchObject({ kind: 'public', owner: 'archivist', queued: 3 });
    const queue = app.inspect(port)?.sections?.find(({ title }) => title === 'Queued messages');
    const messages = queue?.fields.map(({ link }) =>
      link?.kind === 'struct' ? app.inspect({ subject: link }) : null,
    );
    expect(messages?.map((each) => each?.stacks?.[0]?.label)).toEqual(
      Array(3).fill('allocated in sensor'),
    );
  });

  test('shows what its tasks wait for', () => {
    expect(
      Object.fromEntries(app.rows('tasks').map((row) => [row.name, row.waitsFor])),
    ).toMatchObject({
      RAM: 'a DOS packet',
      'mounter.library': 'a disk change',
      'ata.device unit 0': 'a request for its unit',
      archivist: 'semaphore living.archive, held by auditor',
      auditor: 'timer (1.60 s) or Ctrl-C',
      echo: 'port living.echo or Ctrl-C',
    });
    expect(
      app.rows('timers').map(({ owner, secondsLeft }) => [owner, secondsLeft.toFixed(1)]),
    ).toEqual([
      ['sensor', '0.3'],
      ['auditor', '1.6'],
      ['living.hunk', '1.7'],
    ]);
  });

  test('counts the memory that each task has allocated', () => {
    const [port, request, reading] = [34, 40, 48];
    expect(app.row('tasks', 'echo').memory).toBe(port);
    expect(app.row('tasks', 'sensor').memory).toBe(port + request + 3 * reading);
    const flushed = living(20).press('tasks', 'sensor', 'Freeze').live(5);
    flushed.monitor('avail flush');
    expect(flushed.row('tasks', 'sensor').memory).toBe(port + request);
  });

  test("tells its patch from ramlib's, and counts the calls through both", () => {
    const exec = app.row('libraries', 'exec.library');
    expect(exec).toMatchObject({ patched: 8, patchedBy: 'living.hunk, system ×7' });
    expect(app.row('functions', 'FindPort', { base: exec.address })).toMatchObject({
      offset: -390,
      code: '_countLookup (living.hunk)',
      patchedBy: expect.stringMatching(/^living.hunk at living.c:\d+$/) as string,
      calls: 4,
    });
    expect(app.row('functions', 'OpenLibrary', { base: exec.address })).toMatchObject({
      ...{ offset: -552, patchedBy: 'system (ramlib)', calls: 2 },
    });
    expect(app.rows('libraries').filter(({ patched }) => patched)).toHaveLength(1);
    expect(app.row('devices', 'timer.device').openedBy).toBe(
      'living.hunk, sensor, archivist, auditor',
    );
  });

  test('shows its interrupts, handler, files and symbols', () => {
    expect(app.row('interrupts', 'living.counter')).toMatchObject({
      source: 'PORTS',
      kind: 'server',
    });
    expect(app.row('interrupts', 'living.softint')).toMatchObject({ level: 1, kind: 'soft' });
    expect(app.rows('handlers').map(({ name }) => name)).toEqual(['living.archive', 'ramlib']);
    expect(app.row('files', 'Ram Disk:T/living.log')).toMatchObject({
      ...{ kind: 'file', access: 'exclusive', position: 4, holder: 'living.hunk' },
    });
    expect(app.row('files', 'System:Libs').holder).toBe('assign LIBS:');
    expect(app.row('assigns', 'T:')).toMatchObject({ target: 'Ram Disk:T', handler: 'RAM' });
    const { segList } = app.row('modules', 'living.hunk');
    expect(app.row('symbols', '_sensor', { segList }).source).toMatch(/^living.c:/);
    expect(app.row('execBase', 'PortList').meaning).toBe('3 nodes');
  });

  test('is not changed by being looked at', () => {
    const before = app.system.checkpoint();
    lookAtEverything(app.system);
    app.monitor('taskwait checkmem avail modlist symboldump findaddr sensor');
    expect(app.system.checkpoint()).toEqual(before);
  });
});

test('private things are found, and each kind of sleep has its words', () => {
  const app = new TestSession(programAt('core/test/tools/sleepers.hunk')).live(1);
  expect(
    Object.fromEntries(app.rows('tasks').map((row) => [row.name, row.waitsFor])),
  ).toMatchObject({
    'sleepers.hunk': 'console input',
    atPort: 'port _handMade',
    atGate: 'semaphore _gate, held by sleepers.hunk',
    atList: 'semaphore _gate, held by sleepers.hunk',
    // Delay ends at a vertical blank.
    inDelay: 'timer (10.02 s)',
    onSignals: 'Ctrl-D or signal 20',
    forEver: 'nothing: no signal can wake it',
  });
  expect(app.row('ports', '_handMade')).toMatchObject({ kind: 'private', owner: 'atPort' });
  expect(app.row('semaphores', '_gate')).toMatchObject({ nestCount: 2, waiters: 'atGate, atList' });
  expect(app.row('interrupts', 'audio')).toMatchObject({ kind: 'handler', state: 'disabled' });
  expect(app.row('resources', 'bare.resource')).toMatchObject({ version: '', openCount: null });
  expect(app.row('tasks', 'wasDeep').stackPeak).toBeCloseTo(2020, -2);
  expect(app.row('tasks', 'forEver').stackPeak).toBeLessThan(200);
});

test("a disk's volume is listed, and a wait for its device names the command", () => {
  const mounted = new TestSession(null, { disks: [{ drive: 'DF0', source: volume(SAMPLE) }] }).live(
    1,
  );
  const { name } = mounted.row('assigns', 'read-only, in DF0:');
  expect(mounted.rows('assigns').find((row) => row.name === 'DF0:')?.target).toBe(name);

  const disks = [{ drive: 'DF0', source: numbered(SIZE.DD) }] as const;
  const app = new TestSession(programAt('core/test/tools/disks/queue.hunk'), { disks });
  app.stepUntil(() => app.system.checks.start.value !== null).live(0.05);
  expect(app.row('tasks', 'queue.hunk').waitsFor).toMatch(/^trackdisk.device, (CMD|TD)_[A-Z]+$/);
});

describe('CPU use', () => {
  test('is recent, and is what it was after going back', () => {
    const app = new TestSession({ name: 'spin', bytes: executableOf(0x60fe) }).live(1);
    const { position } = app.system;
    const before = app.row('tasks', 'spin').cpuShare;
    expect(before).toBeGreaterThan(99);
    expect(app.live(4).row('tasks', 'spin').cpuShare).toBe(100);
    Array.from(app.session.runner.seek(position));
    expect(app.row('tasks', 'spin').cpuShare).toBe(before);
  });

  test('has lanes in which each turn begins with that task on the CPU', () => {
    const app = living(5);
    const { schedule } = app.system.recording;
    const chart = schedule.chart(3000);
    expect(chart.lanes.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['sensor', 'archivist', 'auditor']),
    );
    for (const { name, spans } of chart.lanes) {
      Array.from(app.session.runner.seek(spans.at(-1)?.[0] ?? 0));
      expect(app.row('tasks', 'running').name).toBe(name);
      expect(schedule.chart(3000)).toEqual(chart);
    }
  });

  test('forgets the turns of a future that is replaced', () => {
    const app = living(1);
    const { position } = app.system;
    Array.from(app.live(5).session.runner.seek(position));
    app.session.mayBranch = true;
    app.press('tasks', 'sensor', 'Freeze').live(5);
    const sensor = app.system.recording.schedule
      .chart(1e6)
      .lanes.find(({ name }) => name === 'sensor');
    expect(sensor?.spans.at(-1)?.[1]).toBeLessThanOrEqual(position);
  });

  test('keeps a bounded number of turns', () => {
    const { system } = living(0.1);
    const { os, recording } = system;
    expect(recording.schedule.chart(1e9).from).toBeLessThan(100);
    recording.branch(system.position);
    for (let turn = 0; turn < MAX_TURNS; turn++) os.events.emit('taskSwitched', { task: null });
    expect(recording.schedule.chart(1e9)).toMatchObject({ from: system.position, lanes: [] });
  });
});

describe('a wrecked system', () => {
  test.each([
    ['devices', 'timer.device'],
    ['resources', 'living.resource'],
    ['ports', 'living.echo'],
    ['semaphores', 'living.archive'],
    ['interrupts', 'living.counter'],
    ['handlers', 'ramlib'],
    ['timers', 'auditor'],
    ['tasks', 'echo'],
  ] as const)('with a circular list of %s says so', (table, name) => {
    const app = living();
    const { address } = app.row(table, name);
    new Node(app.system.os.memory.raw, address).ln_Succ = address;
    expect(TABLES[table](app.system).problem).toBe('A list is circular');
    expect(app.rows(table).filter((row) => row.address === address)).toHaveLength(1);
    expect(lookAtEverything(app.system)).toBeGreaterThan(50);
  });

  test('with a circular queue or DOS list says so', () => {
    const app = living();
    const { raw } = app.system.os.memory;
    const head = new MsgPort(raw, app.row('ports', 'living.readings').address).mp_MsgList.mlh_Head;
    raw.write32(head, head);
    expect(TABLES.ports(app.system).problem).toBe('A list is circular');
    const { address } = app.row('assigns', 'T:');
    raw.write32(address, address >>> 2);
    expect(TABLES.assigns(app.system).problem).toBe('The DOS list is circular');
    const unlock = app.action('files', 'Ram Disk:T', 'Unlock');
    expect(whyImpossible(app.system.os, unlock)).toBe('The DOS list is circular');
  });

  test('fuzz: survives wild pointers in any of its structs', () => {
    const app = living();
    const { system } = app;
    const { raw } = system.os.memory;
    const intact = system.checkpoint();
    const rows = LISTS.flatMap((name) => app.rows(name));
    const actions = rows.flatMap((row) => app.inspect(row)?.actions ?? []);
    const structs = fc.constantFrom(
      ...rows.flatMap(({ subject }) => (subject?.kind === 'struct' ? [subject.address] : [])),
    );
    const offsets = fc.oneof(fc.nat(30), fc.nat(300)).map((word) => 2 * word);
    const values = fc.oneof(structs, fc.constantFrom(0, 1, -1, 0xf80000), fc.integer());
    const damage = fc.array(fc.tuple(structs, offsets, values), { minLength: 20, maxLength: 60 });
    const property = fc.property(damage, (writes) => {
      system.restore(intact);
      for (const [address, offset, value] of writes) raw.write32(address + offset, value);
      lookAtEverything(system);
      for (const { request } of actions) whyImpossible(system.os, request);
      app.monitor('thistask taskready taskwait liblist devlist resourcelist residentlist');
      app.monitor(`modlist avail checkmem findaddr ${writes[0]?.[0] ?? 0}`);
      expect(app.findings).toEqual([]);
    });
    fc.assert(property, fuzzing(15));
  });
});
