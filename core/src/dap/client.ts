/** Stands for the editor at the other end: how it counts lines and names files, and what it is told. */
import { fileURLToPath, pathToFileURL } from 'node:url';
import { Event } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { printable } from '../checks/report/report-text';
import { Refusal } from '../session/refusal';

export interface Conventions {
  readonly linesStartAt1?: boolean;
  readonly columnsStartAt1?: boolean;
  readonly pathFormat?: string;
}

interface EventBodies {
  initialized: undefined;
  stopped: DebugProtocol.StoppedEvent['body'];
  continued: DebugProtocol.ContinuedEvent['body'];
  exited: DebugProtocol.ExitedEvent['body'];
  terminated: undefined;
  thread: DebugProtocol.ThreadEvent['body'];
  module: DebugProtocol.ModuleEvent['body'];
  breakpoint: DebugProtocol.BreakpointEvent['body'];
  output: DebugProtocol.OutputEvent['body'];
}

type Output = EventBodies['output'];

export class Client {
  /** This is null until the client has sent `initialize`. */
  conventions: Conventions | null = null;
  /** Events wait here, so that none overtakes the response to the request that caused it. */
  private waiting: Event[] = [];

  constructor(private readonly sendEvent: (event: Event) => void) {}

  get firstColumn(): number {
    return this.conventions?.columnsStartAt1 === false ? 0 : 1;
  }

  lineToClient(line: number): number {
    return this.conventions?.linesStartAt1 === false ? line - 1 : line;
  }

  lineFromClient(line: number): number {
    return this.conventions?.linesStartAt1 === false ? line + 1 : line;
  }

  pathToClient(path: string): string {
    return this.conventions?.pathFormat === 'uri' ? pathToFileURL(path).href : path;
  }

  pathFromClient(path: string): string {
    try {
      return path.startsWith('file:') ? fileURLToPath(path) : path;
    } catch {
      throw new Refusal(`${path} is not the address of a local file`);
    }
  }

  emit<Name extends keyof EventBodies>(name: Name, body: EventBodies[Name]): void {
    this.waiting.push(new Event(name, body));
  }

  /** Adds text to the editor's console. A program may write a byte at a time, so pieces are joined. */
  write(category: Output['category'], output: string): void {
    const last = this.waiting.at(-1) as { event: string; body: Output } | undefined;
    if (last?.event === 'output' && last.body.category === category && !last.body.source)
      last.body.output += output;
    else if (output) this.emit('output', { category, output });
  }

  /** Writes one line of the adapter's own. */
  readonly tell = (message: string): void => {
    this.write('console', `execscope: ${printable(message)}\n`);
  };

  flush(): void {
    const { waiting } = this;
    this.waiting = [];
    for (const event of waiting) this.sendEvent(event);
  }
}
