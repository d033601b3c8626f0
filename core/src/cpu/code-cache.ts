/** Caches translated code by address. A write to an instruction invalidates its whole page. */
import { PAGE_SHIFT } from './bus';
import type { Cpu } from './cpu';
import { decode } from './decode/decode';
import { CpuException, VECTOR } from './exceptions';
import type { Instruction } from './instruction';
import { findBlocks } from './translate/blocks';
import { compilerFor } from './translate/compile';
import { Regions } from './translate/regions';
import type { StepFunction } from './translate/step';
import { StepCache } from './translate/step-cache';

export interface Tuning {
  /** An instruction is stepped this many times before a region is built from it. */
  readonly hotThreshold: number;
  readonly maxRegionInstructions: number;
}

export const DEFAULT_TUNING: Tuning = { hotThreshold: 200, maxRegionInstructions: 120 };

/** The cache is emptied at this size, so that a guest cannot fill the host's memory with code. */
const MAX_ENTRIES = 1 << 17;
/** Building a region again costs about as much as this many bail-outs. */
const MAX_WRONG_GUESSES = 500;
const MAX_INSTRUCTION_BYTES = 22;
const RECENT_MASK = (1 << 14) - 1;

export class CachedInstruction {
  readonly address: number;
  /** This counts the times that the instruction was stepped. */
  runCount = 0;
  /** This counts the undefined inputs that its steps have read. */
  undefinedInputs = 0;
  /** A region was built before it had read any, and bails out whenever it does. */
  isAssumedDefined = false;
  /** If the instruction starts a block of a region, these are that region and the block's index. */
  region: Region | null = null;
  block = 0;
  /** These regions hold the instruction, and must be dropped with it. */
  dependents: Region[] = [];

  constructor(
    readonly instruction: Instruction,
    readonly step: StepFunction,
    readonly constants: readonly number[],
    readonly fitsInRegion: boolean,
  ) {
    this.address = instruction.address;
  }
}

/** Links a compiled region to the cached instructions that start its blocks. */
class Region {
  isDropped = false;

  constructor(
    private readonly regions: Regions,
    private readonly index: number,
    private readonly starts: readonly CachedInstruction[],
  ) {
    starts.forEach((start, block) => {
      start.region = this;
      start.block = block;
      regions.link(start.address, this.index, block);
    });
  }

  /** Returns true if a single step must follow. */
  run(block: number): boolean {
    return this.regions.run(this.index, block);
  }

  drop(): void {
    if (this.isDropped) return;
    this.isDropped = true;
    for (const start of this.starts) {
      if (start.region !== this) continue;
      start.region = null;
      start.runCount = 0;
      this.regions.unlink(start.address);
    }
    this.regions.remove(this.index);
  }
}

export class CodeCache {
  private readonly entries = new Map<number, CachedInstruction>();
  /** This is a direct-mapped cache in front of `entries`. */
  private readonly recent = new Array<CachedInstruction | null>(RECENT_MASK + 1).fill(null);
  private readonly byPage = new Map<number, Set<CachedInstruction>>();
  private readonly steps: StepCache;
  /** This is null until some code first becomes hot. */
  private regions: Regions | null = null;

  constructor(
    private readonly cpu: Cpu,
    readonly tuning: Tuning,
  ) {
    const compile = compilerFor(cpu, () => this.noteUndefinedInput());
    this.steps = new StepCache(cpu.model, cpu.bus.definedness !== null, compile);
  }

  /** Throws a CpuException if there can be no instruction at this address. */
  at(address: number): CachedInstruction {
    const slot = (address >>> 1) & RECENT_MASK;
    const recent = this.recent[slot] as CachedInstruction | null;
    if (recent !== null && recent.address === address) return recent;
    return (this.recent[slot] = this.entries.get(address) ?? this.add(address));
  }

  buildRegion(start: CachedInstruction): void {
    if (!start.fitsInRegion) return;
    const regions = (this.regions ??= new Regions(this.cpu));
    if (regions.isFull) this.dropRegions();
    const known = (address: number): Instruction | undefined => {
      const entry = this.entries.get(address);
      return entry?.fitsInRegion ? entry.instruction : undefined;
    };
    const blocks = findBlocks(start.address, known, this.tuning.maxRegionInstructions);
    if (blocks.length === 0) return;
    const starts = blocks.map(({ address }) => this.at(address));
    const index = regions.add(blocks, ({ address }) => this.at(address).undefinedInputs > 0);
    const region = new Region(regions, index, starts);
    for (const { address } of blocks.flatMap((block) => block.instructions)) {
      const member = this.at(address);
      if (member.undefinedInputs === 0) member.isAssumedDefined = true;
      member.dependents = [...member.dependents.filter(({ isDropped }) => !isDropped), region];
      // All the members became hot together, and must not each build the same region again.
      member.runCount = 0;
    }
  }

  /** Drops the instruction at an address, if it is cached, and every region that holds it. */
  invalidate(address: number): void {
    const entry = this.entries.get(address);
    if (!entry) return;
    this.entries.delete(address);
    this.recent[(address >>> 1) & RECENT_MASK] = null;
    for (const page of this.pagesOf(entry.instruction)) this.byPage.get(page)?.delete(entry);
    for (const region of entry.dependents) region.drop();
  }

  invalidatePage(page: number): void {
    for (const { address } of this.byPage.get(page) ?? []) this.invalidate(address);
  }

  /** A region that takes an instruction's inputs to be defined is rebuilt if that keeps failing. */
  private noteUndefinedInput(): void {
    const entry = this.entries.get(this.cpu.instructionAddress);
    if (!entry || ++entry.undefinedInputs !== MAX_WRONG_GUESSES) return;
    if (entry.isAssumedDefined) for (const region of entry.dependents) region.drop();
  }

  private add(address: number): CachedInstruction {
    const { model, bus, fpu } = this.cpu;
    if (address & 1) throw new CpuException(VECTOR.addressError, address, address);
    if (this.entries.size >= MAX_ENTRIES) this.clear();
    // Every word that the decoder reads can affect its result, even one that it then rejects.
    let words = '';
    const fetch = (at: number): number => {
      const word = bus.fetch(at);
      if (word === null) throw new CpuException(VECTOR.busError, address, at);
      if (at === (address + words.length * 2) >>> 0) words += String.fromCharCode(word);
      return word;
    };
    const instruction = decode(fetch, address, model, fpu !== null);
    const { run, constants, needsHost } = this.steps.stepFor(instruction, words);
    const isHooked = this.cpu.hooks.isHooked(address);
    const runHooked: StepFunction = (given) => {
      if (this.cpu.runHooksBefore(instruction)) run(given);
    };
    const step = isHooked ? runHooked : run;
    const entry = new CachedInstruction(instruction, step, constants, !needsHost && !isHooked);
    this.entries.set(address, entry);
    for (const page of this.pagesOf(instruction)) {
      const members = this.byPage.get(page);
      if (members) members.add(entry);
      else this.byPage.set(page, new Set([entry]));
    }
    bus.watchCode(address, words.length * 2);
    return entry;
  }

  private pagesOf({ address }: Instruction): number[] {
    const { addressMask } = this.cpu.bus;
    const first = (address & addressMask) >>> PAGE_SHIFT;
    const last = ((address + MAX_INSTRUCTION_BYTES) & addressMask) >>> PAGE_SHIFT;
    return first === last ? [first] : [first, last];
  }

  private dropRegions(): void {
    for (const { dependents } of this.entries.values()) for (const each of dependents) each.drop();
  }

  private clear(): void {
    this.dropRegions();
    this.entries.clear();
    this.recent.fill(null);
    this.byPage.clear();
  }
}
