import { hex, type Memory } from '../../abi/memory';
import type { ExceptionRecord } from '../../cpu/cpu';
import { decode } from '../../cpu/decode/decode';
import { disassemble } from '../../cpu/disassemble';
import { VECTOR } from '../../cpu/exceptions';
import type { CpuModel, Instruction } from '../../cpu/instruction';
import type { Stop } from '../../os/kernel/events';
import { Check, type CheckContext } from '../check';

const TRAP_COUNT = 16;
/** Line F with coprocessor number 1. */
const FPU_OPCODE = { mask: 0xfe00, value: 0xf200 };
/** A 68000 takes a long branch for a short one to an odd address, and refuses most of the rest. */
const RAISED_BY_68020_CODE: readonly number[] = [VECTOR.illegalInstruction, VECTOR.addressError];

/** Says what an unhandled CPU exception means, with the Guru number that an Amiga would show. */
export function describeException(
  exception: ExceptionRecord,
  model: CpuModel,
  memory: Memory,
): string {
  const cause = missingHardware(exception, model, memory) ?? plainCause(exception);
  return `${cause} (Guru ${hex(0x80000000 + exception.vector)})`;
}

/** Explains an instruction that is sound, but was built for a larger machine. */
function missingHardware(
  { vector, instructionAddress }: ExceptionRecord,
  model: CpuModel,
  memory: Memory,
): string | null {
  const on = (cpu: CpuModel): Instruction =>
    decode((address) => memory.read16(address), instructionAddress, cpu);
  const meant = on('68020');
  if (vector === VECTOR.lineF && (meant.opcode & FPU_OPCODE.mask) === FPU_OPCODE.value) {
    return (
      `${hex(meant.opcode, 4)} is an FPU instruction, and no FPU is emulated; ` +
      'build with soft float, such as -msoft-float for GCC'
    );
  }
  if (!RAISED_BY_68020_CODE.includes(vector) || instructionAddress & 1) return null;
  const text = disassemble(meant);
  // BKPT, and a word that is no instruction, would stop a 68020 too.
  if (['invalid', 'bkpt'].includes(meant.mnemonic) || text === disassemble(on(model))) return null;
  return `"${text}" is a 68020 instruction, and the CPU is a ${model}; use --cpu 68020 or build for the ${model}`;
}

function plainCause({ vector, faultAddress, instructionAddress }: ExceptionRecord): string {
  const causes: Record<number, string> = {
    [VECTOR.busError]: `Jump to ${hex(instructionAddress)}, where there is no code`,
    [VECTOR.addressError]: `Address error: ${hex(faultAddress)} is odd`,
    [VECTOR.illegalInstruction]: 'Illegal instruction',
    [VECTOR.divideByZero]: 'Division by zero',
    [VECTOR.chk]: 'CHK found a value out of bounds',
    [VECTOR.trapv]: 'TRAPV or TRAPcc trapped',
    [VECTOR.privilegeViolation]: 'Privileged instruction in user state',
    [VECTOR.trace]: 'Trace exception',
    [VECTOR.lineA]: 'Line-A instruction',
    [VECTOR.lineF]: 'Line-F instruction',
    [VECTOR.formatError]: 'RTE found an unknown stack frame',
  };
  const trap = vector - VECTOR.trap;
  const other =
    trap >= 0 && trap < TRAP_COUNT ? `TRAP #${trap} has no handler` : `Exception ${vector}`;
  return causes[vector] ?? other;
}

/** Ends the run with a finding when the OS says that the machine cannot go on. */
export class Crashes extends Check {
  constructor(context: CheckContext) {
    super(context);
    context.os.events.on('stopped', (stop) => this.stopped(stop));
  }

  private stopped(stop: Stop): void {
    const { os, run, backtraces } = this.context;
    if (stop.reason === 'unimplemented') {
      const message = `${stop.what} is not implemented`;
      run.end('unimplemented', { kind: 'unimplemented-call', message, where: backtraces.here() });
    } else if (stop.reason === 'fatal') {
      run.end('crashed', { kind: 'crash', message: stop.message, where: backtraces.here() });
    } else {
      const where = backtraces.here(stop.exception.instructionAddress);
      const message = describeException(stop.exception, os.cpu.model, os.memory.raw);
      run.end('crashed', { kind: 'crash', message, where });
    }
  }
}
