/**
 * The path for cold code: one instruction at a time. Register numbers and extension words are
 * parameters, so instructions of one shape share one compiled function.
 */
import type { CpuModel, Instruction, Size } from '../instruction';
import { SP } from '../registers';
import { MEANINGS } from '../semantics/meanings';
import { Emitter, type Value } from './emitter';
import type { Runtime } from './runtime';

/** The CPU has already advanced its program counter when it calls this. */
export type StepFunction = (constants: readonly number[]) => void;

class StepEmitter extends Emitter {
  readonly constants: number[] = [];

  get text(): string {
    return `function (k) {\n${this.lines.join('\n')}\n}`;
  }

  slot(index: number): Value {
    return `r[${index < SP ? this.constant(index) : index}]`;
  }

  constant(value: number): Value {
    return `k[${this.constants.push(value | 0) - 1}]`;
  }

  load(size: Size, address: Value): Value {
    return this.native(`load${size}`, address);
  }

  store(size: Size, address: Value, value: Value): void {
    this.native(`store${size}`, address, value);
  }

  native(helper: keyof Runtime, ...args: (Value | number)[]): Value {
    return this.value(`rt.${helper}(${args.join(', ')})`);
  }

  protected publishPosition(): void {
    // The CPU's position is always exact on this path.
  }

  protected notify(statement: string): void {
    this.lines.push(statement);
  }

  protected goTo(address: number): void {
    this.goToComputed(this.constant(address));
  }

  protected goToComputed(address: Value): void {
    this.lines.push(`cpu.pc = ${address} >>> 0; return;`);
  }
}

export function translateStep(
  instruction: Instruction,
  model: CpuModel,
): { source: string; constants: readonly number[] } {
  const emitter = new StepEmitter(instruction, model);
  MEANINGS[instruction.mnemonic](emitter);
  return { source: emitter.text, constants: emitter.constants };
}
