/**
 * Tells a program that changes the exception vectors, once, that this has no effect. A null pointer
 * reaches the same addresses, so only an access that is evidently meant for a vector is claimed.
 */
import { hex } from '../../abi/memory';
import { decode } from '../../cpu/decode/decode';
import { VECTOR, VECTOR_SIZE } from '../../cpu/exceptions';
import type { Instruction, Operand } from '../../cpu/instruction';
import { type AccessFault, LOW_MEMORY_END } from '../../machine/address-space';
import { Cell } from '../../machine/checkpoint';
import { isInRom } from '../../machine/configuration';
import { locate } from '../../os/kernel/loaded-modules';
import type { Os } from '../../os/kernel/os';
import { Check, type CheckContext } from '../check';
import type { Evidence } from '../report/findings';

/** An access belongs to a read of VBR, or to the access before it, for this many instructions. */
const MAX_DISTANCE = 64;
/** Code that saves the old vectors installs its own within this many instructions. */
const LOOK_AHEAD = 16;
const FIRST_ADDRESS_REGISTER = 8;
const TRAP_COUNT = 16;

interface Moment {
  readonly task: number;
  readonly position: number;
}

export class VectorAccesses extends Check {
  private readonly first = new Cell<Evidence | null>(null);
  private readonly vbrRead = new Cell<Moment | null>(null);
  private readonly latest = new Cell<(Moment & { readonly address: number }) | null>(null);
  /** The program will put these vectors back, perhaps through a base that it has kept since. */
  private readonly changed = new Cell<ReadonlySet<number>>(new Set());

  constructor(context: CheckContext) {
    super(context);
    context.os.cpu.onVbrRead = () => (this.vbrRead.value = this.now);
  }

  /** Says whether the fault is an access to a vector, and deals with it if so. */
  claims(fault: AccessFault): boolean {
    if (!this.isMeantForVector(fault)) return false;
    const { run, commands, findings, backtraces } = this.context;
    const { address, isWrite } = fault;
    this.latest.value = { ...this.now, address };
    if (isWrite && !this.changed.value.has(address))
      this.changed.value = new Set(this.changed.value).add(address);
    if (run.ending.value && !commands.isAnyRunning) return true;
    const [does, access] = isWrite ? ['changes', 'writes'] : ['reads or changes', 'first reads'];
    const { kind, where } = (this.first.value ??= {
      kind: 'illegal-access',
      message: `The program ${does} the processor's exception vectors, which is not emulated: it ${access} ${hex(address)}, ${nameOf(address / VECTOR_SIZE)}`,
      where: backtraces.here(),
    });
    if (!findings.repeat(kind, where)) findings.report(this.first.value);
    return true;
  }

  override forgetRun(): void {
    this.first.value = this.vbrRead.value = this.latest.value = null;
    this.changed.value = new Set();
  }

  private get now(): Moment {
    const { observed, cpu } = this.context.os;
    return { task: observed.ThisTask.address, position: cpu.instructions };
  }

  private isRecent(moment: Moment | null): boolean {
    const { task, position } = this.now;
    return moment?.task === task && position - moment.position <= MAX_DISTANCE;
  }

  private isMeantForVector({ address, size, isWrite }: AccessFault): boolean {
    const { os } = this.context;
    const isVector = address >= VECTOR.busError * VECTOR_SIZE && address < LOW_MEMORY_END;
    if (!isVector || size !== VECTOR_SIZE || address % VECTOR_SIZE !== 0) return false;
    if (isInRom(os.cpu.instructionAddress) || os.cpu.readControl('vbr') !== 0) return false;
    const latest = this.latest.value;
    return (
      this.isRecent(this.vbrRead.value) ||
      (this.isRecent(latest) && Math.abs(address - (latest?.address ?? 0)) === VECTOR_SIZE) ||
      (isWrite && this.changed.value.has(address)) ||
      installsHandler(os, address, this.vbrRead.value?.task === this.now.task)
    );
  }
}

function nameOf(vector: number): string {
  const trap = vector - VECTOR.trap;
  return trap >= 0 && trap < TRAP_COUNT ? `the vector of TRAP #${trap}` : `vector ${vector}`;
}

/**
 * Says whether this instruction, or one soon after, stores an address in the vector of an interrupt or
 * a TRAP. An absolute address alone proves nothing, since a compiler that knows a pointer to be null
 * uses those too. A base register counts only in a task that has read VBR at some time.
 */
function installsHandler(
  { cpu, memory, state }: Os,
  vectorAddress: number,
  knowsVbr: boolean,
): boolean {
  const vector = vectorAddress / VECTOR_SIZE;
  if (vector <= VECTOR.autovector || vector >= VECTOR.trap + TRAP_COUNT) return false;
  const isVector = (operand?: Operand): boolean =>
    operand?.kind === 'absolute'
      ? operand.address === vectorAddress
      : knowsVbr && operand?.kind === 'displacement' && operand.displacement === vectorAddress;
  const installs = ({ mnemonic, operands: [source, target] }: Instruction): boolean =>
    mnemonic === 'move' &&
    isVector(target) &&
    (source?.kind === 'immediate'
      ? locate(state.modules.value, source.value) !== null
      : source?.kind === 'register' && source.register >= FIRST_ADDRESS_REGISTER);
  for (let count = 0, address = cpu.instructionAddress; count < LOOK_AHEAD; count++) {
    const instruction = decode((at) => memory.raw.read16(at), address, cpu.model);
    if (installs(instruction)) return true;
    if (instruction.mnemonic === 'rts') break;
    address = instruction.next;
  }
  return false;
}
