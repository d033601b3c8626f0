/** `--snoop`. */
import { openSync } from 'node:fs';
import { printable } from '../checks/report-text';
import { Snoop } from '../inspect/calls/snoop';
import type { System } from '../session/system';
import { startErrorFrom, writeFully } from './host-files';

const STDERR = 2;

/** Where the call traces of one command go. It stays open until the process ends. */
export class SnoopFile {
  private descriptor: number | null = null;
  private snoop: Snoop | null = null;

  /** Without a path, it does nothing. */
  constructor(private readonly path: string | undefined) {}

  /** Traces a system that has yet to run, in place of the one before. */
  follow({ os, checks }: System, heading?: string): void {
    if (this.path === undefined) return;
    this.flush();
    this.write(heading === undefined ? '' : `# ${printable(heading)}\n`);
    this.snoop = new Snoop(os, checks, (text) => this.write(text));
  }

  /** At the end of a run: writes the calls that never got their result. */
  flush(): void {
    this.snoop?.flush();
  }

  private write(text: string): void {
    const { path = '-' } = this;
    try {
      this.descriptor ??= path === '-' ? STDERR : openSync(path, 'w');
      writeFully(this.descriptor, Buffer.from(text));
    } catch (error) {
      const isReaderGone = (error as NodeJS.ErrnoException).code === 'EPIPE';
      throw isReaderGone ? error : startErrorFrom(`cannot write ${path}`, error);
    }
  }
}
