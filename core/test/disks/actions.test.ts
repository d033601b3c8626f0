/** What the user does to the drives while a program runs, and what the views then show. */
import { deserialize, serialize } from 'node:v8';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sourceOfBytes } from '../../src/formats/disk/image-source';
import { awaitsDiskChange, diskCommandRows, driveRows } from '../../src/inspect/disks';
import { MIB } from '../../src/machine/configuration';
import { applyDiskAction, changedImages, type DiskAction } from '../../src/os/devices/disk/actions';
import type { Insertion } from '../../src/os/devices/disk/state';
import type { System } from '../../src/session/system';
import { fuzzing } from '../fuzz';
import { booted, programAt, reportOf, runTo, systemFor } from '../systems';
import { VolumeWriter } from './ffs-writer';
import { hardDisk, numbered, SIZE, volume } from './images';

const program = (name: string) => programAt(`core/test/tools/disks/${name}.hunk`);
const [first, second] = ['First', 'Second'].map((name) => volume({}, { name })) as [
  Insertion['source'],
  Insertion['source'],
];
const small = { chip: MIB / 2, fast: MIB };
const watching = () =>
  systemFor(program('watch'), { ...small, disks: [{ drive: 'DF0', source: first }] });

/** Runs the machine until all its tasks wait, which the system would take for a deadlock. */
function settled(system: System, ...actions: DiskAction[]): System {
  for (const action of actions) applyDiskAction(system.os, action);
  while (!system.report && system.machine.run(1e6) !== 'idle');
  return system;
}

const mountsOf = ({ os }: System) =>
  driveRows(os).flatMap(({ mounts }) =>
    mounts.flatMap((each) => (each.volume ? `${each.device}=${each.volume}` : [])),
  );

test('swapping disks wakes the program and mounts volumes, and a disk keeps its changes', () => {
  const system = settled(watching());
  expect(awaitsDiskChange(system.os)).toBe(true);
  settled(system, { kind: 'insert', drive: 'DF0', source: second, isProtected: true });
  expect(mountsOf(system)).toEqual(['DF0=Second']);
  settled(system, { kind: 'eject', drive: 'DF0' });
  expect(changedImages(system.os)).toMatchObject([{ drive: null, source: first }]);
  settled(system, { kind: 'insert', drive: 'DF0', source: first });
  expect(system.console.value.split('\n')).toEqual([
    'First: read 0, seen 0, write 0',
    'Second: read 0, seen 0, write 28',
    'none read 29, seen 0, write 29',
    'First: read 0, seen 1, write 0',
    '',
  ]);
  expect(system.report).toMatchObject({ outcome: 'exited', findings: [] });
  const wordOf = (source = first) => source.read(20 * 512, 4)[3];
  expect([wordOf(), wordOf(changedImages(system.os)[0]?.image)]).toEqual([0, 2]);
});

test('a sector fails for devices and for DOS until it is mended', () => {
  const system = watching();
  const mark = (sector: number, fails: boolean) =>
    ({ kind: 'sector', drive: 'DF0', sector, fails }) as const;
  const again = { kind: 'insert', drive: 'DF0', source: first } as const;
  settled(system, mark(20, true));
  settled(system, mark(20, false), mark(880, true), again);
  expect(driveRows(system.os)[0]).toMatchObject({
    image: { failingSectors: [880], isChanged: true },
    problems: ['DF0: cannot be mounted: sector 880 cannot be read'],
  });
  expect(system.console.value).toBe(
    'First: read 25, seen 0, write 25\nnone read 0, seen 0, write 0\n',
  );
});

test('a request is shown in flight, and fails if its disk is swapped under it', () => {
  const system = watching();
  // The file system reads too, but only the program reads at this offset.
  const reads = () =>
    diskCommandRows(system.os).filter(
      ({ command, offset }) => command === 'CMD_READ' && offset === 10240,
    );
  while (reads()[0]?.status !== 'active') system.run(5);
  expect(driveRows(system.os)[0]).toMatchObject({
    isMotorOn: true,
    queueLength: 1,
    changeListeners: 1,
  });
  settled(system, { kind: 'insert', drive: 'DF0', source: second });
  expect(reads()).toMatchObject([
    { drive: 'DF0', offset: 10240, length: 512, status: 'TDERR_DiskChanged' },
    { status: 'ok' },
  ]);
  // The heads come back 40 cylinders from the root block, at 3 ms each, and take 15 ms to settle.
  // Reading the track takes 200 ms.
  expect(reads().map(({ latency }) => Math.round((latency ?? 0) / 1000))).toEqual([335, 335]);
});

test('an idle drive keeps no timer, so waiting for a disk that never comes is a deadlock', () => {
  expect(reportOf(watching()).outcome).toBe('deadlock');
});

test.each<[DiskAction, string]>([
  [
    { kind: 'insert', drive: 'DF0', source: numbered(512) },
    'numbered in DF0: the image is too short',
  ],
  [{ kind: 'insert', drive: 'DF1', source: first }, 'it is in DF0'],
  [{ kind: 'protect', drive: 'DF1', isProtected: true }, 'There is no disk in DF1'],
  [{ kind: 'sector', drive: 'DF0', sector: 1760, fails: true }, 'the disk has 0 to 1759'],
])('action %# is refused, and changes nothing', (action, message) => {
  const { os } = booted({ ...small, disks: [{ drive: 'DF0', source: first }] });
  const before = driveRows(os);
  expect(() => applyDiskAction(os, action)).toThrow(message);
  expect(driveRows(os)).toEqual(before);
});

test('the partitions of a hard disk get names that are free, and go when it does', () => {
  const parts = [{ volume: 'A' }, { volume: 'B', name: 'DH0' }, { volume: 'Work', name: 'RAM' }];
  const insert = (bytes: Uint8Array) =>
    ({ kind: 'insert', drive: 'DH0', source: sourceOfBytes('', bytes) }) as const;
  const system = settled(booted(small), insert(hardDisk(...parts)));
  expect(mountsOf(system)).toEqual(['DH0=A', 'DH0.1=B', 'RAM.1=Work']);
  // A hard file has no table, and may end in a part of a cylinder that its volume does not use.
  const { bytes } = new VolumeWriter({}, { name: 'Plain', blocks: 320 });
  for (const extra of [0, 10 * 512]) {
    settled(system, insert(Buffer.concat([bytes], bytes.length + extra)));
    expect(mountsOf(system)).toEqual(['DH0=Plain']);
  }
  settled(system, insert(hardDisk(...parts).subarray(0, 200_000 & ~511)));
  expect(mountsOf(system)).toEqual(['DH0=A']);
  expect(driveRows(system.os)[4]?.problems[0]).toContain(
    'DH0.1: cannot be mounted: the image is cut short',
  );
});

test('a checkpoint from any instruction, restored into a new machine, ends the same', () => {
  const fresh = () =>
    systemFor(program('queue'), { ...small, disks: [{ drive: 'DF0', source: numbered(SIZE.DD) }] });
  const resultOf = (system: System) => [
    reportOf(system),
    system.console.value,
    diskCommandRows(system.os),
    driveRows(system.os),
  ];
  const straight = fresh();
  const expected = resultOf(straight);
  const property = fc.property(fc.noBias(fc.nat(straight.position)), (position) => {
    const copy = fresh();
    copy.restore(deserialize(serialize(runTo(fresh(), position).checkpoint())));
    expect(resultOf(copy)).toEqual(expected);
  });
  fc.assert(property, { seed: 1985, numRuns: 6 });
});

test('fuzz: disks may be swapped at any instruction, and a correct program gets no finding', () => {
  const action = fc.constantFrom<DiskAction>(
    { kind: 'eject', drive: 'DF0' },
    { kind: 'insert', drive: 'DF0', source: first },
    { kind: 'insert', drive: 'DF0', source: second },
    { kind: 'insert', drive: 'DF0', source: numbered(SIZE.PC_DD) },
  );
  const steps = fc.array(fc.tuple(fc.integer({ min: 1, max: 400 }), action), { maxLength: 12 });
  const property = fc.property(fc.noBias(steps), (all) => {
    const system = watching();
    for (const [count, each] of all) {
      if (!system.report) system.machine.run(count);
      applyDiskAction(system.os, each);
    }
    for (let round = 0; round < 5; round++)
      settled(system, { kind: 'insert', drive: 'DF0', source: first });
    expect(system.report).toMatchObject({ outcome: 'exited', findings: [] });
  });
  fc.assert(property, fuzzing(15));
});
