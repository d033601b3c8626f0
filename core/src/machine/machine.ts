import type { Tuning } from '../cpu/code-cache';
import { Cpu } from '../cpu/cpu';
import { AddressSpace } from './address-space';
import { Clock } from './clock';
import { ConfigurationError, type Hardware, type MemoryMap, memoryMap } from './configuration';
import { CUSTOM_RANGE, CustomRegisters } from './custom-registers';
import { InterruptController } from './interrupt-controller';
import { PagedMemory } from './paged-memory';
import { StateRegistry } from './state-registry';

/**
 * Why `run` returned. `idle` means that the CPU waits for an interrupt that no alarm will raise.
 */
export type RunEnd = 'budget' | 'paused' | 'idle' | 'halted';

/** The most instructions between two looks at the host's clock. */
const SLICE = 100_000;
/** The same for host calls that have proved quick, and for the bytes that they work on. */
const MAX_CALLS_UNTIMED = 16;
const MAX_BYTES_UNTIMED = 1 << 16;

function reserveMemory({ chip, fast, rom, addressMask }: MemoryMap): PagedMemory {
  try {
    return new PagedMemory(fast ? [chip, fast, rom] : [chip, rom], addressMask);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new ConfigurationError(
      "The host refused the address space for the machine's memory. Is `ulimit -v` too low?",
    );
  }
}

/** The hardware: a CPU, memory, a clock and an interrupt controller. */
export class Machine {
  readonly map: MemoryMap;
  readonly memory: AddressSpace;
  readonly cpu: Cpu;
  readonly clock: Clock;
  readonly interrupts: InterruptController;
  readonly state = new StateRegistry();
  /** Asked before time is skipped. If it says no, the machine counts as idle. */
  maySkipTime: () => boolean = () => true;
  private paused = false;
  private deadline = Infinity;
  private lastLook = 0;
  private callsBetweenLooks = 1;
  private callsSinceLook = 0;

  constructor(
    readonly hardware: Hardware,
    tuning?: Tuning,
  ) {
    this.map = memoryMap(hardware);
    const raw = reserveMemory(this.map);
    this.memory = new AddressSpace(raw);
    this.cpu = new Cpu(this.memory, hardware.cpu, tuning);
    this.clock = new Clock(this.cpu);
    this.interrupts = new InterruptController(this.cpu, this.clock);
    this.memory.devices.register(CUSTOM_RANGE, new CustomRegisters(this.interrupts));
    for (const part of [raw, this.cpu, this.clock, this.interrupts]) this.state.add(part);
  }

  /** Makes `run` return after the instruction in progress. */
  pause(): void {
    this.paused = true;
    this.cpu.yield();
  }

  /** Whatever may take long on the host calls this, since it counts as only one instruction. */
  checkDeadline(): void {
    if (this.deadline === Infinity) return;
    const now = Date.now();
    const wasQuick = now - this.lastLook <= 1;
    this.callsBetweenLooks = wasQuick ? Math.min(this.callsBetweenLooks + 1, MAX_CALLS_UNTIMED) : 1;
    this.callsSinceLook = this.memory.raw.rangeBytes = 0;
    this.lastLook = now;
    if (now >= this.deadline) this.pause();
  }

  /** The same, but cheaper: reading the host's clock takes longer than most OS calls do. */
  noteHostCall(): void {
    const isDue = ++this.callsSinceLook >= this.callsBetweenLooks;
    if (isDue || this.memory.raw.rangeBytes > MAX_BYTES_UNTIMED) this.checkDeadline();
  }

  /**
   * Runs up to `count` instructions, and pauses soon after the host's clock passes `deadline`.
   * How a run is cut into calls makes no difference to it.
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
      const quiet = clock.untilNextAlarm;
      if (!cpu.isIdle) cpu.run(Math.min(end - cpu.instructions, Math.ceil(quiet), SLICE));
      else if (quiet === Infinity || !this.maySkipTime()) return 'idle';
      else clock.skip(quiet);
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
