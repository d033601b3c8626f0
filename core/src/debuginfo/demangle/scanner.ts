import { FormatError } from '../../formats/format-error';

const MAX_DEPTH = 128;

/** Reads a mangled name from left to right. Each method throws a FormatError if it does not fit. */
export class Scanner {
  private position = 0;
  private depth = 0;

  constructor(private readonly text: string) {}

  get isAtEnd(): boolean {
    return this.position >= this.text.length;
  }

  peek(length = 1): string {
    return this.text.slice(this.position, this.position + length);
  }

  take(length = 1): string {
    const taken = this.peek(length);
    if (taken.length < length) this.fail();
    this.position += length;
    return taken;
  }

  accept(expected: string): boolean {
    const isThere = this.text.startsWith(expected, this.position);
    if (isThere) this.position += expected.length;
    return isThere;
  }

  expect(expected: string): void {
    if (!this.accept(expected)) this.fail();
  }

  /** Takes the characters that match, which may be none. */
  takeWhile(character: RegExp): string {
    const start = this.position;
    while (character.test(this.peek())) this.position++;
    return this.text.slice(start, this.position);
  }

  number(): number {
    return Number(this.takeWhile(/\d/) || this.fail());
  }

  /** Reads an identifier after its length. */
  identifier(): string {
    return this.take(this.number()) || this.fail();
  }

  /** Reads items up to `end`, and takes that too. */
  listUntil<T>(end: string, read: () => T): T[] {
    const items: T[] = [];
    while (!this.accept(end)) items.push(read());
    return items;
  }

  /** Runs a rule that may recur. A name comes from a file, and must not overflow the stack. */
  descend<T>(read: () => T): T {
    if (++this.depth > MAX_DEPTH) this.fail();
    const result = read();
    this.depth--;
    return result;
  }

  fail(): never {
    throw new FormatError('it is no mangled name');
  }
}
