import { resolve } from 'node:path';
import { expect } from 'vitest';
import { lineOf, test } from './editor';

test('a struct is read through a pointer', async ({ editor }) => {
  await editor.beginAt('third');
  const book = (await editor.children(await editor.locals())).find(({ name }) => name === 'book');
  expect(book).toMatchObject({ type: 'struct Item *', evaluateName: 'book' });
  expect(book?.value).toContain(`shelf.c:${lineOf('allocate')}`);
  const [next, name, weight] = await editor.children(book?.variablesReference);
  expect(name?.value).toContain('"book"');
  expect(weight).toMatchObject({ name: 'weight', value: '5', variablesReference: 0 });
  expect((await editor.children(next?.variablesReference))[2]?.value).toBe('3');
  expect((await editor.value(weight?.evaluateName ?? '', 'hover')).result).toBe('5');
});

test('an array comes in pages, or whole', async ({ editor }) => {
  await editor.beginAt('sum');
  const { variablesReference, indexedVariables } = await editor.value('squares');
  expect(indexedVariables).toBe(2500);
  const page = { filter: 'indexed', start: 2498, count: 10 };
  expect(await editor.children(variablesReference, page)).toMatchObject([
    { name: '[2498]', value: String(2498 ** 2) },
    { name: '[2499]', value: String(2499 ** 2) },
  ]);
  expect(await editor.children(variablesReference, { filter: 'named' })).toEqual([]);
  expect(await editor.children(variablesReference)).toHaveLength(2500);
  const [hex] = await editor.children(variablesReference, { start: 16, format: { hex: true } });
  expect(hex?.value).toMatch(/^(\$|0x)0*100$/);
});

test('references from an earlier stop are refused', async ({ editor }) => {
  await editor.beginAt('second');
  const [frameId = 0, locals] = [(await editor.place())?.id, await editor.locals()];
  await editor.move('next');
  await editor.locals();
  await expect(editor.scopesRequest({ frameId })).rejects.toThrow('earlier stop');
  await expect(editor.children(locals)).rejects.toThrow('earlier stop');
});

test("the console takes expressions and the monitor's commands, and a hover only the first", async ({
  editor,
}) => {
  await editor.beginAt('third');
  expect(await editor.type('book->weight * 2')).toBe('10');
  expect(await editor.type('print lamp->weight')).toBe('3');
  expect(await editor.type('liblist')).toContain('dos.library');
  expect(await editor.type('help')).toMatch(/lastwrite.*liblist/s);
  await expect(editor.value('liblist', 'hover')).rejects.toThrow('liblist');
});

test('a command that runs the machine makes a new stop, and is refused in the past', async ({
  editor,
}) => {
  await editor.beginAt('third');
  expect(
    await editor.move('evaluate', { expression: 'avail flush', context: 'repl' }),
  ).toMatchObject({
    reason: 'pause',
  });
  await editor.move('stepBack');
  await expect(editor.type('avail flush')).rejects.toThrow('already gone further');
});

test('memory is read up to its end', async ({ editor }) => {
  await editor.beginAt('sum', { chip: '512K' });
  const read = async (memoryReference = '', offset: number, count: number) =>
    (await editor.send('readMemory', { memoryReference, offset, count })).body as unknown;
  const data = Buffer.from([0, 0, 0, 9, 0, 0, 0, 16]).toString('base64');
  expect(await read((await editor.value('squares')).memoryReference, 12, 8)).toMatchObject({
    data,
  });
  expect(await read('0x80000', -3, 10)).toMatchObject({
    address: '0x0007FFFD',
    unreadableBytes: 7,
  });
  expect(await read('0xFFFFFFFF', 0, 2)).toMatchObject({ data: '', unreadableBytes: 2 });
});

test('disassembly has exactly the instructions that were asked for', async ({ editor }) => {
  await editor.beginAt('sum');
  const pc = (await editor.place())?.instructionPointerReference ?? '';
  const around = async (memoryReference: string) => {
    const query = { memoryReference, instructionOffset: -400, instructionCount: 800 };
    const { instructions = [] } = (await editor.disassembleRequest(query)).body ?? {};
    expect(instructions).toHaveLength(800);
    return instructions;
  };
  const instructions = await around(pc);
  expect(instructions[400]).toMatchObject({ address: pc, line: lineOf('sum') });
  const addresses = instructions.map(({ address }) => Number(address));
  expect(addresses).toEqual([...new Set(addresses)].sort((a, b) => a - b));
  expect(instructions.map(({ symbol }) => symbol)).toContain('newItem');
  expect((await around('0'))[0]).toMatchObject({ presentationHint: 'invalid' });
});

test('inlined calls are frames', async ({ editor }) => {
  await editor.begin({ program: resolve('core/test/elf/inlined-dwarf5.elf'), stopOnEntry: true });
  for (let frames = await editor.frames(); frames[0]?.canRestart !== false;) {
    await editor.move('stepIn');
    frames = await editor.frames();
  }
  const [inner, outer] = await editor.frames();
  expect(inner?.instructionPointerReference).toBe(outer?.instructionPointerReference);
  expect(inner?.name).not.toBe(outer?.name);
});
