/** Runs the 68k programs for the disk devices on both CPUs. Each says which disks it needs. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { sourceOfBytes } from '../../src/formats/disk/image-source';
import { atactl, diskCommandRows } from '../../src/inspect/disks';
import { TICKS_PER_SECOND } from '../../src/machine/clock';
import { applyDiskAction } from '../../src/os/devices/disk/actions';
import type { Insertion } from '../../src/os/devices/disk/state';
import type { SystemOptions } from '../../src/session/system-options';
import { expectedFindingsIn, programAt, reportOf, systemFor } from '../systems';
import { CYLINDER, hardDisk, numbered, partitionTable, SAMPLE, SIZE, volume } from './images';

const FOLDER = 'core/test/tools/disks';
const DF0: Insertion = { drive: 'DF0', source: numbered(SIZE.DD) };
const PARTITIONS = partitionTable([
  { name: 'LOW', from: 2, count: 4 },
  { name: 'HIGH', from: (4 * SIZE.GB) / CYLINDER, count: 2 },
]);

const DISKS: Record<string, Insertion[]> = {
  trackdisk: [
    DF0,
    { drive: 'DF1', source: numbered(SIZE.HD), isProtected: true },
    { drive: 'DF3', source: numbered(SIZE.PC_DD) },
  ],
  queue: [DF0],
  raw: [DF0],
  mfm: [
    { drive: 'DF0', source: numbered(SIZE.PC_DD) },
    { drive: 'DF1', source: numbered(SIZE.PC_HD) },
    { drive: 'DF2', source: numbered(SIZE.DD) },
  ],
  ata: [
    { drive: 'DH0', source: numbered(5 * SIZE.GB) },
    { drive: 'CD0', source: numbered(100 * 2048) },
  ],
  diskio: [
    { drive: 'DF0', source: volume(SAMPLE) },
    { drive: 'DF1', source: numbered(SIZE.PC_DD) },
    { drive: 'DH0', source: numbered(5 * SIZE.GB, PARTITIONS) },
  ],
  volumes: [
    { drive: 'DF0', source: volume(SAMPLE, { variant: 0 }) },
    { drive: 'DF1', source: numbered(SIZE.HD) },
    { drive: 'DH0', source: sourceOfBytes('', hardDisk({ volume: 'A' }, { volume: 'DF0' })) },
  ],
  misuse: [DF0],
  expansion: [{ drive: 'DF0', source: volume(SAMPLE) }],
};

function ran(name: string, options: SystemOptions = {}) {
  const system = systemFor(programAt(`${FOLDER}/${name}.hunk`), { disks: DISKS[name], ...options });
  if (name === 'ata')
    applyDiskAction(system.os, { kind: 'sector', drive: 'DH0', sector: 70, fails: true });
  return { system, report: reportOf(system) };
}

describe.each(['68000', '68020'] as const)('on a %s', (cpu) => {
  test.each(Object.keys(DISKS))('%s', (name) => {
    const { system, report } = ran(name, { cpu });
    const found = report.findings.map(({ kind, stack }) => ({ kind, line: stack[0]?.line ?? 0 }));
    expect(found.sort((a, b) => a.line - b.line)).toEqual(
      expectedFindingsIn(`${FOLDER}/${name}.c`),
    );
    expect(report).toMatchObject({ outcome: 'exited', returnCode: 0 });
    expect(system.console.value).toBe(readFileSync(`${FOLDER}/${name}.out`, 'latin1'));
  });
});

test('atactl sets the power mode, and timers that take a resting drive further down', () => {
  const { os, machine } = ran('ata').system;
  const said = (...args: string[]) =>
    atactl(os, args, (action) => applyDiskAction(os, action)).replace(/ +/g, ' ');
  const after = (seconds: number) => {
    machine.clock.skip(seconds * TICKS_PER_SECOND);
    return /Power mode (\w+)/.exec(said('dh0', 'checkpower'))?.[1];
  };
  expect(said('dh0', 'idle', 'setstandby', '5', 'setsleep', '60')).toContain(
    'Power mode idle\n Goes to standby after 5 s\n Goes to sleep after 60 s',
  );
  expect([after(4), after(1), after(55)]).toEqual(['idle', 'standby', 'sleep']);
  said('0', 'setsleep', '0', 'setstandby', '0', 'idle');
  expect(after(100)).toBe('idle');
  expect(said('dh0', 'smart')).toContain('stop count 4');
  expect(said('cd0', 'sleep')).toContain('Power mode sleep');
  expect(() => said('standby')).toThrow('Name the drive');
  expect(() => said('dh0', 'setidle')).toThrow('setidle needs a number of seconds');
});

test('atactl and the history show what the ATA drives have been through', () => {
  const { os } = ran('ata').system;
  const said = (...args: string[]) =>
    atactl(os, args, (action) => applyDiskAction(os, action)).replace(/ +/g, ' ');
  expect(said('dh0:', 'identify')).toContain('Sectors 10485760 of 512 bytes');
  expect(said('0', 'checkpower')).toBe('DH0 (ata.device unit 0)\n Power mode standby');
  expect(said('smart')).toMatch(
    /exceeded\n.*stop count 2\n.*\n.*errors 2\n.*Pending sectors 1\nCD0/,
  );
  expect(said('CD0')).toContain('ATAPI CD-ROM');
  expect(() => said('format')).toThrow('Usage: atactl');
  expect(diskCommandRows(os)).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ command: 'NSCMD_TD_WRITE64', offset: 2 ** 32 + 512, status: 'ok' }),
      expect.objectContaining({ command: 'HD_SCSICMD READ_10', status: 'HFERR_BadStatus' }),
    ]),
  );
});
