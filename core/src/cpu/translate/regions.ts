/**
 * Holds the translated regions, and runs from one to the next without coming back to JavaScript.
 */
import type { Cpu, StackWatch } from '../cpu';
import { Code, OP } from '../wasm/code';
import { instantiate, newTable, type WasmFunction } from '../wasm/host';
import { moduleOf } from '../wasm/module';
import type { Block } from './blocks';
import {
  CONTROL,
  CONTROL_SIZE,
  LINK,
  LINK_COUNT,
  LINK_SIZE,
  LOG_ENTRY,
  LOG_ENTRY_SIZE,
  LOG_SIZE,
  MUST_STEP,
  RETURN,
} from './control-area';
import { translateRegion } from './region';

/** Each takes some pages of the host's. */
const MAX_REGIONS = 4096;
const LINK_MASK = (LINK_COUNT - 1) * LINK_SIZE;
/** Addresses are even. */
const LINK_SCALE = LINK_SIZE / 2;

/** Goes on while the program counter has a link and the log has room. Returns as a region does. */
function dispatcher(): Uint8Array {
  const [pc, link] = [0, 1];
  const code = new Code().open('block', 'onward').open('loop', 'next');
  code.get(pc).const(LINK_SCALE).op(OP.mul).const(LINK_MASK).op(OP.and).tee(link);
  code
    .access(OP.load, CONTROL.links + LINK.address)
    .get(pc)
    .op(OP.xor);
  code.const(-1).op(OP.ne).get(pc).const(MUST_STEP).op(OP.and).op(OP.or).branchIf('onward');
  code.loadAt(CONTROL.logUsed).const(LOG_SIZE).op(OP.geU).branchIf('onward');
  code.get(link).access(OP.load16U, CONTROL.links + LINK.block);
  code.get(link).access(OP.load16U, CONTROL.links + LINK.region);
  code.op(OP.callIndirect).unsigned(0).unsigned(0);
  code.set(pc).branch('next').close().close().get(pc);
  return moduleOf(code, 1, 'memory and table');
}

function linkOf(address: number): number {
  return CONTROL.links + (Math.imul(address, LINK_SCALE) & LINK_MASK);
}

export class Regions {
  private readonly table = newTable(MAX_REGIONS);
  private readonly dispatch: WasmFunction;
  /** The control area, by longs and by doubles. */
  private readonly longs: Int32Array;
  private readonly doubles: Float64Array;
  private published: StackWatch | null = null;
  /** Indexes into the table: those that were given back, and how many were ever handed out. */
  private readonly free: number[] = [];
  private used = 0;

  constructor(private readonly cpu: Cpu) {
    const memory = cpu.bus.hostMemory;
    this.dispatch = instantiate(dispatcher(), { memory, table: this.table });
    this.longs = new Int32Array(memory.buffer, 0, CONTROL_SIZE / 4);
    this.doubles = new Float64Array(memory.buffer, 0, CONTROL_SIZE / 8);
  }

  get isFull(): boolean {
    return this.used === MAX_REGIONS && this.free.length === 0;
  }

  /** Returns the new region's number. */
  add(blocks: readonly Block[]): number {
    const region = this.free.pop() ?? this.used++;
    const { model, bus } = this.cpu;
    const module = translateRegion(blocks, model, bus);
    this.table.set(region, instantiate(module, { memory: bus.hostMemory }));
    return region;
  }

  /** Nothing may be linked to it any more. */
  remove(region: number): void {
    this.table.set(region, null);
    this.free.push(region);
  }

  /** Lets other regions go straight on to this block. A later link may take its place. */
  link(address: number, region: number, block: number): void {
    const link = linkOf(address);
    this.longs[(link + LINK.address) >> 2] = ~address;
    this.longs[(link + LINK.region) >> 2] = region | (block << 16);
  }

  unlink(address: number): void {
    this.longs[(linkOf(address) + LINK.address) >> 2] = 0;
  }

  /** Runs from the CPU's place, in the given block. Returns true if a single step must follow. */
  run(region: number, block: number): boolean {
    const { cpu, longs } = this;
    const { pc, callStack } = cpu;
    if (longs[(linkOf(pc) + LINK.address) >> 2] !== ~pc) this.link(pc, region, block);
    if (cpu.stackWatch !== this.published) this.publish(cpu.stackWatch);
    longs[CONTROL.budget >> 2] = cpu.budget;
    longs[CONTROL.logUsed >> 2] = 0;
    const exit = this.dispatch(pc | 0);
    cpu.budget = longs[CONTROL.budget >> 2] ?? 0;
    cpu.pc = (exit & ~MUST_STEP) >>> 0;
    const logEnd = CONTROL.log + (longs[CONTROL.logUsed >> 2] ?? 0);
    for (let entry = CONTROL.log; entry < logEnd; entry += LOG_ENTRY_SIZE) {
      const site = (longs[(entry + LOG_ENTRY.site) >> 2] ?? 0) >>> 0;
      const slot = (longs[(entry + LOG_ENTRY.slot) >> 2] ?? 0) >>> 0;
      if (site === RETURN) callStack.leave(slot);
      else callStack.enter(site, slot);
    }
    return (exit & MUST_STEP) !== 0;
  }

  private publish(watch: StackWatch): void {
    this.doubles[CONTROL.stackFloor >> 3] = watch.floor;
    this.doubles[CONTROL.stackCeiling >> 3] = watch.ceiling;
    this.published = watch;
  }
}
