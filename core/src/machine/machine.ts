import type { Tuning } from '../cpu/code-cache';
import { Cpu } from '../cpu/cpu';
import { AddressSpace } from './address-space';
import { Clock } from './clock';
import { ConfigurationError, type Hardware, type MemoryMap, memoryMap } from './configuration';
import { CUSTOM_RANGE, CustomRegisters } from './custom-registers';
import { InterruptController } from './interrupt-controller';
import { PagedMemory } from './paged-memory';
import { StateRegistry } from './state-registry';
import { ABSENT_UAE, UAE_PROBE_RANGE } from './uae-probe';

/**
 * Says why `run` returned. `idle` means that the CPU waits for an interrupt that no alarm will raise.
 */
export type RunEnd = 'budget' | 'paused' | 'idle' | 'halted';

/** At most this many instructions run between two checks of the deadline. */
const SLICE = 100_000;
/** At most this many quick host calls, and bytes that they work on, come between two checks. */
const MAX_CALLS_UNTIMED = 16;
const MAX_BYTES_UNTIMED = 1 << 16;

function reserveMemory(
  { chip, fast, rom, addressMask }: MemoryMap,
  tracksDefinedness: boolean,
): PagedMemory {
  try {
    return new PagedMemory(fast ? [chip, fast, rom] : [chip, rom], addressMask, tracksDefinedness);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new ConfigurationError(
      "The host refused the address space for the machine's memory. Is `ulimit -v` too low?",
    );
  }
}

/** A machine is the emulated hardware: a CPU, memory, a clock and an interrupt controller. */
export class Machine {
  readonly map: MemoryMap;
  readonly memory: AddressSpace;
  readonly cpu: Cpu;
  readonly clock: Clock;
  readonly interrupts: InterruptController;
  readonly state = new StateRegistry();
  /** `run` asks this before it skips idle time, and returns `idle` if the answer is no. */
  maySkipTime: () => boolean = () => true;
  private paused = false;
  private deadline = Infinity;
  private lastCheckTime = 0;
  private callsPerCheck = 1;
  private callsSinceCheck = 0;

  constructor(
    readonly hardware: Hardware,
    tuning?: Tuning,
    tracksDefinedness = false,
  ) {
    this.map = memoryMap(hardware);
    const raw = reserveMemory(this.map, tracksDefinedness);
    this.memory = new AddressSpace(raw);
    this.cpu = new Cpu(this.memory, hardware.cpu, hardware.fpu, tuning);
    this.cpu.onSlowInstruction = () => this.noteHostCall();
    this.clock = new Clock(this.cpu);
    this.interrupts = new InterruptController(this.cpu, this.clock);
    const custom = new CustomRegisters(this.interrupts, this.clock, this.memory);
    this.memory.devices.register(CUSTOM_RANGE, custom);
    this.memory.devices.register(UAE_PROBE_RANGE, ABSENT_UAE);
    for (const part of [raw, this.cpu, this.clock, this.interrupts]) this.state.add(part);
  }

  /** Makes `run` return after the instruction in progress. */
  pause(): void {
    this.paused = true;
    this.cpu.yield();
  }

  /** Pauses if the deadline has passed. Slow host work calls this, as it is only one instruction. */
  checkDeadline(): void {
    if (this.deadline === Infinity) return;
    const now = Date.now();
    const wasQuick = now - this.lastCheckTime <= 1;
    this.callsPerCheck = wasQuick ? Math.min(this.callsPerCheck + 1, MAX_CALLS_UNTIMED) : 1;
    this.callsSinceCheck = this.memory.raw.rangeBytes = 0;
    this.lastCheckTime = now;
    if (now >= this.deadline) this.pause();
  }

  /** Checks the deadline at some calls only, since the host's clock is slower than most OS calls. */
  noteHostCall(): void {
    const isDue = ++this.callsSinceCheck >= this.callsPerCheck;
    if (isDue || this.memory.raw.rangeBytes > MAX_BYTES_UNTIMED) this.checkDeadline();
  }

  /**
   * Runs up to `count` instructions, and pauses soon after the host's clock passes `deadline`.
   * The result does not depend on how a run is divided into calls.
   */
  run(count: number, deadline = Infinity): RunEnd {
    const { cpu, clock } = this;
    const end = cpu.instructions + count;
    this.paused = false;
    this.deadline = deadline;
    while (cpu.instructions < end) {
      if (cpu.activity === 'halted') return 'halted';
      if (clock.untilNextAlarm <= 0) {
        for (const source of clock.takeDueAlarms()) this.interrupts.raise(source);
      }
      const untilAlarm = clock.untilNextAlarm;
      if (!cpu.isIdle) cpu.run(Math.min(end - cpu.instructions, Math.ceil(untilAlarm), SLICE));
      else if (untilAlarm === Infinity || !this.maySkipTime()) return 'idle';
      else clock.skip(untilAlarm);
      this.checkDeadline();
      if (this.takePause()) return 'paused';
    }
    return 'budget';
  }

  /** Lets time pass for an idle CPU, up to `time` or to the alarm that wakes it. */
  idleUntil(time: number): void {
    const { cpu, clock } = this;
    for (;;) {
      for (const source of clock.takeDueAlarms()) this.interrupts.raise(source);
      if (!cpu.isIdle || clock.now >= time) return;
      clock.skip(Math.min(time - clock.now, clock.untilNextAlarm));
    }
  }

  private takePause(): boolean {
    const { paused } = this;
    this.paused = false;
    return paused;
  }
}
