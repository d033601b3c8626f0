/**
 * Hot code is compiled into regions. A region is one WebAssembly function made of several basic
 * blocks, and it stops on exactly the instruction that single steps would stop on.
 *
 * The function takes the index of the block to start at. Its layout makes a forward branch direct:
 *
 *     loop dispatch { block 2 { block 1 { block 0 { br_table } FIRST } SECOND } THIRD }
 */
import type { Bus } from '../bus';
import { emitOptimistic, type KnownBits } from '../definedness/optimistic-emitter';
import { TrackedRegionEmitter } from '../definedness/tracked-region';
import { emitTracked } from '../definedness/tracking-emitter';
import type { CpuModel, Instruction } from '../instruction';
import { SEMANTICS } from '../semantics/by-mnemonic';
import { Code, OP } from '../wasm/code';
import { moduleOf } from '../wasm/module';
import type { Block } from './blocks';
import { addressOfSlot, CONTROL, MUST_STEP } from './control-area';
import { LOCAL, type RegionContext, RegionEmitter } from './region-emitter';

/** Says whether an instruction is known to read undefined bits. */
export type MeetsUndefined = (instruction: Instruction) => boolean;

class RegionWriter implements RegionContext {
  private locals = 0;
  private current = 0;
  private known: KnownBits = [];

  constructor(
    private readonly blocks: readonly Block[],
    readonly model: CpuModel,
    readonly bus: Bus,
    private readonly meetsUndefined: MeetsUndefined,
  ) {}

  write(): Uint8Array {
    const code = this.writeBlocks();
    const usesFpu = this.blocks.some(({ instructions }) => instructions.some(({ fpu }) => fpu));
    return moduleOf(code, this.locals, usesFpu ? 'memory and FPU' : 'memory');
  }

  goTo(code: Code, address: number): void {
    const index = this.blocks.findIndex((block) => block.address === address);
    if (index < 0) code.const(address).op(OP.return);
    else if (index > this.current) code.branch(`block ${index}`);
    else if (index === this.current) code.branch('again');
    else code.const(index).set(LOCAL.block).branch('dispatch');
  }

  private writeBlocks(): Code {
    const code = new Code().open('loop', 'dispatch');
    const labels = this.blocks.map((_, index) => `block ${index}`);
    for (const label of [...labels].reverse()) code.open('block', label);
    code.get(LOCAL.block).branchAmong(labels);
    this.blocks.forEach((block, index) => {
      this.current = index;
      this.writeBlock(code.close(), block);
      if (this.blocks[index + 1]?.address !== block.next) this.goTo(code, block.next);
    });
    return code.close().op(OP.unreachable);
  }

  /** A block subtracts all its instructions from the budget at its start. */
  private writeBlock(code: Code, { address, instructions, repeats }: Block): void {
    const count = instructions.length;
    this.known = [];
    if (repeats) code.open('loop', 'again');
    code.loadAt(CONTROL.budget).const(count).op(OP.ltS);
    code
      .open('if')
      .const(address + MUST_STEP)
      .op(OP.return)
      .close();
    addToBudget(code, -count);
    instructions.forEach((each, position) => this.writeInstruction(code, each, count - position));
    if (repeats) code.close();
  }

  /** A bail-out adds `unexecuted`, this instruction and the rest of its block, back to the budget. */
  private writeInstruction(code: Code, instruction: Instruction, unexecuted: number): void {
    const body = code.fork().open('block', 'done').open('block', 'bail');
    const emitter = this.emit(instruction, body);
    emitter.commit();
    let locals = LOCAL.temporaries + emitter.temporaries.length;
    if (emitter.mayBail) {
      body.branch('done').close();
      for (const slot of emitter.undone) {
        code.loadAt(addressOfSlot(slot)).set(locals);
        body.storeAt(addressOfSlot(slot), locals++);
      }
      addToBudget(body, unexecuted)
        .const(instruction.address + MUST_STEP)
        .op(OP.return);
    } else {
      body.close();
    }
    this.locals = Math.max(this.locals, locals);
    code.append(body.close());
  }

  private emit(instruction: Instruction, code: Code): RegionEmitter {
    const { definedness } = this.bus;
    if (!definedness) {
      const emitter = new RegionEmitter(this, instruction, code);
      SEMANTICS[instruction.mnemonic](emitter);
      return emitter;
    }
    const emitter = new TrackedRegionEmitter(this, instruction, code, definedness);
    if (this.meetsUndefined(instruction)) {
      emitTracked(emitter);
      this.known = [];
    } else {
      emitOptimistic(emitter, this.known);
    }
    return emitter;
  }
}

function addToBudget(code: Code, amount: number): Code {
  code.const(0).loadAt(CONTROL.budget).const(amount).op(OP.add);
  return code.access(OP.store, CONTROL.budget);
}

export function translateRegion(
  blocks: readonly Block[],
  model: CpuModel,
  bus: Bus,
  meetsUndefined: MeetsUndefined,
): Uint8Array {
  return new RegionWriter(blocks, model, bus, meetsUndefined).write();
}
