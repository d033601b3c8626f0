/** Matches a tokenised pattern by tracking sets of positions, so that no pattern takes for ever. */
import { ERROR } from '../../../../abi/dos/errors';
import { P } from '../../../../abi/dos/scanning';
import { DosError } from '../../dos-error';

export const MAX_NESTING = 100;
/**
 * No real pattern needs this many steps. Past them a match fails, as if the stack were too small.
 */
const MAX_STEPS = 5_000_000;

/** A part maps the positions at which it may start to those at which it may end. */
type Part = (starts: ReadonlySet<number>) => Set<number>;

class Matcher {
  private at = 0;
  private steps = 0;

  constructor(
    private readonly tokens: string,
    private readonly text: string,
  ) {}

  /** Reads parts up to the token that ends their group, and takes that too. */
  sequence(depth: number): Part {
    if (depth > MAX_NESTING) throw new DosError(ERROR.TOO_MANY_LEVELS);
    const parts: Part[] = [];
    const enders: readonly string[] = [P.ORNEXT, P.OREND, P.NOTEND, P.REPEND];
    for (
      let token = this.tokens[this.at++];
      token && !enders.includes(token);
      token = this.tokens[this.at++]
    ) {
      parts.push(this.part(token, depth + 1));
    }
    return (starts) =>
      parts.reduce((positions, part) => this.spend(part(positions)), new Set(starts));
  }

  private part(token: string, depth: number): Part {
    switch (token) {
      case P.ANY:
        return (starts) =>
          new Set(this.positionsFrom([...starts].reduce((a, b) => Math.min(a, b), Infinity)));
      case P.SINGLE:
        return this.character(() => true);
      case P.CLASS:
      case P.NOTCLASS:
        return this.characterClass(token === P.CLASS);
      case P.ORSTART: {
        const choices = [this.sequence(depth)];
        while (this.tokens[this.at - 1] === P.ORNEXT) choices.push(this.sequence(depth));
        return (starts) => new Set(choices.flatMap((choice) => [...choice(starts)]));
      }
      case P.NOT: {
        const unwanted = this.sequence(depth);
        const from = (start: number): number[] => {
          const ends = unwanted(new Set([start]));
          return this.positionsFrom(start).filter((end) => !ends.has(end));
        };
        return (starts) => new Set([...starts].flatMap(from));
      }
      case P.REPBEG: {
        const once = this.sequence(depth);
        return (starts) => {
          const reached = new Set(starts);
          for (const start of reached) for (const end of once(new Set([start]))) reached.add(end);
          return reached;
        };
      }
      default:
        return this.character((char) => char === token);
    }
  }

  private character(accepts: (char: string) => boolean): Part {
    const fits = (start: number): boolean =>
      start < this.text.length && accepts(this.text.charAt(start));
    return (starts) => new Set([...starts].filter(fits).map((start) => start + 1));
  }

  private characterClass(isWanted: boolean): Part {
    const end = `${this.tokens}${P.CLASS}`.indexOf(P.CLASS, this.at);
    const ranges = [...this.tokens.slice(this.at, end).matchAll(/(.)(?:-(.?))?/gs)];
    this.at = end + 1;
    // A range without an end runs to the last character.
    const isIn = (char: string): boolean =>
      ranges.some(([, low = '', high = low]) => char >= low && char <= (high || '\xff'));
    return this.character((char) => isIn(char) === isWanted);
  }

  private positionsFrom(start: number): number[] {
    const positions = Array.from(
      { length: Math.max(0, this.text.length + 1 - start) },
      (_, n) => start + n,
    );
    this.steps += positions.length;
    return this.spend(positions);
  }

  private spend<T extends Set<number> | number[]>(positions: T): T {
    this.steps += positions instanceof Set ? positions.size + 1 : 1;
    if (this.steps > MAX_STEPS) throw new DosError(ERROR.TOO_MANY_LEVELS);
    return positions;
  }
}

export function matchesTokens(tokens: string, text: string): boolean {
  return new Matcher(tokens, text)
    .sequence(0)(new Set([0]))
    .has(text.length);
}
