/** Drives the built `execscope dap` as an editor does. */
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { DebugClient } from '@vscode/debugadapter-testsupport';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { expect } from 'vitest';
import { test as base, COMMAND } from '../workspace';

export const SHELF = resolve('core/test/tools/debugger/shelf.elf');
export const SOURCE = resolve('core/test/tools/debugger/shelf.c');
/** This only ends a hang. */
const PATIENCE = 120_000;

/** Returns the number of the line of shelf.c that has this word as its comment. */
export function lineOf(word: string): number {
  const lines = readFileSync(SOURCE, 'utf8').split('\n');
  return lines.findIndex((line) => line.endsWith(`/* ${word} */`)) + 1;
}

type Halt = DebugProtocol.StoppedEvent['body'] & Partial<DebugProtocol.ExitedEvent['body']>;

export class Editor extends DebugClient {
  readonly adapter: ChildProcessWithoutNullStreams;
  readonly events: DebugProtocol.Event[] = [];
  /** The adapter writes here only about errors of its own. */
  stderr = '';
  threadId = 1;
  private seen = 0;

  constructor() {
    super(process.execPath, COMMAND, 'execscope');
    this.defaultTimeout = PATIENCE;
    this.adapter = spawn(process.execPath, [COMMAND, 'dap']);
    this.adapter.stderr.on('data', (data) => (this.stderr += String(data)));
    this.connect(this.adapter.stdout, this.adapter.stdin);
  }

  override emit(name: string, event: DebugProtocol.Event) {
    this.events.push(event);
    super.emit('any');
    return super.emit(name, event);
  }

  /** Launches shelf.elf unless told otherwise, and returns how it first halts. */
  async begin(launch: object = {}, configure?: () => Promise<unknown>) {
    await this.launch({ program: SHELF, ...launch });
    await configure?.();
    await this.configurationDoneRequest();
    return this.halt();
  }

  async beginAt(word: string, launch: object = {}) {
    return this.begin(launch, () => this.breakAt({ line: lineOf(word) }));
  }

  async breakAt(...breakpoints: DebugProtocol.SourceBreakpoint[]) {
    const { body } = await this.setBreakpointsRequest({ source: { path: SOURCE }, breakpoints });
    return body.breakpoints;
  }

  /** Waits for the next stop or exit. An exit has the reason `exited`. */
  async halt(): Promise<Halt> {
    for (;;) {
      const next = this.events[this.seen];
      if (!next) await once(this, 'any');
      else this.seen++;
      if (next?.event !== 'stopped' && next?.event !== 'exited') continue;
      const halt = { reason: 'exited', ...(next.body as Partial<Halt>) };
      this.threadId = halt.threadId ?? this.threadId;
      return halt;
    }
  }

  /** Sends a request that moves the program, and returns how and where it halts. */
  async move(command: string, args: object = {}) {
    await this.send(command, { threadId: this.threadId, ...args });
    const halt = await this.halt();
    return { ...halt, line: halt.reason === 'exited' ? undefined : (await this.place())?.line };
  }

  async frames(threadId = this.threadId) {
    return (await this.stackTraceRequest({ threadId })).body.stackFrames;
  }

  /** Returns the innermost frame that has a source. */
  async place() {
    return (await this.frames()).find(({ source }) => source);
  }

  async children(variablesReference = 0, page: object = {}) {
    return (await this.variablesRequest({ variablesReference, ...page })).body.variables;
  }

  async locals(frameId?: number) {
    const { body } = await this.scopesRequest({
      frameId: frameId ?? (await this.place())?.id ?? 0,
    });
    return body.scopes[0]?.variablesReference ?? 0;
  }

  async value(expression: string, context = 'watch') {
    const frameId = (await this.place())?.id;
    return (await this.evaluateRequest({ expression, frameId, context })).body;
  }

  async type(expression: string) {
    return (await this.evaluateRequest({ expression, context: 'repl' })).body.result;
  }

  bodies<Event extends DebugProtocol.Event>(name: string) {
    return this.events
      .filter(({ event }) => event === name)
      .map(({ body }) => body as Event['body']);
  }

  output(category: string) {
    return this.bodies<DebugProtocol.OutputEvent>('output')
      .flatMap((body) => (body.category === category ? body.output : []))
      .join('');
  }

  /** Closes the adapter's input, and returns its exit status. */
  async close() {
    const { adapter } = this;
    adapter.stdin.end();
    if (adapter.exitCode === null) await once(adapter, 'close');
    return adapter.exitCode;
  }
}

export const test = base.extend<{ editor: Editor }>({
  // It depends on the workspace, so that it has left that folder before the folder is removed.
  editor: async ({ work: _ }, use) => {
    const editor = new Editor();
    await use(editor);
    expect(await editor.close()).toBe(0);
    expect(editor.stderr).toBe('');
  },
});
