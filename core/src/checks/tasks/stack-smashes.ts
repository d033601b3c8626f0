/**
 * Names the write that has overwritten a return address.
 *
 * Such a write proves nothing by itself. A longjmp or a C++ throw changes a return address on
 * purpose, and a routine that has popped its own may keep anything in that place. So the write is
 * only remembered. It is reported when the function returns through the damaged address, or when a
 * crash or a bad access comes first.
 */
import { hex } from '../../abi/memory';
import { type CallStack, type OpenCall, SLOT_SIZE } from '../../cpu/call-stack';
import { decode } from '../../cpu/decode/decode';
import type { Instruction, Mnemonic, Operand } from '../../cpu/instruction';
import { SP } from '../../cpu/registers';
import { Table } from '../../machine/checkpoint';
import { isInRom } from '../../machine/configuration';
import { locate, MODULE_FILES } from '../../os/kernel/loaded-modules';
import { type Backtrace, resolve } from '../backtraces';
import { Check, type CheckContext } from '../check';
import type { Evidence } from '../report/findings';
import type { FindingKind, FindingVariable } from '../report/report';
import { counted, functionName } from '../report/wording';

/** A return address lies no further than this after its call instruction. */
const LONGEST_CALL = 12;
/** A program that leaves functions by longjmp can leave any number of overwrites behind. */
const MAX_OVERWRITES = 1 << 16;
const HOOK = 'stack-smash';
const PUSHING: readonly Mnemonic[] = ['jsr', 'bsr', 'pea', 'link', 'linea'];
const CONSEQUENCES: readonly FindingKind[] = ['crash', 'illegal-access'];

interface Overwrite {
  readonly call: OpenCall;
  readonly original: number;
  readonly where: Backtrace;
  readonly when: number;
  readonly instruction: number;
  readonly size: number;
  /** The write covered the return address, or a word of it, and nothing else. */
  readonly isExact: boolean;
  /** It had a fixed offset from the stack pointer, as code has that knows its own frame. */
  readonly isStackRelative: boolean;
  readonly variable?: FindingVariable;
}

export class StackSmashes extends Check {
  /** These are keyed by slot. */
  private readonly overwrites = new Table<number, Overwrite>();
  private readonly os = this.context.os;
  private readonly watchReturn = this.os.cpu.hooks.addReturnListener(HOOK, () => this.returned());

  constructor(context: CheckContext) {
    super(context);
    const { os, findings } = context;
    os.memory.events.on('returnAddressWrite', ({ address, size }) => this.written(address, size));
    findings.explainers.push((evidence) => this.explains(evidence));
    // Checkpoints do not hold the marks, since the call stacks say where they belong.
    os.machine.state.onRestore(() => this.mark(0, os.memory.size));
  }

  private mark(start: number, end: number): void {
    for (const stack of this.context.backtraces.callStacks) {
      for (const { slot } of stack.callsWithin(start, end))
        this.os.memory.markReturnAddress(slot, true);
    }
  }

  private written(address: number, size: number): void {
    const { cpu, memory } = this.os;
    const instruction = decode((at) => memory.raw.read16(at), cpu.instructionAddress, cpu.model);
    const isStackRelative = isOnStack(instruction.operands.at(-1));
    // A push goes below everything that is alive, so what it overwrites was popped before.
    const isPush = address <= cpu.registers.sp && pushes(instruction);
    for (const stack of this.context.backtraces.callStacks) {
      for (const call of stack.callsWithin(address, address + size)) {
        const isExact = size > 1 && address >= call.slot && address + size <= call.slot + SLOT_SIZE;
        if (isPush) this.forget(stack, call);
        else this.remember(stack, call, address, { size, isExact, isStackRelative });
      }
    }
    memory.raw.unmarkReturnAddresses(address, size);
    this.mark(address, address + size);
  }

  private forget(stack: CallStack, { slot }: OpenCall): void {
    this.overwrites.delete(slot);
    if (stack === this.os.cpu.callStack) stack.leave(slot);
  }

  private remember(
    stack: CallStack,
    call: OpenCall,
    address: number,
    write: Pick<Overwrite, 'size' | 'isExact' | 'isStackRelative'>,
  ): void {
    const { backtraces, findings } = this.context;
    const earlier = this.overwriteOf(stack, call.slot);
    // The first accident is the one to name, unless the function then sets the address itself.
    if (earlier && !earlier.isExact && !(write.isExact && write.isStackRelative)) return;
    const original = earlier?.original ?? this.os.memory.raw.read32(call.slot);
    const isGenuine =
      isInRom(original) || (original > call.site && original <= call.site + LONGEST_CALL);
    if (!isGenuine) return;
    const [where, when, instruction] = [
      backtraces.here(),
      backtraces.now,
      this.os.cpu.instructionAddress,
    ];
    // The frames will be gone at the return. Code that sets the address on purpose needs no name.
    const isMeant = write.isExact && write.isStackRelative;
    const variable =
      isMeant || earlier ? earlier?.variable : findings.namer?.ofOverflow(call.slot, address);
    if (this.overwrites.size >= MAX_OVERWRITES) this.overwrites.clear();
    this.overwrites.set(call.slot, {
      ...write,
      call,
      original,
      where,
      when,
      instruction,
      variable,
    });
    this.watchReturn(stack, call.slot);
  }

  /** An overwrite counts only while its call is open, and the return hook ends with the call. */
  private overwriteOf(stack: CallStack, slot: number): Overwrite | undefined {
    const isOpen = stack.returnHooksAt(slot).some(({ name }) => name === HOOK);
    return isOpen ? this.overwrites.get(slot) : undefined;
  }

  private isAccident({ call, original, isExact, isStackRelative }: Overwrite): boolean {
    const target = this.os.memory.raw.read32(call.slot);
    if (target === original) return false;
    if (!isExact || target & 1) return true;
    // A decruncher returns into memory that is no part of any executable.
    return isStackRelative ? this.os.memory.fetch(target) === null : !this.isCode(target);
  }

  private isCode(address: number): boolean {
    const location = locate(this.os.state.modules.value, address);
    if (!location) return isInRom(address);
    return MODULE_FILES.get(location.module)?.sections[location.hunk]?.kind === 'code';
  }

  private returned(): void {
    const { sp } = this.os.cpu.registers;
    const overwrite = this.overwrites.get(sp);
    this.overwrites.delete(sp);
    if (overwrite && this.isAccident(overwrite)) this.report(overwrite);
  }

  /** The same write may have destroyed arguments too, or may go on past the end of the stack. */
  private explains({ kind }: Evidence): boolean {
    if (this.overwrites.size === 0 || kind === 'stack-smash') return false;
    const { callStack, registers, instructionAddress } = this.os.cpu;
    const cause = [...this.overwrites.values()].find(
      (each) =>
        (CONSEQUENCES.includes(kind) || each.instruction === instructionAddress) &&
        !each.isStackRelative &&
        each.call.slot >= registers.sp &&
        this.overwriteOf(callStack, each.call.slot) &&
        this.isAccident(each),
    );
    if (cause) this.report(cause);
    return cause !== undefined;
  }

  private report({ call, where, when, size, instruction, variable }: Overwrite): void {
    const { os, run } = this.context;
    const at = (address: number): Backtrace => ({ ...where, addresses: [address] });
    const name =
      functionName(resolve(at(call.innerSite ?? instruction)).at(-1) ?? {}) ?? 'a function';
    const agent = os.rom.trapAt(instruction)?.name.split('/').pop();
    const write = `Write of ${counted(size, 'byte')}${agent ? ` by ${agent}` : ''}`;
    const value = hex(os.memory.raw.read32(call.slot));
    run.end('crashed', {
      kind: 'stack-smash',
      message: `${write} over the return address of ${name}, which became ${value}`,
      where,
      when,
      variable,
      address: call.slot,
      related: isInRom(call.site) ? [] : [['called', at(call.site)]],
    });
  }
}

function isOnStack(operand: Operand | undefined): boolean {
  return (
    (operand?.kind === 'indirect' || operand?.kind === 'displacement') && operand.register === SP
  );
}

/** The OS pushes too, from a trap. */
function pushes({ mnemonic, operands }: Instruction): boolean {
  const last = operands.at(-1);
  return PUSHING.includes(mnemonic) || (last?.kind === 'predecrement' && last.register === SP);
}
