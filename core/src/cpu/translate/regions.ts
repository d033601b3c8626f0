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
import { type MeetsUndefined, translateRegion } from './region';

/** Each region takes a few pages of host memory, so their number is limited. */
const MAX_REGIONS = 4096;
const LINK_MASK = (LINK_COUNT - 1) * LINK_SIZE;
/** Instruction addresses are even, so the hash leaves out their lowest bit. */
const LINK_SCALE = LINK_SIZE / 2;

/**
 * Builds the loop that chains regions. It continues while the link table has an entry for the
 * program counter and the call log has room, and returns what the last region returned.
 */
function dispatcher(): Uint8Array {
  const [pc, link] = [0, 1];
  const code = new Code().open('block', 'exit').open('loop', 'next');
  code.get(pc).const(LINK_SCALE).op(OP.mul).const(LINK_MASK).op(OP.and).tee(link);
  code
    .access(OP.load, CONTROL.links + LINK.address)
    .get(pc)
    .op(OP.xor);
  code.const(-1).op(OP.ne).get(pc).const(MUST_STEP).op(OP.and).op(OP.or).branchIf('exit');
  code.loadAt(CONTROL.logUsed).const(LOG_SIZE).op(OP.geU).branchIf('exit');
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
  /** These are two views of the control area. */
  private readonly longs: Int32Array;
  private readonly doubles: Float64Array;
  private published: StackWatch | null = null;
  /** `free` holds the table indexes that can be reused, and `used` counts those ever handed out. */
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
  add(blocks: readonly Block[], meetsUndefined: MeetsUndefined): number {
    const region = this.free.pop() ?? this.used++;
    const { model, bus, fpu } = this.cpu;
    const module = translateRegion(blocks, model, bus, meetsUndefined);
    this.table.set(region, instantiate(module, { memory: bus.hostMemory, fpu: fpu?.execute }));
    return region;
  }

  /** The caller must first unlink every block of the region. */
  remove(region: number): void {
    this.table.set(region, null);
    this.free.push(region);
  }

  /** Lets other regions chain to this block, until a link with the same hash replaces this one. */
  link(address: number, region: number, block: number): void {
    const link = linkOf(address);
    this.longs[(link + LINK.address) >> 2] = ~address;
    this.longs[(link + LINK.region) >> 2] = region | (block << 16);
  }

  unlink(address: number): void {
    this.longs[(linkOf(address) + LINK.address) >> 2] = 0;
  }

  /** Runs from the given block, where the PC must be. Returns true if a single step must follow. */
  run(region: number, block: number): boolean {
    const { cpu, longs } = this;
    const { pc, callStack } = cpu;
    if (longs[(linkOf(pc) + LINK.address) >> 2] !== ~pc) this.link(pc, region, block);
    if (cpu.stackWatch !== this.published) this.publish(cpu.stackWatch);
    longs[CONTROL.budget >> 2] = cpu.budget;
    longs[CONTROL.logUsed >> 2] = 0;
    longs[CONTROL.lowestHookedSlot >> 2] = callStack.lowestHookedSlot;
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
