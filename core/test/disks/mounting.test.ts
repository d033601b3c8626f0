import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect } from 'vitest';
import { sourceOfBytes } from '../../src/formats/disk/image-source';
import { parseMountList } from '../../src/formats/mountlist';
import { diskCommandRows } from '../../src/inspect/disks';
import { MemoryStorage } from '../../src/os/dos/handlers/storage/memory-storage';
import { prepareCommand } from '../../src/session/program';
import type { SystemOptions } from '../../src/session/system-options';
import { booted, reportOf, runTo } from '../systems';
import { test } from '../workspace';
import { addFileSystem, BIG, hardDisk, SAMPLE, volume } from './images';

const FOLDER = 'assets/samples/handler';
const HANDLER = readFileSync(`${FOLDER}/memo-handler.hunk`);
const SOURCE = readFileSync(`${FOLDER}/memo-handler.c`, 'latin1').split('\n');
const LEAK = {
  kind: 'memory-leak',
  bytes: 200,
  stack: expect.arrayContaining([
    expect.objectContaining({ line: 1 + SOURCE.findIndex((line) => line.includes('AllocMem(')) }),
  ]) as unknown,
};
const TWO_MEMOS = 'Echo >MEMO: one\nEcho >MEMO: two\nType MEMO:';

const mountsOf = (text: string) => parseMountList(Buffer.from(text), 'MEMO');

/** Boots a system that has the sample handler in L:, and returns a way to run scripts in it. */
function shellOn(options: SystemOptions = {}, files: Record<string, string> = {}) {
  const storage = new MemoryStorage(0);
  for (const [name, contents] of Object.entries({ memo: HANDLER, ...files })) {
    storage.create([name], false, 0);
    storage.write([name], 0, Buffer.from(contents), 0);
  }
  const volumes = [{ name: 'Work', storage }];
  const system = booted({ isMonitored: true, volumes, assigns: [['L', 'Work:']], ...options });
  const run = (text: string) => {
    const before = system.console.value.length;
    const command = prepareCommand({ name: 'script', script: { kind: 'line', text } });
    system.send({ kind: 'command', command });
    const { findings } = reportOf(system);
    return { findings, output: system.console.value.slice(before) };
  };
  return { system, run };
}

test('the sample handler loses a buffer, as the manual says', ({ work }) => {
  const folder = resolve(FOLDER);
  const options = ['--assign', `L=${folder}`, '--mountlist', `${folder}/MEMO`];
  const { status, stdout, stderr } = work.execscope(['shell', ...options, `${folder}/test-script`]);
  expect([status, stdout]).toEqual([0, 'Buy bread\n']);
  expect(stderr).toContain(
    '200 bytes in 1 block from AllocMem were never freed, though memo-handler',
  );
});

test('a bad MountList stops the command, and names its line', ({ work }) => {
  const list = work.write('List', 'A:\nHandler = L:a\nStack = 4000\n#');
  const { status, stderr } = work.execscope(['run', '--mountlist', list, 'Avail']);
  expect(status).toBe(125);
  expect(stderr).toContain('List, line 3: Stack is not a keyword');
});

test("a handler's loss shows in LeakWatch while it lives, and is its own leak when it ends", () => {
  const { system, run } = shellOn({ mounts: mountsOf('Handler = memo') });
  expect(run(TWO_MEMOS).findings).toEqual([]);
  system.checks.leakWatch.mark();
  run('Echo >MEMO: three');
  expect(system.checks.leakWatch.view('since-mark').rows).toMatchObject([{ count: 1, bytes: 200 }]);
  expect(run('Dismount MEMO:').findings).toMatchObject([{ ...LEAK, bytes: 400, count: 2 }]);
  expect(system.os.state.modules.value).toEqual([]);
});

test('--expunge ends the handlers, and one that gives all back has no finding', () => {
  const { run } = shellOn({ expunge: true, mounts: mountsOf('Handler = L:memo; Activate = 1') });
  expect(run('Echo >MEMO: one').findings).toEqual([]);
  expect(run(TWO_MEMOS).findings).toMatchObject([LEAK]);
});

test('Mount takes an entry or a file, and says what is wrong', () => {
  const files = { List: 'A: Handler = L:memo #\nB: Handler = L:gone; Mount = 1 #', BAD: '\nX = 1' };
  const { run } = shellOn({}, { ...files, MEMO2: 'Handler = L:memo' });
  expect(
    run('Mount A: FROM List\nMount MEMO2\nEcho >A: a\nEcho >MEMO2: b\nType A: MEMO2:').output,
  ).toContain('a\nb\n');
  expect(run('Mount A: FROM List').output).toContain('A: is already mounted');
  expect(run('Mount B: FROM List').output).toContain('cannot start the handler of B:');
  expect(run('Mount C: FROM List').output).toContain('C: has no entry in List');
  expect(run('Mount BAD').output).toContain('BAD: line 2: X is not a keyword');
  expect(run('Dismount A:\nMount A: FROM List\nEcho >A: c\nType A:').output).toContain('c\n');
  expect(run('Dismount RAM:').output).toContain('packet request type unknown');
});

test('a partition gets the file system that its disk carries', () => {
  const disk = hardDisk({ volume: 'A', name: 'MEMO', dosType: 0x4d454d01 }, { volume: 'B' });
  addFileSystem(disk, 0x4d454d01, HANDLER);
  const { run } = shellOn({ disks: [{ drive: 'DH0', source: sourceOfBytes('', disk) }] });
  const { output, findings } = run(`${TWO_MEMOS}\nType B:Name\nDismount MEMO:`);
  expect(output).toContain('two\nB');
  expect(findings).toMatchObject([LEAK]);
  expect(findings[0]?.message).toContain('though MEM\\1 has ended');
});

test('a MountList entry without a file system gets the one in ROM, and its name', () => {
  const entry = 'Device = ata.device Surfaces = 2 BlocksPerTrack = 16 LowCyl = 9 HighCyl = 16';
  const disk = hardDisk({ volume: 'A' }, { volume: 'Hidden', flags: 2 });
  const disks = [{ drive: 'DH0', source: sourceOfBytes('', disk) }] as const;
  const { run } = shellOn({ disks, mounts: mountsOf(`DH0: ${entry}`) });
  expect(run('Type DH0:Name Hidden:Name DH0.1:Name').output).toContain('HiddenHiddenA');
});

test('a DOS call reads through the device, and meets a sector that fails', () => {
  const { system, run } = shellOn({ disks: [{ drive: 'DF0', source: volume(SAMPLE) }] });
  const reads = () => diskCommandRows(system.os).filter(({ command }) => command === 'CMD_READ');
  const makeFail = (sector: number, fails: boolean) =>
    system.send({ kind: 'disk', action: { kind: 'sector', drive: 'DF0', sector, fails } });
  const copy = () => run('Copy DF0:Big Work:Big QUIET').output;
  copy();
  const [longest] = reads().sort((a, b) => b.length - a.length);
  expect(reads().reduce((sum, { length }) => sum + length, 0)).toBeGreaterThan(BIG.length);
  const sector = (longest?.offset ?? 0) / 512 + 1;
  makeFail(sector, true);
  expect(copy()).toContain(`not a valid DOS disk`);
  expect(system.debugLog.value).toContain(`DF0: is damaged: sector ${sector} cannot be read`);
  expect(reads().map(({ status }) => status)).toContain('TDERR_BadSecSum');
  makeFail(sector, false);
  expect(copy()).not.toContain('DOS disk');
});

test('a replay makes the same reads, though the host has seen those blocks', () => {
  const { system } = shellOn({ disks: [{ drive: 'DF0', source: volume(SAMPLE) }] });
  const script = { kind: 'line', text: 'List DF0: ALL\nType DF0:Docs/Note' } as const;
  system.send({ kind: 'command', command: prepareCommand({ name: 'script', script }) });
  const checkpoints = [];
  while (system.state === 'active') {
    checkpoints.push(system.checkpoint());
    system.run(97);
  }
  const outcome = () => [runTo(system).position, diskCommandRows(system.os).length];
  const first = outcome();
  expect(checkpoints.length).toBeGreaterThan(5);
  for (const checkpoint of checkpoints.reverse()) {
    system.restore(checkpoint);
    expect(outcome()).toEqual(first);
  }
});
