/** Implements `--snoop`. */
import { printable } from '../checks/report/report-text';
import { MIB } from '../machine/configuration';
import { Snoop } from '../record/calls/snoop';
import type { System } from '../session/system';

/** The init of an added module may make calls without end. */
const MAX_HELD = 16 * MIB;

/** Collects the call traces of all the runs of one command. */
export class SnoopFile {
  private snoop: Snoop | null = null;
  /** The trace of the boot is held here until it is known that the program can start. */
  private held: string | null;

  /** With `waitsForStart`, nothing is written before `start` is called. */
  constructor(
    private readonly write: (text: string) => void,
    waitsForStart: boolean,
  ) {
    this.held = waitsForStart ? '' : null;
  }

  /** Traces a system that has yet to run, in place of the one before. */
  follow({ os, recording }: System, heading?: string): void {
    this.flush();
    if (heading !== undefined) this.append(`# ${printable(heading)}\n`);
    this.snoop = new Snoop(os, recording, (text) => this.append(text));
  }

  start(): void {
    const { held } = this;
    this.held = null;
    if (held !== null)
      this.write(held.length < MAX_HELD ? held : `${held}# the rest of the boot is left out\n`);
  }

  /** Writes the calls that never got their result. It is called at the end of a run. */
  flush(): void {
    this.snoop?.flush();
  }

  private append(text: string): void {
    if (this.held === null) this.write(text);
    else if (this.held.length < MAX_HELD) this.held += text;
  }
}
