/** Functions about the CPU itself: its state, its stacks and its caches. */
import { CACRF } from '../../../abi/exec/execbase';
import type { StackSwapStruct } from '../../../abi/exec/tasks';
import { GuestError } from '../../../abi/guest-error';
import { CpuException, VECTOR } from '../../../cpu/exceptions';
import { REGISTER, SR_SUPERVISOR } from '../../../cpu/registers';
import { proceed, type Suspension, TRANSFERRED } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { hostRoutine } from '../../kernel/rom/routine';

/**
 * Performs an RTS. The functions below do that first, while they are still on the caller's stack.
 */
function returnToCaller(os: Os): void {
  proceed(os, undefined);
}

const supervisorReturned = hostRoutine('SupervisorReturned', returnToCaller);

/** Runs code that ends with RTE. It gets, and may change, all of the caller's registers. */
export function Supervisor(os: Os, code: number): Suspension {
  const returnAddress = os.rom.addressOf(supervisorReturned);
  os.cpu.pushExceptionFrame(new CpuException(VECTOR.privilegeViolation, returnAddress));
  os.cpu.pc = code;
  return TRANSFERRED;
}

/** Enters supervisor state on the user's stack. Returns the system's, or 0 if already there. */
export function SuperState(os: Os): Suspension | number {
  const { cpu } = os;
  if (cpu.isSupervisor) return 0;
  proceed(os, cpu.readControl('isp'));
  cpu.writeControl('isp', cpu.registers.sp);
  cpu.sr |= SR_SUPERVISOR;
  return TRANSFERRED;
}

export function UserState(os: Os, systemStack: number): Suspension | undefined {
  const { cpu } = os;
  if (!systemStack) return undefined;
  if (!cpu.isSupervisor) throw new GuestError('The CPU is already in user state');
  returnToCaller(os);
  cpu.writeControl('usp', cpu.registers.sp);
  cpu.registers.sp = systemStack;
  cpu.sr &= ~SR_SUPERVISOR;
  return TRANSFERRED;
}

/** Changes the bits within `mask`, and returns the whole status register as it was. */
export function SetSR(os: Os, bits: number, mask: number): Suspension {
  const old = os.cpu.sr;
  proceed(os, old);
  os.cpu.sr = (old & ~mask) | (bits & mask);
  return TRANSFERRED;
}

/** The condition codes stay as they are. */
export function GetCC(os: Os): Suspension {
  const { registers } = os.cpu;
  registers.set(REGISTER.d0, registers.ccr);
  returnToCaller(os);
  return TRANSFERRED;
}

/** Exchanges the task's stack with the one that is described, so a second call swaps back. */
export function StackSwap(os: Os, other: StackSwapStruct): Suspension {
  const { registers } = os.cpu;
  const task = os.thisTask;
  returnToCaller(os);
  [task.tc_SPLower, other.stk_Lower] = [other.stk_Lower, task.tc_SPLower];
  [task.tc_SPUpper, other.stk_Upper] = [other.stk_Upper, task.tc_SPUpper];
  [registers.sp, other.stk_Pointer] = [other.stk_Pointer, registers.sp];
  os.events.emit('stackSwapped', null);
  return TRANSFERRED;
}

/** Returns the old settings. A 68020 has two of them, which make no difference to how code runs. */
export function CacheControl({ cpu }: Os, bits: number, mask: number): number {
  if (cpu.model === '68000') return 0;
  const old = cpu.readControl('cacr');
  cpu.writeControl('cacr', ((old & ~mask) | (bits & mask)) & (CACRF.EnableI | CACRF.FreezeI));
  return old;
}

/** Nothing is ever stale: there is no data cache, and the code cache notices every write. */
export function CacheClearU(): undefined {
  return undefined;
}

export { CacheClearU as CacheClearE, CacheClearU as CachePostDMA };

/** Without an MMU the address is the physical one, and the whole length is in one piece. */
export function CachePreDMA(_: Os, address: number): number {
  return address;
}
