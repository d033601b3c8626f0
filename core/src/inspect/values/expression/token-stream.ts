import { ValueError } from '../value';
import { type Token, tokensOf } from './tokens';

/** This bounds the host's stack, however deeply an expression nests. */
const MAX_DEPTH = 200;

export class TokenStream {
  private readonly tokens: readonly Token[];
  private index = 0;
  private depth = 0;

  constructor(private readonly source: string) {
    this.tokens = tokensOf(source);
  }

  peek(ahead = 0): Token {
    const column = this.source.length + 1;
    return this.tokens[this.index + ahead] ?? { kind: 'end', text: '', column };
  }

  next(): Token {
    const token = this.peek();
    this.index++;
    return token;
  }

  /** Takes the next token if it has this text. */
  accept(text: string): boolean {
    if (this.peek().text !== text) return false;
    this.index++;
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.fail(text);
  }

  expectName(wanted = 'a name'): string {
    return this.peek().kind === 'name' ? this.next().text : this.fail(wanted);
  }

  fail(wanted: string): never {
    const { kind, text, column } = this.peek();
    const found = kind === 'end' ? 'the expression ends' : `found ${text}`;
    throw new ValueError(`Expected ${wanted}, but ${found}`, column);
  }

  /** Returns the source from a token to the last one that was taken. */
  textFrom({ column }: Token): string {
    return this.source.slice(column - 1, this.peek().column - 1).trimEnd();
  }

  nested<T>(parse: () => T): T {
    if (++this.depth > MAX_DEPTH)
      throw new ValueError('The expression is nested too deeply', this.peek().column);
    const result = parse();
    this.depth--;
    return result;
  }
}
