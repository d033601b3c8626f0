import { FormatError } from '../../formats/format-error';

/** Reads the string of a stab from left to right. */
export class Scanner {
  private position = 0;

  constructor(private readonly text: string) {}

  /** The pattern must have the flag `y`. */
  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.position;
    return pattern.test(this.text);
  }

  /** Takes the text that a pattern with the flag `y` matches here, if it does. */
  match(pattern: RegExp): string | undefined {
    const start = this.position;
    return this.sees(pattern)
      ? this.text.slice(start, (this.position = pattern.lastIndex))
      : undefined;
  }

  take(pattern: RegExp): string {
    const found = this.match(pattern);
    if (found === undefined) throw new FormatError('a stab is malformed');
    return found;
  }

  skip(text: string): boolean {
    const isThere = this.text.startsWith(text, this.position);
    if (isThere) this.position += text.length;
    return isThere;
  }

  /** Takes the text up to a character, and skips that. */
  until(end: string): string {
    const [start, at] = [this.position, this.text.indexOf(end, this.position)];
    if (at < 0) throw new FormatError('a stab is cut short');
    this.position = at + 1;
    return this.text.slice(start, at);
  }

  /** Takes a number and the character after it. One that starts with a zero is in octal. */
  integer(end: string): bigint | undefined {
    const [, sign, octal, decimal] =
      /^(-?)(?:0([0-7]{1,48})|(\d{1,40}))$/.exec(this.until(end)) ?? [];
    if (sign === undefined) return undefined;
    return BigInt(octal ? `0o${octal}` : (decimal ?? 0)) * (sign ? -1n : 1n);
  }

  /** Takes a name and the colon after it. A C++ name may have pairs of colons of its own. */
  name(): string {
    let name = this.until(':');
    while (this.skip(':')) name += `::${this.until(':')}`;
    return name;
  }
}
