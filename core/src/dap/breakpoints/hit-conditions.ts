/** Counts the hits of a breakpoint, and decides which of them stop. */
import { partitionPoint } from '../../formats/search';
import { Refusal } from '../../session/refusal';

const TESTS: Readonly<Record<string, (count: number, operand: number) => boolean>> = {
  '': (count, operand) => count === operand,
  '=': (count, operand) => count === operand,
  '==': (count, operand) => count === operand,
  '>': (count, operand) => count > operand,
  '>=': (count, operand) => count >= operand,
  '<': (count, operand) => count < operand,
  '<=': (count, operand) => count <= operand,
  '%': (count, operand) => count % operand === 0,
};

export class HitCondition {
  private readonly test: (count: number) => boolean;
  /** Hits are kept by position, so that one that is replayed has the same number again. */
  private readonly positions: number[] = [];

  /** Throws a Refusal for a text that is no hit condition. */
  constructor(text: string) {
    const [, operator = '', digits] = /^\s*([<>=%]{0,2})\s*(\d+)\s*$/.exec(text) ?? [];
    const test = TESTS[operator];
    if (!test || digits === undefined)
      throw new Refusal(`"${text}" is no hit condition. Write one such as 3, >= 3 or % 3`);
    this.test = (count) => test(count, Number(digits));
  }

  /** Counts the hit at a position, unless it has been counted, and says whether it is wanted. */
  countHit(position: number): boolean {
    const earlier = partitionPoint(this.positions, (each) => each < position);
    if (this.positions[earlier] !== position) this.positions.splice(earlier, 0, position);
    return this.test(earlier + 1);
  }

  /** Says whether a hit was counted at a position, and was wanted. */
  wasMetAt(position: number): boolean {
    const earlier = partitionPoint(this.positions, (each) => each < position);
    return this.positions[earlier] === position && this.test(earlier + 1);
  }
}
