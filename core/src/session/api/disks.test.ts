import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { VolumeWriter } from '../../../test/disks/ffs-writer';
import { connectEngine } from '../../../test/engine-client';
import { PROBE, tool } from '../../../test/workspace';

const DISK = {
  name: 'tools.adf',
  bytes: new VolumeWriter({
    Probe: { data: readFileSync(PROBE) },
    Stamp: { data: readFileSync(tool('disks/stamp')) },
    Note: { data: 'from the disk' },
  }).bytes,
};

function withDisk() {
  const client = connectEngine();
  const { call, read, settle } = client;
  call('run');
  const before = settle().position;
  call('insertDisk', { drive: 'DF0', file: DISK });
  settle();
  const launch = (name: string, words: string) => {
    call('launch', { name, arguments: words, stack: 8192, priority: 0 });
    settle();
    return read('transcript', 'console').split('\n> ').at(-1);
  };
  const query = { name: 'drives', filter: '', scope: {}, sort: null, offset: 0, limit: 1 } as const;
  return { ...client, before, launch, df0: () => read('table', query).rows[0] };
}

test('a disk that is inserted is mounted, is not there before that, and is after a reset', () => {
  const { call, settle, launch, df0, before } = withDisk();
  expect(launch('DF0:Probe', 'type DF0:Note')).toContain('from the disk');
  const mounted = { image: 'tools.adf', volumes: 'Test Disk:' };
  const { position } = settle();
  for (const [at, expected] of [
    [before - 1, { image: '' }],
    [position, mounted],
  ] as const) {
    call('seek', at);
    settle();
    expect(df0()).toMatchObject(expected);
  }
  call('reset');
  call('run');
  settle();
  expect(df0()).toMatchObject(mounted);
});

test('a changed image can be saved, and a protected one is not changed', () => {
  const { call, ask, launch } = withDisk();
  call('protectDisk', { drive: 'DF0', isProtected: true });
  launch('DF0:Stamp', 'trackdisk');
  expect(ask('changedImage', 'DF0').answer.kind).toBe('refused');
  call('protectDisk', { drive: 'DF0', isProtected: false });
  launch('DF0:Stamp', 'trackdisk');
  const { bytes } = call('changedImage', 'DF0');
  expect([bytes.length, Buffer.compare(bytes, DISK.bytes) !== 0]).toEqual([
    DISK.bytes.length,
    true,
  ]);
});

test('what cannot be done is refused, and leaves no trace', () => {
  const { ask, call, settle, df0 } = withDisk();
  const { position } = settle();
  const refusals = [
    ask('insertDisk', { drive: 'DF0', file: { name: 'a.dms', bytes: Buffer.from('DMS! PRO') } }),
    ask('failSector', { drive: 'DF0', sector: 1760, fails: true }),
    ask('protectDisk', { drive: 'DF1', isProtected: true }),
  ].map(({ answer }) => answer.kind === 'refused' && answer.message);
  expect(refusals.join('\n')).toMatch(/DMS.*\nThere is no sector 1760.*\nThere is no disk in DF1/);
  expect([settle().position, df0()]).toMatchObject([position, { image: 'tools.adf' }]);
  expect(call('projectState').configuration.disks).toMatchObject([{ file: { name: 'tools.adf' } }]);
});

test.each([1e20, -1, 0.5])("sector %d is refused with the disk's range", (sector) => {
  // A double-density floppy has 80 cylinders, 2 heads and 11 sectors on a track.
  expect(withDisk().ask('failSector', { drive: 'DF0', sector, fails: true }).answer).toEqual({
    kind: 'refused',
    message: `There is no sector ${sector}: the disk has 0 to 1759`,
  });
});
