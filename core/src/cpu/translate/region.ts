/**
 * The path for hot code: several blocks become one WebAssembly function, with registers in local
 * variables. It stops on exactly the instruction that single steps would.
 *
 * It is given the index of a block, and is laid out so that a branch forwards is a direct jump:
 *
 *     loop dispatch { block 2 { block 1 { block 0 { br_table } FIRST } SECOND } THIRD }
 */
import type { Bus } from '../bus';
import type { CpuModel, Instruction } from '../instruction';
import { MEANINGS } from '../semantics/meanings';
import { Code, OP } from '../wasm/code';
import { moduleOf } from '../wasm/module';
import type { Block } from './blocks';
import { CONTROL, EXIT } from './control-area';
import { LOCAL, type RegionContext, RegionEmitter } from './region-emitter';

class RegionWriter implements RegionContext {
  readonly usedSlots = new Set<number>();
  readonly changedSlots = new Set<number>();
  private temporaries = 0;
  private current = 0;

  constructor(
    private readonly blocks: readonly Block[],
    readonly model: CpuModel,
    readonly bus: Bus,
  ) {}

  write(): Uint8Array {
    const body = this.writeBlocks();
    const code = new Code().loadAt(CONTROL.budget).set(LOCAL.budget);
    const addressOf = (slot: number): number => CONTROL.slots + slot * Int32Array.BYTES_PER_ELEMENT;
    for (const slot of this.usedSlots) code.loadAt(addressOf(slot)).set(LOCAL.slots + slot);
    code.append(body);
    for (const slot of this.changedSlots) code.storeAt(addressOf(slot), LOCAL.slots + slot);
    code.storeAt(CONTROL.budget, LOCAL.budget).storeAt(CONTROL.pc, LOCAL.pc).get(LOCAL.exit);
    return moduleOf(code, LOCAL.temporaries + this.temporaries, 'memory');
  }

  goTo(code: Code, address: number): void {
    const index = this.blocks.findIndex((block) => block.address === address);
    if (index < 0) this.leave(code.const(address));
    else if (index > this.current) code.branch(`block ${index}`);
    else if (index === this.current) code.branch('again');
    else code.const(index).set(LOCAL.block).branch('dispatch');
  }

  leave(code: Code): void {
    code.set(LOCAL.pc).branch('leave');
  }

  private writeBlocks(): Code {
    const code = new Code().open('block', 'leave').open('block', 'step').open('loop', 'dispatch');
    const labels = this.blocks.map((_, index) => `block ${index}`);
    for (const label of [...labels].reverse()) code.open('block', label);
    code.get(LOCAL.block).branchAmong(labels);
    this.blocks.forEach((block, index) => {
      this.current = index;
      this.writeBlock(code.close(), block);
      if (this.blocks[index + 1]?.address !== block.next) this.goTo(code, block.next);
    });
    return code.close().close().const(EXIT.step).set(LOCAL.exit).close();
  }

  /** A block pays for all its instructions at its start. */
  private writeBlock(code: Code, { address, instructions, repeats }: Block): void {
    const count = instructions.length;
    if (repeats) code.open('loop', 'again');
    code.get(LOCAL.budget).const(count).op(OP.sub).tee(LOCAL.budget).const(0).op(OP.ltS);
    this.leaveToStep(code.open('if'), address, count).close();
    instructions.forEach((each, position) => this.writeInstruction(code, each, count - position));
    if (repeats) code.close();
  }

  /** `paid` counts this instruction and the rest of its block. */
  private writeInstruction(code: Code, instruction: Instruction, paid: number): void {
    const body = code.fork().open('block', 'done').open('block', 'bail');
    const emitter = new RegionEmitter(this, instruction, body);
    MEANINGS[instruction.mnemonic](emitter);
    emitter.commit();
    this.temporaries = Math.max(this.temporaries, emitter.temporaries.length);
    if (emitter.mayBail) {
      body.branch('done').close();
      for (const slot of emitter.undone) {
        code.get(LOCAL.slots + slot).set(LOCAL.saved + slot);
        body.get(LOCAL.saved + slot).set(LOCAL.slots + slot);
      }
      this.leaveToStep(body, instruction.address, paid);
    } else {
      body.close();
    }
    code.append(body.close());
  }

  private leaveToStep(code: Code, address: number, refund: number): Code {
    code.get(LOCAL.budget).const(refund).op(OP.add).set(LOCAL.budget);
    return code.const(address).set(LOCAL.pc).branch('step');
  }
}

export function translateRegion(
  blocks: readonly Block[],
  model: CpuModel,
  bus: Bus,
): Uint8Array {
  return new RegionWriter(blocks, model, bus).write();
}
