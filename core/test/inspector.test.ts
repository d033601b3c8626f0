/** What the views call things, and where the inspector's links lead. */
import { describe, expect, test } from 'vitest';
import { hex } from '../src/abi/memory';
import { inspect } from '../src/inspect/inspector';
import { type TableName, TABLES } from '../src/inspect/tables/tables';
import type { Link } from '../src/inspect/views';
import { living, TestSession } from './living';
import { programAt } from './systems';

const app = living();

function follow(link: Link | null | undefined) {
  if (!link || link.kind === 'code' || link.kind === 'bytes') return null;
  return inspect(app.system, link);
}

function fieldsOf(link: Link | null | undefined) {
  return follow(link)?.sections?.flatMap(({ fields }) => fields) ?? [];
}

function linkIn(link: Link | null | undefined, name: string) {
  return fieldsOf(link).findLast((field) => field.name === name)?.link;
}

describe('pointers', () => {
  // These are shown as eight digits too, but by the include files they are masks and numbers.
  const NO_POINTERS =
    /Sig|Sum$|Mask$|^ChkBase$|^tc_Trap(Alloc|Able)$|^dp_|^fh_(Func|Arg)|Flags$|^MaxLocMem$|^ex_CacheControl$/;

  test('each one that can be reached from a list is a link to something', () => {
    const tables = (Object.keys(TABLES) as TableName[]).filter((name) => name !== 'calls');
    const links = new Map<string, Link>(
      tables
        .flatMap((name) => app.rows(name).flatMap(({ subject }) => subject ?? []))
        .map((subject) => [JSON.stringify(subject), subject]),
    );
    const plain = new Set<string>();
    // The map grows as it is walked.
    for (const link of links.values()) {
      if (link.kind !== 'code' && link.kind !== 'bytes') expect(follow(link)).not.toBeNull();
      for (const { name, value, link: next } of fieldsOf(link)) {
        if (next) links.set(JSON.stringify(next), next);
        else if (/^\$[\dA-F]{8}$/.test(value) && !NO_POINTERS.test(name)) plain.add(name);
      }
    }
    expect(links.size).toBeGreaterThan(500);
    expect([...plain]).toEqual([]);
  });

  test('one leads to its struct, or else to its code, block or bytes', () => {
    const task = app.row('tasks', 'living.hunk').subject;
    expect(follow(linkIn(task, 'pr_ConsoleTask'))?.title).toBe('A port of CON');
    expect(follow(linkIn(linkIn(task, 'pr_CLI'), 'cli_Module'))?.title).toBe('living.hunk');
    expect(linkIn(task, 'tc_TrapCode')?.kind).toBe('code');
    expect(linkIn(task, 'tc_SPReg')?.kind).toBe('bytes');
    expect(linkIn(app.row('tasks', 'CON').subject, 'tc_SPLower')?.kind).toBe('block');
  });

  test("a list can be walked from node to node, and ends at its header's struct", () => {
    const libraries = app.rows('libraries');
    let link: Link | null | undefined = libraries[0]?.subject;
    for (const { name } of libraries) {
      expect(follow(link)?.title).toBe(name);
      link = linkIn(link, 'ln_Succ');
    }
    const header = {
      kind: 'struct',
      type: 'List',
      address: app.system.os.observed.LibList.address,
    };
    expect(link).toEqual(header);
    expect(linkIn(libraries[0]?.subject, 'ln_Pred')).toEqual(header);
  });

  test("a call's string argument leads to its bytes, and its size nowhere", () => {
    const open = app.row('calls', 'OpenLibrary').subject;
    expect(fieldsOf(open).map(({ link }) => link?.kind)).toEqual(['bytes', undefined, 'struct']);
  });
});

test('a button says what it does to the system', () => {
  const effects = (table: TableName, name: string) =>
    app.inspect(app.row(table, name))?.actions?.map(({ label, effect }) => `${label}: ${effect}`);
  expect(effects('libraries', 'dos.library')).toEqual(['Close: Calls CloseLibrary once']);
  expect(effects('devices', 'timer.device')).toEqual(['Close: Calls CloseDevice once']);
  expect(effects('tasks', 'echo')).toContain('Remove: Calls RemTask');
});

describe('tasks of one name', () => {
  const UNITS = [0, 1, 2, 3].map((unit) => `trackdisk.device unit ${unit}`);
  const ofTrackdisk = (names: string[]) => names.filter((name) => name.startsWith('trackdisk'));

  test('are told apart by unit, and keep their names in guest memory', () => {
    expect(ofTrackdisk(app.rows('tasks').map(({ name }) => name))).toEqual(UNITS);
    const { subject } = app.row('tasks', 'trackdisk.device unit 2');
    expect(follow(subject)?.title).toBe('trackdisk.device unit 2');
    expect(fieldsOf(subject)).toContainEqual(
      expect.objectContaining({ name: 'ln_Name', value: '"trackdisk.device"' }),
    );
    expect(app.row('residents', 'trackdisk.device').created).toBe(
      'device trackdisk.device, task trackdisk.device unit 0, unit 1, unit 2, unit 3',
    );
    expect(app.monitor('taskwait')).toContain('ata.device unit 1');
  });

  test('have lanes of their own in the schedule', () => {
    const booting = new TestSession(null);
    booting.stepUntil(() => booting.find('residents', 'mfm.device')?.state === 'ready');
    const { lanes } = booting.system.recording.schedule.chart(1e4);
    expect(ofTrackdisk(lanes.map(({ name }) => name)).sort()).toEqual(UNITS);
  });

  test('are told apart by address if they have no unit', () => {
    const crowd = new TestSession(programAt('core/test/programs/checkpoint/busy.hunk'));
    const workers = () => crowd.rows('tasks').filter(({ name }) => name.startsWith('worker'));
    crowd.stepUntil(() => workers().length === 1);
    expect(workers()[0]?.name).toBe('worker');
    crowd.stepUntil(() => workers().length === 2);
    for (const { name, address } of workers()) expect(name).toBe(`worker at ${hex(address)}`);
  });
});

test('the modules are listed in the order in which they start', () => {
  const started = app.system.milestones.all.filter(({ kind }) => kind === 'module');
  const booted = app.rows('residents').filter(({ state }) => state !== 'on demand');
  expect(booted.map(({ name }) => name)).toEqual(started.map(({ name }) => name));
});

test('residentlist gives each module its own state, although its order is another', () => {
  const booting = new TestSession(null);
  booting.stepUntil(() => booting.find('residents', 'dos.library')?.state === 'ready');
  expect(booting.monitor('residentlist')).toMatch(/ filesystem +pending\n[^]* dos\.library +ready/);
});
