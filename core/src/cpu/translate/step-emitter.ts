/** Turns one instruction into the source of a JavaScript function. */
import { isDataSlot } from '../fpu/registers';
import type { Size } from '../instruction';
import { MASKS, SP } from '../registers';
import { CodeEmitter, type Effects, type Value } from './code-emitter';
import type { Runtime } from './runtime';

export class StepEmitter extends CodeEmitter {
  readonly constants: number[] = [];
  needsHost = false;
  private readonly lines: string[] = [];
  private temporaries = 0;

  get text(): string {
    return `function (k) {\n${this.lines.join('\n')}\n}`;
  }

  slot(index: number): Value {
    const isParameter = index % MASKS < SP || isDataSlot(index % MASKS);
    return `r[${isParameter ? this.constant(index) : index}]`;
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

  callFpu(_: Effects, command: number): void {
    this.lines.push(`cpu.fpu.execute(${this.constant(command)});`);
  }

  raise(vector: number | Value, returnTo: 'address' | 'next', faultAddress: Value = '0'): void {
    const returnAddress = this.constant(this.instruction[returnTo]);
    this.lines.push(`throw rt.exception(${vector}, ${returnAddress}, ${faultAddress});`);
  }

  recordCall(site: number | null): void {
    const slot = `${this.slot(SP)} >>> 0`;
    if (site === null) this.lines.push(`cpu.leaveCall(${slot});`);
    else this.lines.push(`cpu.enterCall(${this.constant(site)} >>> 0, ${slot});`);
  }

  notify(statement: string): void {
    this.lines.push(statement);
  }

  goTo(address: number): void {
    this.goToComputed(this.constant(address));
  }

  goToComputed(address: Value): void {
    this.lines.push(`cpu.pc = ${address} >>> 0; return;`);
  }
}
