import { Cell } from '../machine/checkpoint';
import type { Input } from './inputs';

export interface LoggedInput {
  readonly position: number;
  /** The time is needed too, because an idle CPU stays at one position while its clock goes on. */
  readonly time: number;
  readonly input: Input;
}

/**
 * Logs each input with the position at which it came. The log outlives a restore, so a machine that
 * has gone back is given the same input at the same instructions again.
 */
export class InputLog {
  private readonly entries: LoggedInput[] = [];
  /** This counts the entries that the machine has been given. */
  readonly delivered = new Cell(0);

  /** Returns infinity if there is nothing left to deliver. */
  get nextPosition(): number {
    return this.entries[this.delivered.value]?.position ?? Infinity;
  }

  /** Returns all that was typed since the last command was launched. */
  get text(): Uint8Array {
    const launch = this.entries.findLastIndex(({ input }) => input.kind === 'command');
    const parts = this.entries
      .slice(launch + 1)
      .flatMap(({ input }) => (input.kind === 'text' ? [input.bytes] : []));
    const text = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
    let end = 0;
    for (const part of parts) {
      text.set(part, end);
      end += part.length;
    }
    return text;
  }

  record(entry: LoggedInput): void {
    this.dropAfter(entry.position);
    this.entries.push(entry);
  }

  dropAfter(position: number): void {
    while ((this.entries.at(-1)?.position ?? 0) > position) this.entries.pop();
  }

  dropUndelivered(): void {
    this.entries.length = this.delivered.value;
  }

  takeDue(position: number): LoggedInput[] {
    const first = this.delivered.value;
    while (this.nextPosition <= position) this.delivered.value++;
    return this.entries.slice(first, this.delivered.value);
  }
}
