/**
 * Implements AmigaDOS wildcards. A pattern is first turned into tokens, and those are what is
 * matched.
 */
import { ERROR } from '../../../../abi/dos/errors';
import { RNF_WILDSTAR } from '../../../../abi/dos/process';
import { P } from '../../../../abi/dos/scanning';
import type { Os } from '../../../kernel/os';
import { attempt, copyOut, dosBase } from '../../context';
import { DosError } from '../../dos-error';
import { foldCase } from '../../handlers/storage/storage';
import { matchesTokens, MAX_NESTING } from './pattern-matcher';

const SPECIAL = "?#()|~[]%'*";

class Tokeniser {
  private at = 0;
  isWild = false;

  constructor(
    private readonly source: string,
    private readonly starIsWild: boolean,
  ) {}

  whole(): string {
    const tokens = this.sequence(0);
    if (this.at < this.source.length) throw new DosError(ERROR.BAD_TEMPLATE);
    return tokens;
  }

  private sequence(depth: number): string {
    let tokens = '';
    while (!'|)'.includes(this.source[this.at] ?? '|')) tokens += this.item(depth);
    return tokens;
  }

  private item(depth: number): string {
    if (depth > MAX_NESTING) throw new DosError(ERROR.TOO_MANY_LEVELS);
    const char = this.source[this.at++] ?? ')';
    if (char === "'")
      return SPECIAL.includes(this.source[this.at] ?? ' ') ? (this.source[this.at++] ?? '') : char;
    if (!'?#(~[%)|'.includes(char) && !(char === '*' && this.starIsWild)) return char;
    this.isWild = true;
    switch (char) {
      case '*':
        return P.ANY;
      case '?':
        return P.SINGLE;
      case '%':
        return '';
      case '#': {
        const repeated = this.item(depth + 1);
        return repeated === P.SINGLE ? P.ANY : P.REPBEG + repeated + P.REPEND;
      }
      case '~':
        return P.NOT + this.item(depth + 1) + P.NOTEND;
      case '(':
        return this.alternatives(depth + 1);
      case '[':
        return this.characterClass();
      default:
        throw new DosError(ERROR.BAD_TEMPLATE);
    }
  }

  private alternatives(depth: number): string {
    const choices = [this.sequence(depth)];
    while (this.source[this.at++] === '|') choices.push(this.sequence(depth));
    if (this.source[this.at - 1] !== ')') throw new DosError(ERROR.BAD_TEMPLATE);
    return P.ORSTART + choices.join(P.ORNEXT) + P.OREND;
  }

  private characterClass(): string {
    const [all, negation, members] =
      /^(~?)((?:'.|[^\]'])*)\]/s.exec(this.source.slice(this.at)) ?? [];
    if (all === undefined || members === undefined) throw new DosError(ERROR.BAD_TEMPLATE);
    this.at += all.length;
    return (negation ? P.NOTCLASS : P.CLASS) + members.replace(/'(.)/gs, '$1') + P.CLASS;
  }
}

export function tokenise(os: Os, pattern: string): { tokens: string; isWild: boolean } {
  const tokeniser = new Tokeniser(pattern, (dosBase(os).dl_Root.rn_Flags & RNF_WILDSTAR) !== 0);
  return { tokens: tokeniser.whole(), isWild: tokeniser.isWild };
}

/** Returns 1 if the pattern has wildcards, 0 if it has none, and -1 if it is bad or too long. */
export function ParsePattern(os: Os, pattern: string, buffer: number, size: number): number {
  return attempt(os, -1, () => {
    const { tokens, isWild } = tokenise(os, pattern);
    copyOut(os, tokens, buffer, size);
    return Number(isWild);
  });
}

export function ParsePatternNoCase(os: Os, pattern: string, buffer: number, size: number): number {
  return ParsePattern(os, foldCase(pattern), buffer, size);
}

export function MatchPattern(os: Os, tokens: string, text: string): boolean {
  return attempt(os, false, () => matchesTokens(tokens, text));
}

export function MatchPatternNoCase(os: Os, tokens: string, text: string): boolean {
  return MatchPattern(os, foldCase(tokens), foldCase(text));
}
