/** Translation is most of the cost of cold code, so equal instructions share one translation. */
import type { CpuModel, Instruction, Operand } from '../instruction';
import type { Compile } from './compile';
import { type StepFunction, translateStep } from './step';

export interface Step {
  readonly run: StepFunction;
  readonly constants: readonly number[];
  /** The step calls a runtime helper, so its instruction cannot be part of a region. */
  readonly needsHost: boolean;
}

/** The cache is emptied at this size, since a guest can write new instructions without end. */
const MAX_STEPS = 1 << 16;

export class StepCache {
  private readonly bySource = new Map<string, StepFunction>();
  private readonly byWords = new Map<string, Step>();

  constructor(
    private readonly model: CpuModel,
    private readonly isTracked: boolean,
    private readonly compile: Compile,
  ) {}

  /** `words` holds every word that decided the instruction, each as one character. */
  stepFor(instruction: Instruction, words: string): Step {
    return this.byWords.get(words) ?? this.translate(instruction, words);
  }

  private translate(instruction: Instruction, words: string): Step {
    if (this.byWords.size + this.bySource.size >= MAX_STEPS) {
      this.byWords.clear();
      this.bySource.clear();
    }
    const { source, constants, needsHost } = translateStep(instruction, this.model, this.isTracked);
    let run = this.bySource.get(source);
    if (!run) this.bySource.set(source, (run = this.compile(source) as StepFunction));
    const step = { run, constants, needsHost };
    if (!dependsOnPosition(instruction, constants)) this.byWords.set(words, step);
    return step;
  }
}

/** A step depends on its address through a PC-relative operand or a stacked return address. */
function dependsOnPosition(
  { address, next, operands }: Instruction,
  constants: readonly number[],
): boolean {
  return (
    operands.some(isRelative) || constants.includes(address | 0) || constants.includes(next | 0)
  );
}

function isRelative(operand: Operand): boolean {
  if (operand.kind === 'indexed') return operand.base === 'pc';
  return operand.kind === 'relative' || operand.kind === 'target';
}
