import { expect, test } from 'vitest';
import { counted, debugLines, HUNK, hunkHeader, longs } from '../../test/hunk-writer';
import { parseHunkFile } from '../formats/hunk';
import { debugInfoOf } from './debug-info';

const hunk = (...blocks: Buffer[]) =>
  Buffer.concat([longs(HUNK.CODE), counted(Buffer.alloc(16)), ...blocks, longs(HUNK.END)]);
const symbol = (name: string, offset: number) =>
  Buffer.concat([longs(HUNK.SYMBOL), counted(name), longs(offset, 0)]);
const program = () =>
  parseHunkFile(
    Buffer.concat([
      hunkHeader(4, 4),
      hunk(symbol('_step', 4), debugLines('src/a.c', 0, [3, 4, 3, 6, 9, 8, 3, 12])),
      hunk(symbol('@step', 0), debugLines('src/a.c', 0, [7, 0]), debugLines('b.c', 0, [5, 8])),
    ]),
  );

test('an offset gives its symbol, and the symbol reaches to the next or to the end', () => {
  const info = debugInfoOf(program());
  expect([3, 4, 15].map((at) => info.symbolAt(0, at)?.name)).toEqual([undefined, '_step', '_step']);
  expect([3, 4].map((at) => info.nextSymbolOffset(0, at))).toEqual([4, 16]);
});

test("a name is found in every segment, without the compiler's prefix", () => {
  expect(debugInfoOf(program()).findSymbol('step')).toEqual([
    { segment: 0, offset: 4 },
    { segment: 1, offset: 0 },
  ]);
});

test('a line gives the start of each run of its code, or else the next line that has code', () => {
  const info = debugInfoOf(program());
  expect(info.findLine('A.C', 3).map(({ offset }) => offset)).toEqual([4, 12]);
  expect(info.findLine('src\\a.c', 4)).toEqual([{ segment: 1, offset: 0, line: 7 }]);
  expect([info.findLine('a.c', 10), info.findLine('rc/a.c', 3)]).toEqual([[], []]);
  expect(info.sourceFiles()).toEqual(['src/a.c', 'b.c']);
});

test('lines are decoded when they are first asked for, and once for each file', () => {
  const file = program();
  const { blocks } = file.debugData.format === 'hunk' ? file.debugData : expect.unreachable();
  const block = blocks[0]?.bytes ?? expect.unreachable();
  const setFileName = (name: string) => block.set(Buffer.from(name), 12);
  debugInfoOf(file).findSymbol('step');
  setFileName('new');
  expect(debugInfoOf(file).lineAt(0, 4)?.file).toBe('new/a.c');
  setFileName('not');
  expect(debugInfoOf(file).lineAt(0, 4)?.file).toBe('new/a.c');
});
