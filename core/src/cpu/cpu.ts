/** Emulates a 68k processor: its state, its exceptions and the loop that runs cached code. */
import type { Bus } from './bus';
import { CallStack } from './call-stack';
import { type CachedInstruction, CodeCache, DEFAULT_TUNING, type Tuning } from './code-cache';
import {
  loadRegister,
  markSavedSr,
  readSavedSr,
  restoreFlagMasks,
  storeRegister,
  undefinedFlags,
} from './definedness/saved-registers';
import {
  bytesAfterFormatWord,
  CpuException,
  exceptionFrame,
  isAccessFault,
  isThrowaway,
  NOT_TRACED,
  offsetOfSr,
  throwawayFrame,
  VECTOR,
  VECTOR_SIZE,
} from './exceptions';
import { Fpu } from './fpu/fpu';
import type { FpuModel } from './fpu/instruction';
import { Hooks } from './hooks';
import {
  type ControlRegister,
  type CpuModel,
  type Instruction,
  readsFirst,
  writesSr,
} from './instruction';
import {
  bitsOfControl,
  Registers,
  SP,
  SR_ANY_TRACE,
  SR_INTERRUPT_MASK,
  SR_INTERRUPT_SHIFT,
  SR_MASTER,
  SR_SUPERVISOR,
  SR_TRACE_FLOW,
  systemBitsOf,
} from './registers';
import { CONTROL } from './translate/control-area';

/** `stopped` waits for an interrupt. `halted`, after a double fault, is final. */
export type CpuActivity = 'running' | 'stopped' | 'halted';

export interface ExceptionRecord {
  readonly vector: number;
  readonly instructionAddress: number;
  readonly faultAddress: number;
}

export interface CpuState {
  readonly slots: readonly number[];
  readonly pc: number;
  readonly instructionAddress: number;
  readonly systemBits: number;
  readonly control: Readonly<Record<ControlRegister, number>>;
  readonly activity: CpuActivity;
  readonly interruptLevel: number;
  readonly nmiPending: boolean;
  readonly tracePending: boolean;
  readonly lastException: ExceptionRecord | null;
  readonly instructions: number;
}

/**
 * The CPU calls `onStackLowered` when a call leaves the stack pointer below `floor`, and when a large
 * stack frame leaves it outside these bounds.
 */
export interface StackWatch {
  readonly floor: number;
  readonly ceiling: number;
}

/** This is thrown to leave an instruction that has had no effect yet. */
const ABANDONED = new Error('The instruction was abandoned');

const NMI_LEVEL = 7;
/** Keeps the budget a small integer in every JavaScript engine. */
const MAX_BUDGET = 1 << 29;

export class Cpu {
  readonly registers: Registers;
  readonly fpu: Fpu | null;
  pc = 0;
  /** This is the address of the instruction in progress or, between two runs, of the next one. */
  instructionAddress = 0;
  activity: CpuActivity = 'running';
  lastException: ExceptionRecord | null = null;
  readonly hooks: Hooks;
  /** Each thread of the guest has its own. The code that swaps them also saves them. */
  callStack = new CallStack();
  /** The code that sets these bounds also saves them. */
  stackWatch: StackWatch = { floor: 0, ceiling: 2 ** 32 };
  /** This is called with the old stack pointer when the new one breaks the bounds. */
  onStackLowered: (from: number) => void = () => undefined;
  /** This is called for an instruction that can take the host as long as thousands of others. */
  onSlowInstruction: () => void = () => undefined;
  /** This is called when MOVEC reads the vector base register. */
  onVbrRead: () => void = () => undefined;
  /** This handles each line-A instruction. It returns false to let the exception be raised. */
  hostCall: (address: number) => boolean = () => false;

  /** This counts the instructions that are left in the run. Regions count it down too. */
  budget = 0;
  /** An interrupt, a trace or a request to stop may be due before the next instruction. */
  private hasPendingEvent = true;

  private systemBits = SR_SUPERVISOR | SR_INTERRUPT_MASK;
  /** The active stack pointer is in A7, and its copy here is out of date. */
  private control = { sfc: 0, dfc: 0, cacr: 0, usp: 0, vbr: 0, caar: 0, msp: 0, isp: 0 };
  private interruptLevel = 0;
  private nmiPending = false;
  private tracePending = false;
  private yielding = false;
  /** The budget runs out at this instruction count. */
  private budgetEnd = 0;
  /** An interrupt or a trace exception was last taken at this instruction count. */
  private handlerEnteredAt = -1;
  private readonly systemBitsOfModel: number;
  private readonly cache: CodeCache;

  constructor(
    readonly bus: Bus,
    readonly model: CpuModel,
    fpu: FpuModel,
    tuning: Tuning = DEFAULT_TUNING,
  ) {
    this.registers = new Registers(bus.hostMemory.buffer, CONTROL.slots);
    this.fpu = fpu === 'none' ? null : new Fpu(this.registers);
    this.systemBitsOfModel = systemBitsOf(model);
    this.cache = new CodeCache(this, tuning);
    this.hooks = new Hooks(this, (address) => this.cache.invalidate(address));
    bus.onCodeChange = (page) => {
      this.cache.invalidatePage(page);
      this.hasPendingEvent = true;
    };
  }

  /** Counts the instructions that have begun. */
  get instructions(): number {
    return this.budgetEnd - this.budget;
  }

  get isSupervisor(): boolean {
    return (this.systemBits & SR_SUPERVISOR) !== 0;
  }

  /** Returns true if nothing can happen until an interrupt arrives. */
  get isIdle(): boolean {
    return this.activity === 'stopped' && !this.tracePending && !this.interruptIsDue();
  }

  get sr(): number {
    return this.systemBits | this.registers.ccr;
  }

  set sr(value: number) {
    const bits = value & this.systemBitsOfModel;
    this.registers.ccr = value;
    if (bits === this.systemBits) return;
    this.control[this.activeStack] = this.registers.sp;
    this.systemBits = bits;
    this.registers.sp = this.control[this.activeStack];
    this.hasPendingEvent = true;
  }

  readControl(name: ControlRegister): number {
    return name === this.activeStack ? this.registers.sp : this.control[name];
  }

  writeControl(name: ControlRegister, value: number): void {
    if (name === this.activeStack) this.registers.sp = value;
    else if (name === 'isp') this.control.isp = value >>> 0;
    else this.control[name] = (value & bitsOfControl(name, this.model)) >>> 0;
  }

  /** Sets the level on the interrupt lines; 0 is none. Level 7 triggers on its edge. */
  requestInterrupt(level: number): void {
    if (level === NMI_LEVEL && this.interruptLevel !== NMI_LEVEL) this.nmiPending = true;
    this.interruptLevel = level;
    this.hasPendingEvent = true;
  }

  stop(sr: number): void {
    this.sr = sr;
    this.activity = 'stopped';
    this.hasPendingEvent = true;
  }

  /** Makes `run` return after the instruction in progress. */
  yield(): void {
    this.yielding = this.hasPendingEvent = true;
  }

  /**
   * Runs the breakpoints and probes of an instruction that has just begun. Returns false if a
   * breakpoint stops the run, and leaves the CPU as it was before that instruction. It also returns
   * false if a probe has skipped the function.
   */
  runHooksBefore({ address, next }: Instruction): boolean {
    this.budget++;
    this.pc = address;
    const stops = this.hooks.shouldStopAt(address);
    if (stops) this.yield();
    // Entering a handler is part of its first instruction, and cannot be undone.
    if (stops && this.handlerEnteredAt !== this.instructions) {
      this.tracePending = false;
      return false;
    }
    this.budget--;
    this.pc = next;
    this.hooks.runProbes(address);
    return this.pc === next;
  }

  /** A hook at a function's entry calls this to make that instruction return to the caller instead. */
  skipFunction(): void {
    this.leaveCall(this.registers.sp);
    this.pc = this.pop32();
  }

  /** Says whether an instruction is in progress that changes nothing before it has read its operand. */
  get canRestart(): boolean {
    const { instructionAddress, pc } = this;
    return pc !== instructionAddress && readsFirst(this.cache.at(instructionAddress).instruction);
  }

  /** As at a page fault, abandons the instruction and calls a routine that returns to its start. */
  restartAfter(routine: number): never {
    this.push32(this.instructionAddress);
    this.enterCall(this.instructionAddress, this.registers.sp);
    this.pc = routine;
    throw ABANDONED;
  }

  /** Records that the call at `site` has pushed its return address to `slot`. */
  enterCall(site: number, slot: number): void {
    this.callStack.enter(site, slot);
    this.bus.markReturnAddress(slot, true);
  }

  /** Records that the return address in `slot` is about to be popped, and runs its return hooks. */
  leaveCall(slot: number): void {
    if (slot >= this.callStack.lowestHookedSlot) this.hooks.runReturnHooks(slot);
    this.callStack.leave(slot);
    this.bus.markReturnAddress(slot, false);
  }

  /** Drops the translation of the instruction at an address. */
  invalidate(address: number): void {
    this.cache.invalidate(address);
  }

  /** Runs up to `count` instructions. Traces and interrupts are taken before the next one. */
  run(count: number): void {
    const budget = Math.min(count, MAX_BUDGET) | 0;
    this.budgetEnd = this.instructions + budget;
    this.budget = budget;
    this.yielding = false;
    for (;;) {
      try {
        this.execute();
        if (!this.tracePending && this.activity !== 'halted') this.instructionAddress = this.pc;
        return;
      } catch (thrown) {
        if (thrown === ABANDONED) continue;
        if (!(thrown instanceof CpuException)) throw thrown;
        if (NOT_TRACED.includes(thrown.vector)) this.tracePending = false;
        this.takeException(thrown);
      }
    }
  }

  push16(value: number): void {
    this.bus.write16((this.registers.sp -= 2), value);
  }

  push32(value: number): void {
    const { slots } = this.registers;
    this.bus.write32((slots[SP] = (slots[SP] ?? 0) - 4), value);
  }

  /** Unlike `push32`, this keeps the register's undefined bits undefined. */
  pushRegister(register: number): void {
    storeRegister(this, (this.registers.sp -= 4), register);
  }

  popRegister(register: number): void {
    loadRegister(this, (this.registers.sp += 4) - 4, register);
  }

  pop16(): number {
    return this.bus.read16((this.registers.sp += 2) - 2);
  }

  pop32(): number {
    const { slots } = this.registers;
    return this.bus.read32((slots[SP] = (slots[SP] ?? 0) + 4) - 4);
  }

  /** Enters supervisor state and stacks a frame, without jumping to a handler. */
  pushExceptionFrame(exception: CpuException): void {
    const frame = exceptionFrame(this.model, exception, this.sr, this.instructionAddress);
    const flags = undefinedFlags(this);
    this.sr = (this.sr | SR_SUPERVISOR) & ~SR_ANY_TRACE;
    this.pushWords(frame);
    markSavedSr(this, this.registers.sp + offsetOfSr(this.model, exception.vector), flags);
  }

  /** Unstacks a frame as RTE does, and returns the address to continue at. */
  popExceptionFrame(): number {
    for (;;) {
      const frame = this.registers.sp;
      if (this.stackIsOdd()) throw new CpuException(VECTOR.addressError, this.pc, frame);
      const sr = readSavedSr(this, (this.registers.sp += 2) - 2);
      const returnAddress = this.pop32();
      const formatWord = this.model === '68000' ? 0 : this.pop16();
      const rest = bytesAfterFormatWord(formatWord);
      if (rest === null) {
        this.registers.sp = frame;
        throw new CpuException(VECTOR.formatError, this.instructionAddress);
      }
      this.registers.sp += rest;
      this.sr = sr;
      restoreFlagMasks(this, frame);
      if (!isThrowaway(formatWord)) return returnAddress;
    }
  }

  save(): CpuState {
    return {
      slots: [...this.registers.slots],
      pc: this.pc,
      instructionAddress: this.instructionAddress,
      systemBits: this.systemBits,
      control: { ...this.control },
      activity: this.activity,
      interruptLevel: this.interruptLevel,
      nmiPending: this.nmiPending,
      tracePending: this.tracePending,
      lastException: this.lastException,
      instructions: this.instructions,
    };
  }

  restore({ slots, control, instructions, ...fields }: CpuState): void {
    Object.assign(this, fields);
    this.registers.slots.set(slots);
    this.control = { ...control };
    this.budgetEnd = instructions;
    this.handlerEnteredAt = -1;
    this.budget = 0;
    this.hasPendingEvent = true;
  }

  private get activeStack(): 'usp' | 'isp' | 'msp' {
    if (!this.isSupervisor) return 'usp';
    return this.systemBits & SR_MASTER ? 'msp' : 'isp';
  }

  private pushWords(words: number[]): void {
    for (const word of words.reverse()) this.push16(word);
  }

  private execute(): void {
    const { cache, hooks } = this;
    const { hotThreshold } = cache.tuning;
    let mustStep = false;
    while (this.budget > 0) {
      if (this.hasPendingEvent && !this.handlePendingEvents()) return;
      const address = (this.instructionAddress = this.pc);
      // A fetch that fails counts too, or a loop of faults would never use up its budget.
      this.budget--;
      const isObserved = hooks.stepListeners.length > 0;
      if (isObserved) for (const listener of hooks.stepListeners) listener(address);
      const entry = cache.at(address);
      if (entry.region === null && entry.runCount++ === hotThreshold) cache.buildRegion(entry);
      if (this.tracePending || isObserved) {
        this.stepTraced(entry);
      } else if (entry.region !== null && !mustStep) {
        this.budget++;
        mustStep = entry.region.run(entry.block);
      } else {
        mustStep = false;
        this.pc = entry.instruction.next;
        entry.step(entry.constants);
      }
    }
  }

  private stepTraced({ instruction, step, constants }: CachedInstruction): void {
    const flowOnly = (this.systemBits & SR_ANY_TRACE) === SR_TRACE_FLOW;
    this.pc = instruction.next;
    step(constants);
    if (flowOnly && this.pc === instruction.next && !writesSr(instruction))
      this.tracePending = false;
  }

  /** Takes any trace exception or interrupt. Returns false if the next instruction must not run. */
  private handlePendingEvents(): boolean {
    if (this.yielding || this.activity === 'halted') return false;
    if (this.tracePending || this.interruptIsDue()) this.handlerEnteredAt = this.instructions;
    if (this.tracePending) {
      this.tracePending = false;
      this.takeException(new CpuException(VECTOR.trace, this.pc));
    }
    if (this.interruptIsDue()) this.takeInterrupt();
    if (this.activity !== 'running') return false;
    this.hasPendingEvent = this.tracePending = (this.systemBits & SR_ANY_TRACE) !== 0;
    return true;
  }

  private interruptIsDue(): boolean {
    const mask = (this.systemBits & SR_INTERRUPT_MASK) >> SR_INTERRUPT_SHIFT;
    return this.nmiPending || this.interruptLevel > mask;
  }

  private takeInterrupt(): void {
    const level = this.nmiPending ? NMI_LEVEL : this.interruptLevel;
    this.nmiPending = false;
    this.instructionAddress = this.pc;
    const interrupt = new CpuException(VECTOR.autovector + level, this.pc);
    const { sr } = this;
    this.enterHandler(interrupt);
    if (sr & SR_MASTER) {
      this.sr &= ~SR_MASTER;
      this.pushWords(throwawayFrame(interrupt, sr | SR_SUPERVISOR));
    }
    this.systemBits = (this.systemBits & ~SR_INTERRUPT_MASK) | (level << SR_INTERRUPT_SHIFT);
  }

  private takeException(exception: CpuException): void {
    const { vector, faultAddress } = exception;
    this.lastException = { vector, faultAddress, instructionAddress: this.instructionAddress };
    this.enterHandler(exception);
  }

  private enterHandler(exception: CpuException): void {
    this.pushExceptionFrame(exception);
    this.pc = this.bus.readVector(this.control.vbr + exception.vector * VECTOR_SIZE);
    const doubleFault = this.stackIsOdd() || (isAccessFault(exception.vector) && this.pc & 1);
    this.activity = doubleFault ? 'halted' : 'running';
    this.hasPendingEvent = true;
  }

  private stackIsOdd(): boolean {
    return this.model === '68000' && (this.registers.sp & 1) !== 0;
  }
}
