import {
  chmodSync,
  closeSync,
  lstatSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  statSync,
  symlinkSync,
  truncateSync,
  utimesSync,
} from 'node:fs';
import { resolve } from 'node:path';
import { expect } from 'vitest';
import { ImageFile } from '../../src/host/image-file';
import { PROBE, test, tool } from '../workspace';
import { VolumeWriter } from './ffs-writer';
import { hardDisk, SIZE } from './images';

const STAMP = tool('disks/stamp');
const bootDisk = () =>
  new VolumeWriter({
    C: { items: { Probe: { data: readFileSync(PROBE) } } },
    S: { items: { Startup: { data: 'Echo hello\n' } } },
  });

test('a program runs from a floppy, and SYS: can be put there', ({ work }) => {
  const disk = ['--disk', `df1:=${work.write('a.adf', bootDisk().bytes)}`];
  const said = { status: 0, stdout: 'Echo hello\n' };
  expect(
    work.execscope(['run', ...disk, 'DF1:C/Probe', 'type', 'Test Disk:S/Startup']),
  ).toMatchObject(said);
  expect(
    work.execscope(['sweep', ...disk, '--assign', 'SYS=DF1:', 'Probe', 'type', 'S:Startup']),
  ).toMatchObject(said);
});

test("a drive does not take a name from the user's folders", ({ work }) => {
  work.write('folder/Name', 'host');
  const options = [
    '--assign',
    'DF0=folder',
    '--disk',
    `DH0=${work.write('a.hdf', hardDisk({ volume: 'Work' }))}`,
  ];
  const typed = (name: string) => work.execscope(['run', ...options, PROBE, 'type', name]).stdout;
  expect(['DF0:Name', 'Work:folder/Name', 'DH0:Name'].map(typed)).toEqual(['host', 'host', 'Work']);
});

test('what is wrong with an image is said, and the run is refused', ({ work }) => {
  const refusal = (bytes: Uint8Array | string) => {
    const { status, stderr } = work.execscope([
      'run',
      '--disk',
      `DF0=${work.write('a.adf', bytes)}`,
      'DF0:C/Probe',
    ]);
    // The damage may have a line of its own, before the one about the program.
    expect(stderr).toMatch(/^(.+\n)?execscope: .+\n$/);
    expect(status).toBe(125);
    return stderr;
  };
  const [bad, looped] = [bootDisk(), bootDisk()];
  bad.put(880, { 16: 1 });
  looped.alter(looped.key('C'), { [looped.slotOf('Probe')]: looped.key('C') });
  expect(refusal('DMS!')).toContain('cannot insert a.adf in DF0: it is a DMS archive');
  expect(refusal(bad.bytes)).toContain('the root block, block 880, has a bad checksum');
  expect(refusal(looped.bytes)).toContain('the directory "C" has a loop');
});

test('damage that a program meets is an error for it, and is explained', ({ work }) => {
  const disk = bootDisk();
  disk.put(disk.key('S/Startup'), { 16: 1 });
  const run = work.execscope([
    'run',
    '--disk',
    `DF0=${work.write('a.adf', disk.bytes)}`,
    PROBE,
    'type',
    'DF0:S/Startup',
  ]);
  expect(run.stdout).toBe('error 225\n');
  expect(run.stderr).toMatch(/DF0: is damaged: an entry of "S", block \d+, has a bad checksum/);
});

test('the sample kicklayout makes ata.device fail, and says why', ({ work }) => {
  const layout = resolve('assets/samples/swapped-mounter.kicklayout');
  const disk = `DH0=${work.write('a.hdf', hardDisk({ volume: 'A' }))}`;
  const { status, stderr } = work.execscope([
    'run',
    '--kicklayout',
    layout,
    '--disk',
    disk,
    'DH0:Name',
  ]);
  expect(status).toBe(125);
  expect(stderr).toContain(
    'ata.device failed: it needs mounter.library, which was not initialised before it',
  );
});

test('an image changes only with --save-disks, and then stays sparse', ({ work }) => {
  const path = work.path(work.write('real.hdf', 'start'));
  truncateSync(path, SIZE.GB / 4);
  chmodSync(path, 0o640);
  symlinkSync('real.hdf', work.path('link.hdf'));
  const stampAfter = (...options: string[]) => {
    const { status } = work.execscope(['run', '--disk', 'DH0=link.hdf', ...options, STAMP, 'ata']);
    const [bytes, file] = [Buffer.alloc(2048), openSync(path, 'r')];
    readSync(file, bytes);
    closeSync(file);
    return [status, bytes.toString('latin1', 0, 5), bytes.readUInt32BE(3 * 512)];
  };
  expect(stampAfter()).toEqual([0, 'start', 0]);
  expect(stampAfter('--save-disks', '--write-protect', 'DH0')).toEqual([10, 'start', 0]);
  expect(stampAfter('--save-disks')).toEqual([0, 'start', 42]);
  const { size, blocks, mode } = statSync(path);
  expect([size, blocks < 1000, mode & 0o777]).toEqual([SIZE.GB / 4, true, 0o640]);
  expect(lstatSync(work.path('link.hdf')).isSymbolicLink()).toBe(true);
});

test('an image is saved while a protected drive also holds it', ({ work }) => {
  const path = work.path(work.write('a.hdf', ''));
  truncateSync(path, SIZE.GB / 1024);
  const disks = ['--disk', 'DH0=a.hdf', '--disk', 'CD0=a.hdf', '--save-disks'];
  const { status } = work.execscope(['run', ...disks, STAMP, 'ata']);
  expect([status, readFileSync(path).readUInt32BE(3 * 512)]).toEqual([0, 42]);
});

test('a file that something else has changed is not saved over, and no copy is left', ({
  work,
}) => {
  const path = work.path(work.write('a.hdf', 'old'));
  const file = new ImageFile(path);
  utimesSync(path, 1, 1);
  expect(() => file.save([{ offset: 0, bytes: Buffer.from('new') }])).toThrow(
    'something else has changed it',
  );
  expect([work.read('a.hdf'), readdirSync(work.folder)]).toEqual(['old', ['a.hdf']]);
});
