/** Gives each frame of a task what its variables need: its registers, its scope and its module. */
import { Task } from '../../abi/exec/tasks';
import type { StackFrame } from '../../checks/report/report';
import type { OpenCall } from '../../cpu/call-stack';
import { SAVED_SLOTS, slotsOf } from '../../cpu/fpu/registers';
import { type Frame, REGISTER, type RegisterValue } from '../../debuginfo/frame';
import { lazy, withLazy } from '../../debuginfo/lazy';
import { EXTENDED_SIZE, LONG_SIZE } from '../../debuginfo/storage';
import type { MemoryReader, RegisterSet } from '../../debuginfo/unwind/frame-layout';
import { computed, instructionAt, numberIn, savedAt } from '../../debuginfo/unwind/registers';
import {
  callerRegistersOf,
  callFrameAddressOf,
  type CodeFrame,
} from '../../debuginfo/unwind/unwind';
import type { FunctionScope } from '../../debuginfo/variables';
import { isInRom } from '../../machine/configuration';
import { endOfContext, HAS_FPU_CONTEXT, TaskContext } from '../../os/exec/tasks/task-context';
import { savedAroundGuestCall } from '../../os/kernel/calls/continuation';
import { type CodeLocation, type LoadedModule, locate } from '../../os/kernel/loaded-modules';
import type { Os } from '../../os/kernel/os';
import type { Inspected } from '../inspected';

const MAX_CALLS = 200;

export interface TaskFrame {
  /** This is the frame as a backtrace has it. */
  readonly shown: StackFrame;
  /** This is null for code that lies in no module. */
  readonly module: LoadedModule | null;
  /** Inlined calls share this with the function that they lie in. */
  readonly frame: Frame;
  /** This is undefined where the debug data describes no variables. */
  readonly scope: FunctionScope | undefined;
}

/**
 * Lists a task's frames in the order of `taskState`, and goes on beyond the limit of that. Registers
 * and scopes are worked out when they are first used, so the list holds only until the machine runs.
 * In the middle of an instruction, `pc` sets the running task back to that instruction.
 */
export function taskFrames(
  system: Pick<Inspected, 'os' | 'checks'>,
  task: number,
  pc?: number,
): TaskFrame[] {
  return [...eachTaskFrame(system, task, pc)];
}

/** Gives the frames one at a time, so that whoever needs only the first unwinds nothing. */
export function* eachTaskFrame(
  { os, checks }: Pick<Inspected, 'os' | 'checks'>,
  task: number,
  pc?: number,
): Generator<TaskFrame, void> {
  const context = new Task(os.memory.raw, task).tc_SPReg;
  const top = task === checks.backtraces.running ? onCpu(os, pc) : inContext(os, context);
  const sp = numberIn(top.registers()[REGISTER.SP]) ?? 0;
  const calls = checks.backtraces.callStackOf(task)?.openCalls(sp, MAX_CALLS) ?? [];
  for (let each: Activation | null = new Activation(os, top, calls); each; each = each.outer())
    if (!isInRom(each.address)) yield* each.taskFrames();
}

/** Returns a frame that serves for the globals of a module. */
export function moduleFrame(os: Os, module: LoadedModule | null): Frame {
  return {
    register: () => undefined,
    read: memoryReader(os),
    segmentAddress: (segment) => module?.segments[segment]?.address,
  };
}

function memoryReader({ memory: { raw } }: Os): MemoryReader {
  return (address, size) => {
    const start = raw.physical(address);
    const region = raw.regionAt(start);
    const fits = region && start + size <= region.start + region.size;
    return fits ? raw.readBytes(start, size) : undefined;
  };
}

/** Where some code stands, and with which registers. */
interface Standing {
  /** This is the instruction that runs next. */
  readonly pc: number;
  /** This is the call that is under way, unless the code is running or was interrupted. */
  readonly site?: number;
  readonly registers: () => RegisterSet;
}

function onCpu({ cpu }: Os, pc = cpu.pc): Standing {
  // A breakpoint's condition comes here at every hit, so all the values share one buffer.
  const buffer = new Uint8Array(REGISTER.COUNT * EXTENDED_SIZE);
  const view = new DataView(buffer.buffer);
  const registers: RegisterValue[] = [];
  const count = cpu.fpu?.isInUse ? REGISTER.COUNT : REGISTER.FP0;
  for (let register = 0, end = 0; register < count; register++) {
    const start = end;
    for (const slot of register < REGISTER.FP0 ? [register] : slotsOf(register - REGISTER.FP0)) {
      view.setInt32(end, cpu.registers.get(slot));
      end += LONG_SIZE;
    }
    registers.push({ bytes: buffer.subarray(start, end), home: 'register' });
  }
  return { pc, registers: () => registers };
}

function inContext(os: Os, address: number): Standing {
  const { pc, sr } = new TaskContext(os.memory.raw, address);
  const read = memoryReader(os);
  const registers = Array.from({ length: REGISTER.COUNT }, (_, register) => {
    if (register === REGISTER.SP) return computed(endOfContext(os.memory.raw, address));
    if (register < REGISTER.SP)
      return savedAt(
        read,
        address + TaskContext.offsets.registers + register * LONG_SIZE,
        LONG_SIZE,
      );
    const index = SAVED_SLOTS.indexOf(slotsOf(register - REGISTER.FP0)[0] ?? 0);
    const saved = address + TaskContext.size + index * LONG_SIZE;
    return sr & HAS_FPU_CONTEXT ? savedAt(read, saved, EXTENDED_SIZE) : undefined;
  });
  return { pc, registers: () => registers };
}

/** One call that has not returned, in ROM or not. */
class Activation {
  readonly address: number;
  readonly outer = lazy(() => this.findOuter());
  private readonly location: CodeLocation | null;
  private readonly read: MemoryReader;
  private readonly frame = lazy(() => this.buildFrame());

  /** The calls are this one's own and those further out, innermost first. */
  constructor(
    private readonly os: Os,
    private readonly standing: Standing,
    private readonly calls: readonly Pick<OpenCall, 'site' | 'slot'>[],
  ) {
    this.address = standing.site ?? standing.pc;
    this.location = locate(os.state.modules.value, this.address);
    this.read = memoryReader(os);
  }

  taskFrames(): TaskFrame[] {
    const { address, location } = this;
    const frame = this.frame();
    if (!location) return [{ shown: { address }, module: null, frame, scope: undefined }];
    const { module, hunk, offset, debugInfo } = location;
    const scopes = lazy(() => debugInfo.variables.scopesAt({ segment: hunk, offset }));
    return debugInfo.framesAt(hunk, offset).map((source, index) => {
      const shown = { address, module: module.name, hunk, offset, ...source };
      return withLazy({ shown, module, frame }, 'scope', () => scopes()[index]);
    });
  }

  private get position(): Frame['position'] {
    const { location, address, standing } = this;
    const inCall = standing.site === undefined ? 0 : standing.pc - 1 - address;
    return location ? { segment: location.hunk, offset: location.offset + inCall } : undefined;
  }

  private buildFrame(): Frame {
    const module = this.location?.module ?? null;
    const frame = {
      ...moduleFrame(this.os, module),
      position: this.position,
      register: (register: number) => this.standing.registers()[register],
      caller: () => {
        const outer = this.slot === undefined ? null : this.outer();
        return outer?.location?.module === module ? outer.frame() : undefined;
      },
    };
    return withLazy(
      frame,
      'callFrameAddress',
      lazy(() => callFrameAddressOf(this.codeFrame())),
    );
  }

  /**
   * The shadow call stack does not record interrupts and traps. Their code is known by being on the
   * system's stack, while the innermost call is not. That call belongs to the interrupted code.
   */
  private get slot(): number | undefined {
    const { SysStkLower, SysStkUpper } = this.os.observed;
    const isOnSystemStack = (address = 0): boolean =>
      address >= SysStkLower && address <= SysStkUpper;
    const [slot, sp] = [this.calls[0]?.slot, numberIn(this.standing.registers()[REGISTER.SP])];
    return isOnSystemStack(sp) && !isOnSystemStack(slot) ? undefined : slot;
  }

  private codeFrame(): CodeFrame {
    const { location, position, read, slot, standing, address } = this;
    const frame = { read, slot, pc: standing.pc, registers: standing.registers() };
    if (!location || !position) return frame;
    const { debugInfo, hunk, offset } = location;
    const entry = debugInfo.functionAt(hunk, offset);
    const functionStart = entry && address - offset + entry.offset;
    return { ...frame, layout: debugInfo.frameLayoutAt(position), functionStart };
  }

  private findOuter(): Activation | null {
    const { os, read } = this;
    const [call, ...further] = this.calls;
    if (!call) return null;
    const { site, slot } = call;
    const stored = os.memory.raw.read32(slot);
    // A task exception counts as a call, whose slot is the context of the code that it interrupted.
    if (stored === site && !isInRom(site)) return new Activation(os, inContext(os, slot), further);
    // The return address may have been overwritten, but a trap in ROM has no other way to give it.
    const pc = isInRom(site) ? stored : (instructionAt(read, site)?.next ?? stored);
    const registers = lazy(() => this.callerRegisters(slot));
    return new Activation(os, { pc, site, registers }, further);
  }

  private callerRegisters(slot: number): RegisterSet {
    const { os, read } = this;
    const frame = { ...this.codeFrame(), slot };
    if (this.slot === undefined) return callerRegistersOf({ ...frame, ...NOTHING_KNOWN });
    if (!isInRom(frame.pc) || instructionAt(read, frame.pc)?.mnemonic !== 'linea')
      return callerRegistersOf(frame);
    // An OS function changes only the scratch registers, and those that it passes to guest code.
    const sp = numberIn(frame.registers[REGISTER.SP]) ?? 0;
    const saved = [...savedAroundGuestCall(os, frame.pc, sp)].map(
      ([register, address]) => [register, address - slot - LONG_SIZE] as const,
    );
    return callerRegistersOf({ ...frame, layout: { base: undefined, saved: new Map(saved) } });
  }
}

const NOTHING_KNOWN: Partial<CodeFrame> = {
  registers: [],
  layout: { base: undefined, saved: new Map() },
};
