import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { describe, expect } from 'vitest';
import { tool } from '../workspace';
import { lineOf, SHELF, SOURCE, test } from './editor';

describe('launching', () => {
  test('runs to the end, with the output and the exit status', async ({ editor }) => {
    expect(await editor.begin()).toEqual({ reason: 'exited', exitCode: 7 });
    expect(editor.output('stdout')).toBe('stocked\ntotal 5\n');
    await expect.poll(() => editor.events.at(-1)?.event).toBe('terminated');
    await expect(editor.continueRequest({ threadId: 1 })).rejects.toThrow('has ended');
  });

  test('stops at main on entry', async ({ editor }) => {
    expect(await editor.begin({ stopOnEntry: true })).toMatchObject({ reason: 'entry' });
    expect(await editor.place()).toMatchObject({ name: 'main', source: { path: SOURCE } });
    expect(await editor.move('continue')).toMatchObject({ exitCode: 7 });
  });

  test('takes its configuration before the launch too', async ({ editor }) => {
    await editor.initializeRequest();
    const [early] = await editor.breakAt({ line: lineOf('sum') });
    expect(early).toMatchObject({ verified: false, reason: 'pending' });
    await editor.configurationDoneRequest();
    await editor.send('launch', { program: SHELF });
    expect(await editor.halt()).toMatchObject({ hitBreakpointIds: [early?.id] });
    expect(editor.bodies('breakpoint')[0]).toMatchObject({
      breakpoint: { id: early?.id, verified: true },
    });
  });

  test('counts lines from zero and names files by URI for a client that does', async ({
    editor,
  }) => {
    const conventions = { linesStartAt1: false, columnsStartAt1: false, pathFormat: 'uri' };
    await editor.initializeRequest({ adapterID: 'execscope', ...conventions });
    await editor.send('launch', { program: SHELF });
    const [source, line] = [{ path: pathToFileURL(SOURCE).href }, lineOf('sum') - 1];
    await editor.setBreakpointsRequest({ source, breakpoints: [{ line }] });
    await editor.configurationDoneRequest();
    await editor.halt();
    expect(await editor.place()).toMatchObject({ source, line, column: 0 });
    expect((await editor.value('total')).result).toBe('0');
  });

  test.for([
    [{ program: 'missing' }, 'missing: no such file'],
    [{ program: SOURCE }, 'shelf.c'],
    [{ program: undefined }, '"program" is not valid'],
    [{ cwd: 'nowhere' }, 'nowhere: no such file'],
    [{ cpu: '8086' }, '"cpu" is not valid. Allowed choices are 68000'],
    [{ stack: 4 }, 'at least 1K'],
    [{ env: true }, '"env" is not valid'],
    [{ json: SHELF }, 'it is the program'],
  ] as const)('refuses %j, and can launch afterwards', async ([bad, message], { editor }) => {
    await expect(editor.launch({ program: SHELF, ...bad })).rejects.toThrow(message);
    await editor.send('launch', { program: SHELF });
    await editor.configurationDoneRequest();
    expect(await editor.halt()).toMatchObject({ exitCode: 7 });
  });

  test("writes the command's report and call trace, whatever was replayed", async ({
    editor,
    work,
  }) => {
    const options = ['--cpu', '68000', '--error-exitcode', '9', '--json', 'run.json'];
    const { status } = work.execscope(['run', ...options, '--snoop', 'run.txt', SHELF, 'leak']);
    const launch = { cwd: work.folder, args: ['leak'], cpu: 68000, 'error-exitcode': 9 };
    await editor.beginAt('last', { ...launch, json: 'dap.json', snoop: 'dap.txt', cup: 1 });
    await editor.breakAt();
    await editor.move('reverseContinue');
    expect(await editor.move('continue')).toMatchObject({ exitCode: 9 });
    expect(status).toBe(9);
    const findingsIn = (name: string) =>
      (JSON.parse(work.read(name)) as { findings: unknown[] }).findings;
    expect(findingsIn('dap.json')).toEqual(findingsIn('run.json'));
    const allocations = (name: string) => work.read(name).match(/.*(Alloc|Free)Mem.*/g);
    expect(allocations('dap.txt')).toEqual(allocations('run.txt'));
    expect(editor.output('stdout')).toBe('stocked\ntotal 5\n');
    expect(editor.output('console')).toContain('"cup" is no launch option');
  });

  test.for([true, false])('with noDebug %s', async (noDebug, { editor, work }) => {
    await editor.begin({ program: tool('stubborn'), cwd: work.folder, noDebug });
    expect(existsSync(work.path('notes'))).toBe(noDebug);
    expect(editor.output('console').includes('Work:notes: written only in memory')).toBe(!noDebug);
  });

  test('stops at nothing without debugging', async ({ editor }) => {
    const launch = { noDebug: true, stopOnEntry: true, args: ['fault'] };
    expect(await editor.beginAt('sum', launch)).toMatchObject({ reason: 'exited' });
    expect(editor.output('stderr')).toContain('use-after-free');
  });

  test.for([{ timeout: 0.2 }, { maxInstructions: 1e6 }])(
    'ends at %j',
    async (limit, { editor }) => {
      expect(await editor.begin({ args: ['spin'], ...limit })).toMatchObject({ exitCode: 124 });
      expect(editor.output('stderr')).toContain('was stopped before its end');
    },
  );
});

describe('sources', () => {
  test('are found through a map, where a namesake is nearer', async ({ editor, work }) => {
    work.write('inlined.c', 'another file');
    const path = work.path(work.write('moved/inlined.c', readFileSync('core/test/elf/inlined.c')));
    const program = work.write('inlined', readFileSync('core/test/elf/inlined-dwarf5.elf'));
    const sourceMap = { 'core/test/elf': 'moved' };
    await editor.begin({ program, cwd: work.folder, sourceMap, stopOnEntry: true });
    expect((await editor.place())?.source?.path).toBe(path);
    const wrong = { source: { path: work.path('inlined.c') }, lines: [1] };
    expect((await editor.setBreakpointsRequest(wrong)).body.breakpoints).toMatchObject([
      { verified: false },
    ]);
  });

  test('are learnt from a breakpoint', async ({ editor, work }) => {
    await editor.beginAt('sum', {
      program: work.write('a', readFileSync(SHELF)),
      cwd: work.folder,
    });
    expect((await editor.place())?.source?.path).toBe(SOURCE);
  });
});

describe('a running program', () => {
  test('is paused in its loop, and terminated', async ({ editor }) => {
    await editor.beginAt('spin', { args: ['spin'] });
    await editor.breakAt();
    await editor.continueRequest({ threadId: 1 });
    await expect(editor.frames()).rejects.toThrow('is not stopped');
    expect(await editor.move('pause')).toMatchObject({ reason: 'pause', line: lineOf('spin') });
    expect(await editor.move('stepBack')).toMatchObject({ reason: 'step' });
    expect(await editor.move('terminate')).toMatchObject({ exitCode: 124 });
  });

  test('does not outlive the end of the input', async ({ editor }) => {
    await editor.beginAt('choose', { args: ['spin'] });
    await editor.continueRequest({ threadId: 1 });
    expect(await editor.close()).toBe(0);
  });

  test('reads what is typed in the console, even after going back', async ({ editor }) => {
    await editor.beginAt('choose', { args: ['echo'] });
    await editor.move('stepBack');
    await editor.type('input early');
    await editor.breakAt();
    await editor.continueRequest({ threadId: 1 });
    await expect.poll(() => editor.output('console')).toContain('waits for input');
    await editor.type('help me');
    await editor.type('endinput');
    await editor.halt();
    // The argument line is the first line of a program's input.
    expect(editor.output('stdout')).toBe('stocked\ngot echo\ngot early\ngot help me\ntotal 5\n');
  });

  test('reads a file as its input', async ({ editor, work }) => {
    await editor.begin({ args: ['echo'], stdin: work.path(work.write('in', 'a\nb\n')) });
    expect(editor.output('stdout')).toContain('got a\ngot b\n');
  });

  test('has a thread for each task', async ({ editor }) => {
    await editor.beginAt('sleep', { args: ['task'] });
    const { threads } = (await editor.threadsRequest()).body;
    expect(threads.find(({ id }) => id === editor.threadId)?.name).toBe('worker');
    expect((await editor.value('own')).result).toBe('42');
    const main = (await editor.frames(1)).find(({ name }) => name === 'main');
    const inMain = await editor.evaluateRequest({ expression: 'book->weight', frameId: main?.id });
    expect(inMain.body.result).toBe('5');
    const worker = editor.threadId;
    await editor.breakAt({ line: lineOf('last') });
    expect(await editor.move('continue')).toMatchObject({ threadId: 1 });
    expect(editor.bodies<DebugProtocol.ThreadEvent>('thread')).toContainEqual({
      reason: 'exited',
      threadId: worker,
    });
    await expect(editor.frames(worker)).rejects.toThrow('no thread');
  });
});

describe('a program with a window', () => {
  const program = tool('desktop/panel');

  test('is left as by the command', async ({ editor }) => {
    expect(await editor.begin({ program })).toMatchObject({ exitCode: 0 });
  });

  test('goes on with its events after going back', async ({ editor, work }) => {
    const events = work.write('events', 'click id 5\nclick id 2\nscreenshot a.png\n');
    expect(await editor.begin({ program, events, cwd: work.folder })).toMatchObject({
      reason: 'exception',
    });
    expect((await editor.place())?.source?.path).toBe(resolve('core/test/tools/desktop/panel.c'));
    await editor.move('reverseContinue');
    expect(await editor.move('continue')).toMatchObject({ reason: 'exception' });
    expect(await editor.move('continue')).toMatchObject({ exitCode: 0 });
    expect(editor.output('stdout').match(/gadget \d/g)).toEqual(['gadget 5', 'gadget 2']);
    expect(work.read('a.png')).toContain('PNG');
  });
});
