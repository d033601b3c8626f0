/**
 * Cold code is interpreted one instruction at a time, by step functions. Register numbers and
 * extension words are parameters, so instructions that differ only in those share one function. Its
 * source can use `cpu`, the register file `r` and the helpers in `rt`.
 */
import type { CpuModel, Instruction, Size } from '../instruction';
import { SP } from '../registers';
import { SEMANTICS } from '../semantics/by-mnemonic';
import { CodeEmitter, type Value } from './code-emitter';
import type { Runtime } from './runtime';

/** The CPU has already advanced its program counter when it calls this. */
export type StepFunction = (constants: readonly number[]) => void;

class StepEmitter extends CodeEmitter {
  readonly constants: number[] = [];
  needsHost = false;
  private readonly lines: string[] = [];
  private temporaries = 0;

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
    return this.value(`rt.load${size}(${address})`);
  }

  store(size: Size, address: Value, value: Value): void {
    this.lines.push(`rt.store${size}(${address}, ${value});`);
  }

  value(expression: string): Value {
    const name = `t${this.temporaries++}`;
    this.lines.push(`const ${name} = ${expression};`);
    return name;
  }

  assign(slot: number, value: Value): void {
    this.lines.push(`${this.slot(slot)} = ${value};`);
  }

  when(condition: string, then: () => void, otherwise?: () => void): void {
    this.lines.push(`if (${condition}) {`);
    then();
    if (otherwise) {
      this.lines.push('} else {');
      otherwise();
    }
    this.lines.push('}');
  }

  native(helper: keyof Runtime, ...args: (Value | number)[]): Value {
    this.needsHost = true;
    return this.value(`rt.${helper}(${args.join(', ')})`);
  }

  raise(vector: number, returnTo: 'address' | 'next', faultAddress: Value = '0'): void {
    const returnAddress = this.constant(this.instruction[returnTo]);
    this.lines.push(`throw rt.exception(${vector}, ${returnAddress}, ${faultAddress});`);
  }

  protected recordCall(site: number | null): void {
    const slot = `${this.slot(SP)} >>> 0`;
    if (site === null) this.lines.push(`cpu.leaveCall(${slot});`);
    else this.lines.push(`cpu.callStack.enter(${this.constant(site)} >>> 0, ${slot});`);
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
): { source: string; constants: readonly number[]; needsHost: boolean } {
  const emitter = new StepEmitter(instruction, model);
  SEMANTICS[instruction.mnemonic](emitter);
  return { source: emitter.text, constants: emitter.constants, needsHost: emitter.needsHost };
}
