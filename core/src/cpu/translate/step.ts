/**
 * Cold code is interpreted one instruction at a time, by step functions. Register numbers and
 * extension words are parameters, so instructions that differ only in those share one function. Its
 * source can use `cpu`, the register file `r` and the helpers in `rt`.
 */
import { TrackedStepEmitter } from '../definedness/tracked-step';
import { emitTracked } from '../definedness/tracking-emitter';
import type { CpuModel, Instruction } from '../instruction';
import { SEMANTICS } from '../semantics/by-mnemonic';
import { StepEmitter } from './step-emitter';

/** The CPU has already advanced its program counter when it calls this. */
export type StepFunction = (constants: readonly number[]) => void;

export function translateStep(
  instruction: Instruction,
  model: CpuModel,
  isTracked: boolean,
): { source: string; constants: readonly number[]; needsHost: boolean } {
  const emitter = new (isTracked ? TrackedStepEmitter : StepEmitter)(instruction, model);
  if (emitter instanceof TrackedStepEmitter) emitTracked(emitter);
  else SEMANTICS[instruction.mnemonic](emitter);
  return { source: emitter.text, constants: emitter.constants, needsHost: emitter.needsHost };
}
