/** Functions about the CPU itself: its state, its stacks and its caches. */
import { AFF, CACRF } from '../../../abi/exec/execbase';
import type { StackSwapStruct } from '../../../abi/exec/tasks';
import { GuestError } from '../../../abi/guest-error';
import type { Cpu } from '../../../cpu/cpu';
import { CpuException, VECTOR } from '../../../cpu/exceptions';
import { CPU_MODELS, is68040OrLater } from '../../../cpu/instruction';
import { REGISTER, SR_SUPERVISOR } from '../../../cpu/registers';
import { proceed, type Suspension, TRANSFERRED } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { hostRoutine } from '../../kernel/rom/routine';

/** A 68040 or a 68060 has each cache's switch in this bit of its CACR. */
const CACR_OF_68040 = [
  [CACRF.EnableI, 1 << 15],
  [CACRF.EnableD, 1 << 31],
] as const;

/** Each CPU also sets the flags of those before it. A 68040's FPU has its support library loaded. */
export function attentionFlags({ model, fpu }: Cpu): number {
  const models = CPU_MODELS.slice(0, CPU_MODELS.indexOf(model) + 1);
  const flags = models.reduce(
    (all, each) => (each === '68000' ? 0 : all | AFF[68010] | AFF[each]),
    0,
  );
  return fpu ? flags | AFF[68881] | AFF[68882] | (is68040OrLater(model) ? AFF.FPU40 : 0) : flags;
}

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

/** Returns the old settings. Those that the CPU has are kept, but change nothing in how code runs. */
export function CacheControl({ cpu }: Os, bits: number, mask: number): number {
  const cacr = cpu.readControl('cacr');
  if (!is68040OrLater(cpu.model)) {
    cpu.writeControl('cacr', (cacr & ~mask) | (bits & mask));
    return cacr;
  }
  let [old, changed] = [0, cacr];
  for (const [setting, bit] of CACR_OF_68040) {
    if (cacr & bit) old |= setting;
    if (mask & setting) changed = bits & setting ? changed | bit : changed & ~bit;
  }
  cpu.writeControl('cacr', changed);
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
