/** Manages the engine's process, and the tokens by which the page names files to it. */
import { randomUUID } from 'node:crypto';
import { basename, join } from 'node:path';
import { StartError } from '@execscope/core/desktop';
import type { Grant } from '@execscope/core/protocol';
import { MessageChannelMain, type MessagePortMain, utilityProcess } from 'electron';
import type { GrantMessage } from '../channels';

export class Engines {
  private current: Electron.UtilityProcess | null = null;
  private readonly paths = new Map<string, string>();
  /** These resolvers are keyed by the id of a message that the engine has yet to answer. */
  private readonly waiting = new Map<number, () => void>();
  private lastId = 0;

  constructor(private readonly onDied: () => void) {}

  /** Starts an engine in place of the one before. Returns the page's end of a port to it. */
  start(): MessagePortMain {
    this.stop();
    this.current = utilityProcess.fork(join(__dirname, 'engine.cjs'), [], {
      serviceName: 'Execscope engine',
    });
    this.current.on('message', (id: number) => this.release(id));
    this.current.on('exit', () => {
      this.forget();
      this.onDied();
    });
    const { port1, port2 } = new MessageChannelMain();
    void this.send([...this.paths], [port1]);
    return port2;
  }

  stop(): void {
    this.current?.removeAllListeners('exit').kill();
    this.forget();
  }

  /** The page gets the token only when the engine has it, as the two use different ports. */
  async grant(path: string): Promise<Grant> {
    const token = randomUUID();
    this.paths.set(token, path);
    await this.send([[token, path]], []);
    return { token, path, name: basename(path) || path };
  }

  pathOf(token: string): string {
    const path = this.paths.get(token);
    if (path === undefined) throw new StartError('That file was not chosen by the user');
    return path;
  }

  isGranted(path: string): boolean {
    return [...this.paths.values()].includes(path);
  }

  private send(grants: GrantMessage['grants'], ports: MessagePortMain[]): Promise<void> {
    const { current } = this;
    if (!current) return Promise.resolve();
    const id = ++this.lastId;
    current.postMessage({ id, grants } satisfies GrantMessage, ports);
    return new Promise((resolve) => this.waiting.set(id, resolve));
  }

  private release(id: number): void {
    this.waiting.get(id)?.();
    this.waiting.delete(id);
  }

  /** Nothing is lost, since the next engine is sent all grants when it starts. */
  private forget(): void {
    this.current = null;
    for (const id of this.waiting.keys()) this.release(id);
  }
}
