import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { describe, expect } from 'vitest';
import { tool } from '../workspace';
import { type Editor, lineOf, SHELF, SOURCE, test } from './editor';

async function watch(editor: Editor, query: object, more: object = {}) {
  const info = (await editor.send('dataBreakpointInfo', query)).body as { dataId: string };
  const breakpoints = [{ dataId: info.dataId, ...more }];
  const { body } = await editor.setDataBreakpointsRequest({ breakpoints });
  expect(body.breakpoints).toMatchObject([{ verified: true }]);
}

describe('breakpoints', () => {
  test('stop at a line', async ({ editor }) => {
    await editor.hitBreakpoint({ program: SHELF }, { path: SOURCE, line: lineOf('link') });
    expect((await editor.frames()).map(({ name }) => name)).toEqual(['newItem', 'main', 'startup']);
    const { body } = await editor.stackTraceRequest({ threadId: 1, startFrame: 1, levels: 1 });
    expect(body).toMatchObject({ totalFrames: 3, stackFrames: [{ line: lineOf('first') }] });
  });

  test('say where they are, or why they are nowhere', async ({ editor }) => {
    await editor.begin({ stopOnEntry: true });
    const line = lineOf('sum');
    const bad = [
      { line: 9999 },
      { line, condition: '1 +' },
      { line, condition: 'absent' },
      { line, hitCondition: 'often' },
    ];
    expect(await editor.breakAt({ line: 1 }, ...bad)).toMatchObject([
      { verified: true, line: lineOf('allocate') - 1 },
      ...bad.map(() => ({ verified: false, reason: 'failed' })),
    ]);
  });

  test('stop when their condition holds', async ({ editor }) => {
    await editor.begin({}, () => editor.breakAt({ line: lineOf('square'), condition: 'i == 30' }));
    expect((await editor.value('squares[i - 1]')).result).toBe('841');
    expect(await editor.move('continue')).toMatchObject({ reason: 'exited' });
  });

  test('stop, and say why, where their condition cannot be evaluated', async ({ editor }) => {
    const breakpoint = { line: lineOf('square'), condition: '1 / i > 5' };
    const { description } = await editor.begin({}, () => editor.breakAt(breakpoint));
    expect(description).toMatch(/cannot be evaluated.*zero/i);
  });

  test('count their hits, and count none twice after going back', async ({ editor }) => {
    await editor.begin({}, () => editor.breakAt({ line: lineOf('square'), hitCondition: '% 4' }));
    const seen = [(await editor.value('i')).result];
    for (const move of ['continue', 'reverseContinue', 'continue', 'continue']) {
      await editor.move(move);
      seen.push((await editor.value('i')).result);
    }
    expect(seen).toEqual(['3', '7', '3', '7', '11']);
  });

  test('log a message and go on, also where a step has ended', async ({ editor }) => {
    const logged = { line: lineOf('name'), logMessage: 'weighs {weight}' };
    await editor.begin({}, () =>
      editor.breakAt({ line: lineOf('link'), hitCondition: '1' }, logged),
    );
    await editor.move('next');
    expect(await editor.move('continue')).toMatchObject({ reason: 'exited' });
    expect(editor.output('console')).toBe('weighs 3\nweighs 5\n');
  });

  test("stop in a function of the program's or of the OS", async ({ editor }) => {
    const breakpoints = [{ name: 'discard' }, { name: 'FreeMem' }, { name: 'absent' }];
    const halt = await editor.begin({}, async () => {
      const { body } = await editor.setFunctionBreakpointsRequest({ breakpoints });
      expect(body.breakpoints.map(({ verified }) => verified)).toEqual([true, true, false]);
    });
    expect(halt.reason).toBe('function breakpoint');
    expect((await editor.place())?.name).toBe('discard');
    expect((await editor.value('item->weight')).result).toBe('3');
    expect(await editor.move('continue')).toMatchObject({ line: lineOf('free') });
    expect((await editor.frames())[0]?.name).toContain('FreeMem');
  });

  test('are verified when their library loads', async ({ editor, work }) => {
    work.write('libs/leaky.library', readFileSync(tool('leaky-library')));
    const path = resolve('core/test/tools/leaky-library.c');
    const line = readFileSync(path, 'utf8')
      .split('\n')
      .findIndex((each) => /AllocVec/.test(each));
    const launch = { program: tool('borrower'), cwd: work.folder, assign: { LIBS: 'libs' } };
    const halt = await editor.begin({ ...launch, args: ['make'] }, async () => {
      const { body } = await editor.setBreakpointsRequest({ source: { path }, lines: [line + 1] });
      expect(body.breakpoints).toMatchObject([{ verified: false, reason: 'pending' }]);
    });
    expect(halt.reason).toBe('breakpoint');
    expect(editor.bodies('breakpoint')).toMatchObject([{ breakpoint: { verified: true } }]);
    expect((await editor.modulesRequest({})).body.modules).toMatchObject([
      { name: 'borrower.hunk' },
      { name: 'leaky.library' },
    ]);
  });

  test('stop at a write to a variable, forwards and back', async ({ editor }) => {
    await editor.beginAt('third');
    await watch(editor, { name: 'total', frameId: (await editor.place())?.id });
    expect(await editor.move('continue')).toMatchObject({ reason: 'data breakpoint' });
    expect((await editor.value('total')).result).toBe('5');
    expect(await editor.move('reverseContinue')).toMatchObject({
      reason: 'data breakpoint',
      line: lineOf('sum'),
    });
    expect((await editor.value('total')).result).toBe('0');
  });

  test('stop at a read of a field, and at its write before that', async ({ editor }) => {
    await editor.beginAt('third');
    await editor.breakAt();
    const { variablesReference } = await editor.value('*book');
    await watch(editor, { variablesReference, name: 'weight' }, { accessType: 'read' });
    expect(await editor.move('continue')).toMatchObject({ reason: 'data breakpoint' });
    const { memoryReference } = await editor.value('book->weight');
    await watch(editor, { name: memoryReference, asAddress: true, bytes: 4 });
    expect(await editor.move('reverseContinue')).toMatchObject({ line: lineOf('weigh') });
  });

  test('stop at an instruction', async ({ editor }) => {
    await editor.beginAt('link');
    await editor.breakAt();
    const instructionReference = (await editor.place())?.instructionPointerReference;
    await editor.send('setInstructionBreakpoints', { breakpoints: [{ instructionReference }] });
    expect(await editor.move('continue')).toMatchObject({
      reason: 'instruction breakpoint',
      line: lineOf('link'),
    });
  });
});

describe('steps', () => {
  test('go by line, forwards and back', async ({ editor }) => {
    await editor.beginAt('first');
    await editor.breakAt();
    const route = [
      ['next', lineOf('second')],
      ['next', lineOf('third')],
      ['stepBack', lineOf('second')],
      ['stepIn', lineOf('allocate') - 1],
      ['next', lineOf('allocate')],
      ['next', lineOf('link')],
      ['stepBack', lineOf('allocate')],
      ['stepOut', lineOf('second')],
      ['stepBack', lineOf('first')],
    ] as const;
    for (const [step, line] of route)
      expect(await editor.move(step), step).toMatchObject({ reason: 'step', line });
  });

  test('go by instruction, forwards and back', async ({ editor }) => {
    await editor.beginAt('sum');
    const pointer = async () => (await editor.place())?.instructionPointerReference ?? '';
    const memoryReference = await pointer();
    const { body } = await editor.disassembleRequest({ memoryReference, instructionCount: 2 });
    await editor.move('next', { granularity: 'instruction' });
    expect(await pointer()).toBe(body?.instructions[1]?.address);
    await editor.move('stepBack', { granularity: 'instruction' });
    expect(await pointer()).toBe(memoryReference);
  });

  test('go over a call by instruction', async ({ editor }) => {
    await editor.beginAt('second');
    for (let line: number | undefined; line !== lineOf('third');) {
      ({ line } = await editor.move('next', { granularity: 'instruction' }));
      expect([lineOf('second'), lineOf('third')]).toContain(line);
    }
  });

  test('restart a frame', async ({ editor }) => {
    await editor.beginAt('weigh');
    await editor.move('continue');
    const frameId = (await editor.place())?.id;
    expect(await editor.move('restartFrame', { frameId })).toMatchObject({
      line: lineOf('allocate') - 1,
    });
    expect((await editor.frames())[1]?.line).toBe(lineOf('second'));
  });
});

describe('findings', () => {
  const FAULTY = { args: ['fault'] };

  test('stop at a use after free, with the stacks that led to it', async ({ editor }) => {
    expect(await editor.begin(FAULTY)).toMatchObject({ reason: 'exception' });
    const frames = await editor.frames();
    expect(frames[0]).toMatchObject({ name: 'main', line: lineOf('stale') });
    const freed = frames.findIndex(({ name }) => name.startsWith('freed'));
    expect(frames[freed + 1]).toMatchObject({ name: 'discard', line: lineOf('free') });
    expect((await editor.value('book->next')).result).toContain('freed');

    const { body } = await editor.exceptionInfoRequest({ threadId: editor.threadId });
    expect(body.exceptionId).toBe('use-after-free');
    const traceOf = (label: string) =>
      body.details?.innerException?.find(({ typeName }) => typeName === label)?.stackTrace;
    expect(traceOf('freed')).toContain(`shelf.c:${lineOf('free')})`);
    expect(traceOf('allocated')).toContain(`shelf.c:${lineOf('allocate')})`);
    expect(await editor.move('continue')).toMatchObject({ reason: 'exited' });
    expect(editor.output('stderr').match(/^use-after-free/gm)).toHaveLength(1);
    const outputs = editor.bodies<DebugProtocol.OutputEvent>('output');
    expect(outputs.flatMap(({ line }) => line ?? [])).toEqual(
      ['stale', 'allocate', 'free'].map(lineOf),
    );
  });

  test('run back to the free, the allocation and the start', async ({ editor }) => {
    await editor.begin(FAULTY);
    expect(await editor.move('reverseContinue')).toMatchObject({ line: lineOf('free') });
    expect((await editor.value('item->name')).result).toContain('"lamp"');
    expect(await editor.move('reverseContinue')).toMatchObject({ line: lineOf('allocate') });
    expect(await editor.move('reverseContinue')).toMatchObject({ reason: 'entry' });
    expect(await editor.move('continue')).toMatchObject({
      reason: 'exception',
      line: lineOf('stale'),
    });
  });

  test('run back to a breakpoint rather than to the free', async ({ editor }) => {
    await editor.beginAt('sum', FAULTY);
    await editor.move('continue');
    expect(await editor.move('reverseContinue')).toMatchObject({
      reason: 'breakpoint',
      line: lineOf('sum'),
    });
  });

  test('lead to their moments from the console and from the stack', async ({ editor }) => {
    await editor.begin(FAULTY);
    const frameId = (await editor.frames()).find(({ name }) => name === 'newItem')?.id;
    expect(await editor.move('restartFrame', { frameId })).toMatchObject({
      line: lineOf('allocate'),
    });
    const type = (expression: string) => editor.move('evaluate', { expression, context: 'repl' });
    expect(await type('goto freed')).toMatchObject({ line: lineOf('free') });
    expect(await type('goto happened')).toMatchObject({ reason: 'exception' });
    expect(await type('lastwrite book->next')).toMatchObject({ line: lineOf('link') });
    await expect(editor.type('goto bed')).rejects.toThrow('happened, ');
  });

  test('stop though a step or a breakpoint has led to the very instruction', async ({ editor }) => {
    await editor.begin(FAULTY);
    await editor.move('stepBack', { granularity: 'instruction' });
    await editor.move('stepIn', { granularity: 'instruction' });
    expect(await editor.move('continue')).toMatchObject({ reason: 'exception' });
  });

  test.for([
    { filters: [] },
    { filters: [], filterOptions: [{ filterId: 'faults', condition: '!use-after-free' }] },
  ])('do not stop with %j', async (filters, { editor }) => {
    const halt = await editor.begin(FAULTY, () => editor.setExceptionBreakpointsRequest(filters));
    expect(halt.reason).toBe('exited');
  });

  test('show a leak at its line as the program exits', async ({ editor }) => {
    expect(await editor.begin({ args: ['leak'] })).toMatchObject({ exitCode: 7 });
    const outputs = editor.bodies<DebugProtocol.OutputEvent>('output');
    expect(outputs.find(({ output }) => output.startsWith('memory-leak'))).toMatchObject({
      source: { path: SOURCE },
      line: lineOf('allocate'),
    });
  });

  test('stop at a leak if asked, and run back to its allocation', async ({ editor }) => {
    const filters = ['leaks'];
    await editor.begin({ args: ['leak'] }, () =>
      editor.setExceptionBreakpointsRequest({ filters }),
    );
    expect((await editor.place())?.line).toBe(lineOf('allocate'));
    await editor.move('reverseContinue');
    expect((await editor.value('weight')).result).toBe('5');
    expect(await editor.move('continue')).toMatchObject({ reason: 'exception' });
    expect(await editor.move('continue')).toMatchObject({ exitCode: 7 });
  });

  test('stop at the instruction that crashes, with its variables', async ({ editor }) => {
    expect((await editor.begin({ args: ['crash'] })).text).toMatch(/^crash/);
    expect((await editor.place())?.line).toBe(lineOf('crash'));
    expect((await editor.value('book->weight')).result).toBe('5');
    expect(await editor.move('continue')).toMatchObject({ exitCode: 124 });
  });

  test('stop at a deadlock, which ends the run again after going back', async ({ editor }) => {
    const { text } = await editor.begin({ program: resolve('assets/samples/deadlock.hunk') });
    expect(text).toMatch(/^deadlock/);
    expect((await editor.place())?.source?.name).toBe('deadlock.c');
    await editor.move('stepBack');
    await editor.setExceptionBreakpointsRequest({ filters: [] });
    expect(await editor.move('continue')).toMatchObject({ exitCode: 124 });
  });
});
