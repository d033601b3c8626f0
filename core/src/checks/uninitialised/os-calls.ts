/** Checks the arguments of each OS call, and makes the scratch registers undefined after it. */
import { APTR } from '../../abi/types';
import type { Parameter, Vector } from '../../abi/vectors/vector';
import { originAt } from '../../cpu/definedness/definedness';
import { REGISTER, type RegisterName, type Registers } from '../../cpu/registers';
import { Table } from '../../machine/checkpoint';
import { isInRom } from '../../machine/configuration';
import type { Os, TrapObserver } from '../../os/kernel/os';
import type { HostRoutine, LibraryCall } from '../../os/kernel/rom/routine';
import type { Sources } from './sources';

const SCRATCH = [REGISTER.d0, REGISTER.d1, REGISTER.a0, REGISTER.a1];
/** The origin of a scratch register has the register's number in the high byte of its offset. */
const REGISTER_SHIFT = 8;

export function nameOfRegister(register: number): string {
  return (Object.keys(REGISTER)[register] ?? 'a register').toUpperCase();
}

export function scratchRegisterAt(offset: number): string {
  return nameOfRegister(offset >> REGISTER_SHIFT);
}

/** Returns the bits of an argument that the function depends on. */
function usedBits(
  { type }: Parameter<unknown>,
  { parameters }: Vector,
  registers: Registers,
): number {
  const { used } = type;
  if (typeof used === 'number') return used;
  const mask = used && parameters.find(({ name }) => name === used.selectedBy);
  return mask ? registers.get(mask.register) : -1 >>> (32 - Math.min(type.size, APTR.size) * 8);
}

/** Returns a set, with a bit for each register, of those that hold nothing after a call. */
function lostRegisters({ result, preserves = [] }: Vector): number {
  const kept: RegisterName[] = [...preserves];
  if (result) kept.push('d0');
  if (result?.fillsD1) kept.push('d1');
  const all = SCRATCH.reduce<number>((set, register) => set | (1 << register), 0);
  return kept.reduce((set, name) => set & ~(1 << REGISTER[name]), all);
}

interface OpenCall {
  readonly returnAddress: number;
  readonly source: number;
  readonly lost: number;
}

export class OsCalls implements TrapObserver {
  /** These calls have not returned at once. The key is the stack slot of the return address. */
  private readonly suspended = new Table<number, OpenCall>();
  private readonly lost = new Map<Vector, number>();
  // These two describe the trap in progress, if it starts a call.
  private call: LibraryCall | undefined;
  private slot = 0;
  private site = 0;

  /** `onArgument` gets an argument that has undefined bits, and the register that they are in. */
  constructor(
    private readonly os: Os,
    private readonly sources: Sources,
    private readonly onArgument: (call: LibraryCall, name: string, register: number) => void,
  ) {
    os.machine.state.add(this.suspended);
    os.trapObservers.push(this);
  }

  before({ call }: HostRoutine): void {
    this.call = call;
    if (!call) return;
    const { registers, callStack } = this.os.cpu;
    this.slot = registers.sp;
    this.site = callStack.callerAt(this.slot);
    // A call from this slot that never returned was abandoned, as by longjmp.
    if (this.suspended.size > 0) this.suspended.delete(this.slot);
    for (const parameter of call.vector.parameters) {
      const last = parameter.register + (parameter.type.decodePair ? 1 : 0);
      for (let register = parameter.register; register <= last; register++) {
        const mask = registers.maskOf(register);
        if (mask !== 0 && mask & usedBits(parameter, call.vector, registers))
          this.onArgument(call, parameter.name, register);
      }
    }
  }

  after(): void {
    const { call, slot } = this;
    const { registers, pc } = this.os.cpu;
    const returnedThrough = registers.sp - APTR.size;
    if (!call) {
      const open = this.suspended.size > 0 && !isInRom(pc) && this.suspended.get(returnedThrough);
      if (!open || open.returnAddress !== pc) return;
      this.suspended.delete(returnedThrough);
      this.lose(open.lost, open.source);
      return;
    }
    // The ROM's own calls leave the scratch registers alone, for the sake of those that keep them.
    const returnAddress = this.os.memory.raw.read32(slot);
    let lost = this.lost.get(call.vector);
    if (lost === undefined) this.lost.set(call.vector, (lost = lostRegisters(call.vector)));
    if (lost === 0 || isInRom(returnAddress)) return;
    const source = this.sources.scratch(call.name, this.site || returnAddress);
    if (pc === returnAddress) this.lose(lost, source);
    else this.suspended.set(slot, { returnAddress, source, lost });
  }

  private lose(lost: number, source: number): void {
    const { registers } = this.os.cpu;
    for (const register of SCRATCH)
      if (lost & (1 << register))
        registers.setMask(register, -1, originAt(source, register << REGISTER_SHIFT));
  }
}
