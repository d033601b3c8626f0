/**
 * The path for hot code: several blocks become one function, with registers in local variables
 * and plain memory accesses inline. It stops on exactly the instruction that single steps would.
 */
import { type Bus, EACH_BYTE, SHADOW, WRITE_TEST } from '../bus';
import type { CpuModel, Instruction, Size } from '../instruction';
import { SP } from '../registers';
import { MEANINGS } from '../semantics/meanings';
import type { Block } from './blocks';
import { Emitter, type Value } from './emitter';
import type { Runtime } from './runtime';

/** Runs from the block with this index until it leaves the region or the budget is spent. */
export type RegionFunction = (block: number) => void;

interface Region {
  readonly model: CpuModel;
  readonly bus: Bus;
  readonly blocks: readonly Block[];
  readonly usedSlots: Set<number>;
}

// These stand for code that can be written only once all the slots in use are known.
const SPILL = '/* spill */';
const RELOAD = '/* reload */';

function continueAt({ blocks }: Region, address: number): string {
  const index = blocks.findIndex((block) => block.address === address);
  return index < 0 ? `pc = ${address}; break run;` : `block = ${index}; continue run;`;
}

class RegionEmitter extends Emitter {
  private mayInterrupt = false;

  /** `unspent` counts the instructions after this one that the block has already paid for. */
  constructor(
    private readonly region: Region,
    instruction: Instruction,
    private readonly unspent: number,
  ) {
    super(instruction, region.model);
  }

  get text(): string {
    const leave = `if (interrupted) { budget += ${this.unspent}; pc = ${this.instruction.next}; break run; }`;
    return `{\n${this.lines.join('\n')}\n${this.mayInterrupt ? leave : ''}}`;
  }

  slot(index: number): Value {
    this.region.usedSlots.add(index);
    return `s${index}`;
  }

  constant(value: number): Value {
    return `(${value | 0})`;
  }

  load(size: Size, address: Value): Value {
    const at = this.physical(address);
    const plain = this.isPlain(size, at, SHADOW.readable, SHADOW.readable);
    this.lines.push(`if (${plain}) loaded = data.getInt${size * 8}(${at});`);
    this.otherwiseSlowly(`loaded = rt.load${size}(${address});`);
    return this.value('loaded');
  }

  store(size: Size, address: Value, value: Value): void {
    const at = this.physical(address);
    const plain = this.isPlain(size, at, WRITE_TEST, SHADOW.writable);
    this.lines.push(`if (${plain}) data.setInt${size * 8}(${at}, ${value});`);
    this.otherwiseSlowly(`rt.store${size}(${address}, ${value});`);
  }

  native(helper: keyof Runtime, ...args: (Value | number)[]): Value {
    this.publishPosition();
    this.lines.push(SPILL);
    const result = this.value(`rt.${helper}(${args.join(', ')})`);
    this.lines.push(RELOAD);
    this.noteInterruption();
    return result;
  }

  protected publishPosition(): void {
    this.lines.push(
      `cpu.instructionAddress = ${this.instruction.address}; cpu.budget = budget + ${this.unspent};`,
      `r[${SP}] = ${this.slot(SP)};`,
    );
  }

  protected notify(statement: string): void {
    this.publishPosition();
    this.lines.push(statement);
    this.noteInterruption();
  }

  protected goTo(address: number): void {
    if (this.mayInterrupt) this.goToComputed(String(address));
    else this.lines.push(continueAt(this.region, address));
  }

  protected goToComputed(address: Value): void {
    this.lines.push(`pc = ${address} >>> 0; break run;`);
  }

  private physical(address: Value): Value {
    return this.value(`(${address} & ${this.region.bus.addressMask | 0}) >>> 0`);
  }

  private isPlain(size: Size, at: Value, tested: number, wanted: number): string {
    const aligned = size > 1 && this.model === '68000' ? `!(${at} & 1) && ` : '';
    const bits = `shadow.getInt${size * 8}(${at}${size > 1 ? ', true' : ''})`;
    const allowed = `(${bits} & ${tested * EACH_BYTE[size]}) === ${wanted * EACH_BYTE[size]}`;
    return `${aligned}${at} < ${this.region.bus.size} && ${allowed}`;
  }

  private otherwiseSlowly(access: string): void {
    this.lines.push('else {');
    this.notify(access);
    this.lines.push('}');
  }

  /** A slow access may have changed this very code, or made a check stop the machine. */
  private noteInterruption(): void {
    this.lines.push('interrupted = cpu.needsAttention;');
    this.mayInterrupt = true;
  }
}

function translateBlock(region: Region, block: Block, index: number): string {
  const count = block.instructions.length;
  const body = block.instructions.map((instruction, position) => {
    const emitter = new RegionEmitter(region, instruction, count - position - 1);
    MEANINGS[instruction.mnemonic](emitter);
    return emitter.text;
  });
  const fallsThrough = region.blocks[index + 1]?.address === block.next;
  return `case ${index}:
    if (budget < ${count}) { pc = ${block.address}; break run; }
    budget -= ${count};
    ${body.join('\n')}
    ${fallsThrough ? '' : continueAt(region, block.next)}`;
}

export function translateRegion(blocks: readonly Block[], model: CpuModel, bus: Bus): string {
  const region: Region = { model, bus, blocks, usedSlots: new Set([SP]) };
  const cases = blocks.map((block, index) => translateBlock(region, block, index));
  const each = (statement: (slot: number) => string): string =>
    [...region.usedSlots].map(statement).join(' ');
  const source = `function (block) {
    let budget = cpu.budget, pc = 0, loaded = 0, interrupted = false;
    ${each((slot) => `let s${slot} = r[${slot}];`)}
    try {
      run: for (;;) switch (block) { ${cases.join('\n')} }
    } finally { ${SPILL} }
    cpu.pc = pc;
    cpu.budget = budget;
  }`;
  return source
    .replaceAll(
      SPILL,
      each((slot) => `r[${slot}] = s${slot};`),
    )
    .replaceAll(
      RELOAD,
      each((slot) => `s${slot} = r[${slot}];`),
    );
}
