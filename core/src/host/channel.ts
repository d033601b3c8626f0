/**
 * Writes to standard output, standard error and the like. A write neither throws nor waits for a
 * reader, since a command that is stuck in one can answer no signal and can save no report.
 */
import {
  closeSync,
  constants,
  fstatSync,
  openSync,
  type Stats,
  statSync,
  writeSync,
} from 'node:fs';
import { isatty } from 'node:tty';
import { printable } from '../checks/report/report-text';

/** Once the command has been told to end, a reader gets this many milliseconds to take more. */
const FINAL_FLUSH_TIMEOUT = 1000;
const LONGEST_PAUSE = 20;

export class Channel {
  /** This says why the channel takes no more data. Later writes are dropped. */
  failure: NodeJS.ErrnoException | null = null;
  private descriptor: number | null = null;
  private readonly backlog: Uint8Array[] = [];
  private lastProgress = 0;

  /** `open` is called at the first write, and returns null if that must be tried again later. */
  constructor(private readonly open: () => number | null) {}

  /** A file is emptied at the first write. A named pipe may get its reader later. */
  static toFile(path: string): Channel {
    const { O_WRONLY, O_CREAT, O_TRUNC, O_NONBLOCK } = constants;
    return new Channel(() => {
      try {
        return openSync(path, O_WRONLY | O_CREAT | O_TRUNC | O_NONBLOCK);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code === 'ENXIO' && statSync(path).isFIFO())
          return null;
        throw error;
      }
    });
  }

  /** While this is true, the writer should await `drain`, so that a slow reader fills no queue. */
  get hasBacklog(): boolean {
    return this.backlog.length > 0;
  }

  /** Says whether the reader has gone, as `head` does, which is no error of the command's. */
  get isClosedByReader(): boolean {
    return this.failure?.code === 'EPIPE' || this.failure?.code === 'ECONNRESET';
  }

  write(data: Uint8Array | string): void {
    if (this.failure) return;
    const bytes = typeof data === 'string' ? Buffer.from(data) : data;
    const rest = this.hasBacklog ? bytes : this.send(bytes);
    // The bytes may be a view of guest memory, so they are copied.
    if (rest) this.backlog.push(new Uint8Array(rest));
  }

  /** Returns when all has been written, when the channel has failed, or when `signal` aborts. */
  async drain(signal?: AbortSignal): Promise<void> {
    await this.sendBacklog(() => signal?.aborted ?? false);
  }

  /**
   * Drains the channel. After an abort it goes on while the reader makes progress, and then fails.
   */
  async finish(signal: AbortSignal): Promise<void> {
    await this.sendBacklog(
      () => signal.aborted && Date.now() - this.lastProgress > FINAL_FLUSH_TIMEOUT,
    );
    if (this.hasBacklog) this.fail(new Error('nothing reads it'));
  }

  private async sendBacklog(givesUp: () => boolean): Promise<void> {
    const { backlog } = this;
    this.lastProgress = Date.now();
    for (let next = backlog[0]; next; next = backlog[0]) {
      const rest = this.send(next);
      if (!rest) {
        backlog.shift();
        continue;
      }
      backlog[0] = rest;
      if (rest.length < next.length) this.lastProgress = Date.now();
      if (givesUp()) return;
      const pause = Math.min(Date.now() - this.lastProgress, LONGEST_PAUSE);
      await new Promise((resolve) => setTimeout(resolve, pause));
    }
  }

  /** Writes what it can without blocking, and returns the rest, or null. */
  private send(bytes: Uint8Array): Uint8Array | null {
    let done = 0;
    try {
      const descriptor = (this.descriptor ??= this.open());
      if (descriptor === null) return bytes;
      while (done < bytes.length) done += writeSync(descriptor, bytes, done);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EAGAIN') return bytes.subarray(done);
      this.fail(error as Error);
    }
    return null;
  }

  private fail(error: Error): void {
    this.failure = error;
    this.backlog.length = 0;
  }
}

export const [STDIN, STDOUT, STDERR] = [0, 1, 2];

function isPipe(file: Stats): boolean {
  return file.isFIFO() || file.isSocket();
}

function standardChannel(descriptor: number, stream: 'stdout' | 'stderr'): Channel {
  return new Channel(() => {
    // Node makes a pipe non-blocking as it makes the stream, and has no other way to ask for that.
    if (process.platform !== 'win32' && isPipe(fstatSync(descriptor))) return process[stream].fd;
    return descriptor;
  });
}

export const standardOutput = standardChannel(STDOUT, 'stdout');
export const standardError = standardChannel(STDERR, 'stderr');

/** Node restores a terminal's settings as it exits, and aborts if that terminal has hung up. */
export function closeHungUpTerminals(): void {
  if (process.platform === 'win32') return;
  for (const descriptor of [STDIN, STDOUT, STDERR])
    if (fstatSync(descriptor).isCharacterDevice() && !isatty(descriptor)) closeSync(descriptor);
}

export function warn(message: string): void {
  standardError.write(`execscope: ${printable(message)}\n`);
}
