/** Decides whether a breakpoint's condition holds. It is a C expression, or a list of comparisons. */
import type { Vector } from '../../abi/vectors/vector';
import type { Location } from '../../inspect/debug/modules';
import type { Inspected } from '../../inspect/inspected';
import { isTrue } from '../../inspect/values/expression/arithmetic';
import { Evaluator, parseIn } from '../../inspect/values/expression/evaluate';
import { parseExpression } from '../../inspect/values/expression/parse';
import type { Expression } from '../../inspect/values/expression/syntax';
import { FrameNames } from '../../inspect/values/frame-names';
import { type SourceFrame, Stacks } from '../../inspect/values/stacks';
import { ValueError } from '../../inspect/values/value';
import { Refusal } from '../refusal';
import { type Comparisons, parseComparisons } from './comparisons';

/** A condition that cannot be evaluated gives the reason. The breakpoint then stops. */
export type Verdict = boolean | { readonly reason: string };

export function refusingBadValues<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof ValueError ? new Refusal(error.message) : error;
  }
}

function reasonAgainst(work: () => unknown): string | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof ValueError || error instanceof Refusal) return error.message;
    throw error;
  }
}

/** Returns null for a text that is no list of comparisons. */
export function comparisonsIn(text: string, vector?: Vector): Comparisons | null {
  try {
    return parseComparisons(text, vector);
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}

/** Throws a Refusal for a text that is a condition in no program. */
export function checkCondition(text: string, vector?: Vector): void {
  const reason = comparisonsIn(text, vector)
    ? undefined
    : reasonAgainst(() => parseExpression(text));
  if (!reason) return;
  // A comparison with ~ was not meant as C, so the complaint of its own parser is the more useful.
  if (/^\s*\w+\s*~/.test(text)) parseComparisons(text, vector);
  throw new Refusal(`In the condition: ${reason}`);
}

export class Condition {
  /** Projects have stored such lists, so a text that is one keeps that meaning. */
  readonly comparisons: Comparisons | null;
  /** The types in scope decide how a text is parsed, so there is a tree for each instruction. */
  private readonly trees = new Map<number, Expression>();

  /** `vector` is the OS function that the breakpoint is on. It throws a Refusal for bad syntax. */
  constructor(
    private readonly text: string,
    private readonly vector?: Vector,
  ) {
    this.comparisons = comparisonsIn(text, vector);
    if (!this.comparisons) checkCondition(text, vector);
  }

  /** Says why the condition could never be evaluated at an instruction, such as for a wrong name. */
  problemAt(system: Inspected, location: Location | null): string | undefined {
    if (this.comparisons) return undefined;
    const stacks = new Stacks(system);
    const names = new FrameNames(stacks, stacks.frameAt(location), this.vector);
    return reasonAgainst(() => new Evaluator(names, true).operand(parseIn(names, this.text)));
  }

  /** `choose` picks the frame whose variables are meant. That is the innermost by default. */
  test(system: Inspected, choose?: (stacks: Stacks) => SourceFrame | undefined): Verdict {
    if (this.comparisons) return this.comparisons(system.os);
    const stacks = new Stacks(system);
    const frame = choose?.(stacks) ?? stacks.innermost;
    const names = new FrameNames(stacks, frame, this.vector);
    try {
      const tree = this.trees.get(frame.address) ?? parseIn(names, this.text);
      this.trees.set(frame.address, tree);
      const result = new Evaluator(names).operand(tree);
      return result.doubt === 'freed' ? { reason: 'It reads freed memory' } : isTrue(result);
    } catch (error) {
      if (error instanceof ValueError) return { reason: error.message };
      throw error;
    }
  }
}
