/**
 * How an OS function blocks, or calls guest code, without keeping anything on the host's stack.
 *
 * It returns a Suspension that names what comes next. The arguments of each continuation go on
 * the task's own stack, under a return address in ROM, as a real function's locals would. So a
 * checkpoint, a task switch, RemTask and longjmp all need no further help.
 */
import type { Task } from '../../../abi/exec/tasks';
import type { Struct } from '../../../abi/struct';
import { ULONG, UWORD, type ValueType } from '../../../abi/types';
import type { WaitTarget } from '../../../abi/vectors/facts';
import type { Cpu } from '../../../cpu/cpu';
import { FLAG, REGISTER, type RegisterName } from '../../../cpu/registers';
import type { GuestCalled } from '../events';
import type { Os } from '../os';
import { declareRoutine, type HostRoutine, hostRoutine } from '../rom/routine';
import { type Convention, FunctionTrap, type Implementation } from './function-trap';

export type RegisterValue = number | Struct | null;
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- many functions have no result
export type Result = RegisterValue | void;

interface Step<R extends Result> {
  readonly types: readonly ValueType<unknown>[];
  readonly run: (os: Os, ...args: unknown[]) => Outcome<R>;
  readonly routine: HostRoutine;
}

/** A frame is a continuation with its arguments. */
export class Frame<R extends Result = Result> {
  constructor(
    private readonly step: Step<R>,
    private readonly args: readonly unknown[],
  ) {}

  /** Continues now, with the result of what went before. */
  resume(os: Os, previous: number): Outcome<R> {
    return this.step.run(os, ...this.args, previous);
  }

  /** Leaves the frame on the stack, to be returned to later. */
  push({ cpu, rom }: Os): void {
    const { types, routine } = this.step;
    for (let index = types.length - 1; index >= 0; index--) {
      cpu.push32(types[index]?.encode(this.args[index]) ?? 0);
    }
    cpu.push32(rom.addressOf(routine));
  }
}

interface GuestCall extends GuestCalled {
  readonly registers: Partial<Record<RegisterName, RegisterValue>>;
  /** This says where the code leaves its result. `notZero` is 1 if it returns with Z clear. */
  readonly result: RegisterName | 'notZero';
}

export class Suspension {
  constructor(
    readonly call: GuestCall | null,
    /** The innermost frame comes first. */
    readonly frames: readonly Pick<Frame, 'push'>[],
  ) {}
}

/** An OS function returns this when it has set the program counter itself and must not return. */
export const TRANSFERRED = new Suspension(null, []);

export type Outcome<R> = R | Suspension;

export function toRegister(value: Result): number {
  return typeof value === 'number' ? value : (value?.address ?? 0);
}

type ValuesOf<Types extends ValueType<unknown>[]> = {
  [Index in keyof Types]: Types[Index] extends ValueType<infer Value> ? Value : never;
};

/**
 * Declares a named step. `run` gets the saved arguments, and then the previous step's result. A step
 * that follows a Wait says what the task waits for, usually by giving its function's declaration.
 */
export function continuation<Types extends ValueType<unknown>[], R extends Result>(
  name: string,
  types: [...Types],
  run: (os: Os, ...args: [...ValuesOf<Types>, previous: number]) => Outcome<R>,
  facts: NoInfer<{ waitsFor?: (task: Task, ...args: ValuesOf<Types>) => WaitTarget }> = {},
): (...args: ValuesOf<Types>) => Frame<R> {
  const trap = new FunctionTrap(name, {
    stacked: types,
    parameters: [{ register: REGISTER.d0, type: ULONG }],
    choose: () => run as Implementation,
    finish: proceed as Convention['finish'],
  });
  trap.awaited = (task, frame) => {
    const args = types.map((type, index) =>
      type.decode(task.memory, task.memory.read32(frame + index * ULONG.size)),
    );
    return facts.waitsFor?.(task, ...(args as ValuesOf<Types>)) ?? null;
  };
  const step: Step<R> = { types, run: run as Step<R>['run'], routine: declareRoutine(trap) };
  return (...args) => new Frame(step, args);
}

/** Continues with `next` once `first` is complete, which may be at once. */
export function andThen<R extends Result>(
  os: Os,
  first: Outcome<Result>,
  next: Frame<R>,
): Outcome<R> {
  if (first === TRANSFERRED) return TRANSFERRED;
  if (first instanceof Suspension) return new Suspension(first.call, [...first.frames, next]);
  return next.resume(os, toRegister(first) >>> 0);
}

/** Ends this instruction, so that other tasks may run. The next one goes on with `next`. */
export function later(next?: Frame): Suspension {
  return new Suspension(null, next ? [next] : []);
}

/** Calls 68k code. Its result becomes the outcome, and only the scratch registers change. */
export function callGuest(
  address: number,
  registers: GuestCall['registers'],
  {
    result = 'd0',
    callback = null,
    node = 0,
  }: Partial<Pick<GuestCall, 'result' | 'callback' | 'node'>> = {},
): Suspension {
  return new Suspension({ address, registers, result, callback, node }, []);
}

/** Calls a function through a library's jump table, so that a patch on it takes effect. */
export function callVector(
  base: Struct,
  offset: number,
  registers: GuestCall['registers'] = {},
): Suspension {
  return callGuest(base.address + offset, { ...registers, a6: base });
}

/** A set of registers is a mask with one bit for each. */
const SCRATCH = (1 << REGISTER.d0) | (1 << REGISTER.d1) | (1 << REGISTER.a0) | (1 << REGISTER.a1);

function highestOf(registers: number): number {
  return 31 - Math.clz32(registers);
}

/**
 * Pops the number of the result's register, the mask of the saved registers, and those registers.
 */
const guestReturned = hostRoutine('GuestReturned', (os) => {
  const { cpu } = os;
  os.events.emit('guestReturned', cpu.registers.sp - ULONG.size);
  const from = cpu.pop16();
  const saved = cpu.pop16();
  const result = cpu.registers.get(from);
  for (let left = saved; left; left &= left - 1) cpu.popRegister(highestOf(left & -left));
  proceed(os, from === FLAG.z ? Number(result !== 0) : result);
});

/**
 * If `pc` is where guest code returns to the OS, this gives the address of each register that the OS
 * is going to restore there. `sp` is the stack pointer after that return.
 */
export function savedAroundGuestCall(os: Os, pc: number, sp: number): Map<number, number> {
  const addresses = new Map<number, number>();
  if (pc !== os.rom.addressOf(guestReturned)) return addresses;
  for (let left = os.memory.raw.read16(sp + UWORD.size); left; left &= left - 1)
    addresses.set(highestOf(left & -left), sp + (1 + addresses.size) * ULONG.size);
  return addresses;
}

function enterGuest(os: Os, call: GuestCall): void {
  const { address, registers, result } = call;
  const { cpu } = os;
  let name: RegisterName;
  let saved = 0;
  for (name in registers) saved |= (1 << REGISTER[name]) & ~SCRATCH;
  for (let left = saved; left; left ^= 1 << highestOf(left)) cpu.pushRegister(highestOf(left));
  for (name in registers) cpu.registers.set(REGISTER[name], toRegister(registers[name]));
  cpu.push16(saved);
  cpu.push16(result === 'notZero' ? FLAG.z : REGISTER[result]);
  cpu.push32(os.rom.addressOf(guestReturned));
  cpu.enterCall(cpu.instructionAddress, cpu.registers.sp);
  cpu.pc = address >>> 0;
  os.events.emit('guestCalled', call);
}

/** Does what an outcome says: returns its value in D0, or starts on its suspension. */
export function proceed(os: Os, outcome: Outcome<Result>): void {
  if (outcome === undefined) returnToCaller(os.cpu);
  else if (outcome instanceof Suspension) suspend(os, outcome);
  else returnResult(os.cpu, toRegister(outcome));
}

function returnResult(cpu: Cpu, result: number): void {
  cpu.registers.set(REGISTER.d0, result);
  // Some programs branch on the result without testing it, and get away with that.
  cpu.registers.test(result);
  returnToCaller(cpu);
}

function returnToCaller(cpu: Cpu): void {
  cpu.leaveCall(cpu.registers.sp);
  cpu.pc = cpu.pop32();
}

function suspend(os: Os, suspension: Suspension): void {
  const { frames, call } = suspension;
  for (let index = frames.length - 1; index >= 0; index--) frames[index]?.push(os);
  if (call !== null) enterGuest(os, call);
  else if (suspension !== TRANSFERRED) returnToCaller(os.cpu);
}
