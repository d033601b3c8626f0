import { expect, test } from 'vitest';
import { connectEngine } from '../../../test/engine-client';
import { booted, programAt } from '../../../test/systems';
import { rowsOf } from '../../../test/views';
import { DOS_OBJECT } from '../../abi/dos/dos';
import { MEMF, MemHeader } from '../../abi/exec/memory';
import { AllocDosObject } from '../../os/dos/client/dos-objects';
import { initialiseFreeList } from '../../os/exec/memory/free-list';
import { releaseHeldMemory } from '../../os/exec/memory/heap';
import { Allocate, AllocMem, FreeMem } from '../../os/exec/memory/memory';
import { CreateMsgPort } from '../../os/exec/ports';
import { inspect } from '../inspector';
import { memoryOverview } from '../memory-overview';
import { bytesAt } from './bytes';
import { memoryMap } from './map';
import { regionHeaders } from './regions';

const CHIP = 1;

/** Allocates three blocks of 16 bytes in chip memory, of which the second has been freed. */
function withBlocks() {
  const system = booted();
  const take = () => AllocMem(system.os, 16, MEMF.CHIP) as number;
  const blocks = [take(), take(), take()] as const;
  FreeMem(system.os, blocks[1], 16);
  return { system, os: system.os, blocks };
}

function runs(values: readonly unknown[]) {
  return (values.join('\n') + '\n').replace(
    /^(.*\n)\1*/gm,
    (run, line: string) => `${run.length / line.length} ${line.trim()}, `,
  );
}

test('the hex view tells each kind of byte, and makes no finding', () => {
  const { system, os, blocks } = withBlocks();
  os.memory.raw.write32(blocks[0], 1);
  os.memory.raw.write8(blocks[0] + 16, 0);
  const kinds = (address: number, length: number) =>
    runs(bytesAt(system, address, length).bytes.map(({ kind }) => kind));
  expect(kinds(blocks[0] - 32, 248)).toBe(
    '32 wall, 4 used, 12 uninitialised, 1 damaged, 63 wall, 16 freed, 64 wall, 16 uninitialised, 32 wall, ' +
      '8 unallocated, ',
  );
  expect(kinds(0xf7fffe, 4)).toBe('2 unmapped, 2 rom, ');
  expect(system.checks.findings.size).toBe(0);
});

test('the map shows blocks, walls, the quarantine and free memory, at any scale', () => {
  const { system, blocks } = withBlocks();
  const draw = (cellBytes: number, cells: number) => {
    const window = { start: blocks[0] - 32, cellBytes };
    const map = memoryMap(system, { region: CHIP, cells, window });
    const colours = Array.from(map?.kinds ?? [], (kind) => map?.legend[kind]?.colour.split('-')[0]);
    return { colours: runs(colours), blocks: [...(map?.blocks ?? [])] };
  };
  expect(draw(16, 16).colours).toBe(
    '2 wall, 1 system, 4 wall, 1 quarantine, 4 wall, 1 system, 2 wall, 1 free, ',
  );
  expect(draw(80, 4)).toEqual({
    colours: '1 system, 1 quarantine, 1 system, 1 free, ',
    blocks: [...blocks, 0],
  });
  expect(memoryMap(system, { region: CHIP, cells: 8 })?.cellBytes).toBe(32);
  expect(memoryMap(system, { region: 9, cells: 8 })).toBeNull();
});

test('a region tells its fragmentation, or that its list is broken', () => {
  const { system, os } = withBlocks();
  releaseHeldMemory(os);
  const { free = 0, largest, chunks, fragmentation } = memoryOverview(system).regions[CHIP] ?? {};
  expect({ largest, chunks }).toEqual({ largest: free - 80, chunks: 2 });
  expect(fragmentation).toBeCloseTo(80 / free, 9);
  const first = regionHeaders(os)[CHIP]?.mh_First ?? 0;
  os.memory.raw.write32(first, first);
  expect(memoryOverview(system).regions[CHIP]?.largest).toBeNull();
  expect(memoryMap(system, { region: CHIP, cells: 100 })?.kinds).toHaveLength(100);
});

test('a block is shown as the struct that its allocator makes', () => {
  const system = booted();
  const { os, checks } = system;
  const structAt = (address = 0) =>
    inspect(system, { kind: 'block', address })?.sections?.at(-1)?.title;
  const from = (name: string) =>
    [...checks.mungwall.live.values()].find(({ allocator }) => allocator === name)?.address;
  CreateMsgPort(os);
  expect([
    structAt(from('CreateMsgPort')),
    structAt(from('MakeLibrary')),
    structAt(from('Lock')),
    structAt(AllocDosObject(os, DOS_OBJECT.FIB)),
    structAt(AllocDosObject(os, DOS_OBJECT.FILEHANDLE)),
    structAt(AllocDosObject(os, DOS_OBJECT.RDARGS)),
    structAt(AllocMem(os, 34, 0) as number),
  ]).toEqual([
    ...['MsgPort', 'Library', 'FileLock', 'FileInfoBlock', 'FileHandle', 'RDArgs'].map(
      (name) => `struct ${name}`,
    ),
    undefined,
  ]);
});

test('the list has the blocks from Allocate, and sorts and filters', () => {
  const system = booted();
  const { os } = system;
  const arena = AllocMem(os, 256, 0) as number;
  const header = new MemHeader(os.memory, arena);
  initialiseFreeList(header, arena + 32, arena + 256);
  Allocate(os, header, 60);
  const [outer, inner] = rowsOf(system, 'blocks');
  expect([outer?.size, inner?.size, inner?.allocator]).toEqual([256, 60, 'Allocate']);
  expect(inner?.subject && inspect(system, inner.subject)?.summary).toMatch(/^60 bytes/);
  expect(rowsOf(system, 'blocks', { filter: 'ALLOCATE' })).toEqual([inner]);
  const sizes = rowsOf(system, 'blocks').map(({ size }) => size);
  expect(
    rowsOf(system, 'blocks', { sort: { column: 'size', descending: true } }).map(
      ({ size }) => size,
    ),
  ).toEqual(sizes.sort((a, b) => b - a));
});

test('an address is typed in hexadecimal or as a symbol, with an offset', () => {
  const { call, ask, read, settle } = connectEngine();
  call('addBreakpoint', { kind: 'code', place: 'main' });
  call('open', programAt('assets/samples/leak-memory.hunk'));
  settle();
  const typed = ['f80000', '$F80000', '0xf80010-16', ' f7fff0 + $10', 'main+4'];
  expect(typed.map((text) => call('dataAddress', text))).toEqual([
    ...Array<number>(4).fill(0xf80000),
    read('code', {}).pc + 4,
  ]);
  expect(ask('dataAddress', 'nowhere').answer.kind).toBe('refused');
});
