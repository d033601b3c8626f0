import { hex, type Memory } from '../../abi/memory';
import type { Cpu, ExceptionRecord } from '../../cpu/cpu';
import { decode } from '../../cpu/decode/decode';
import { disassemble } from '../../cpu/disassemble';
import { VECTOR } from '../../cpu/exceptions';
import type { CpuModel, Instruction, Mnemonic } from '../../cpu/instruction';
import type { Stop } from '../../os/kernel/events';
import { Check, type CheckContext } from '../check';

const TRAP_COUNT = 16;
/** A 68000 takes a long branch for a short one to an odd address, and refuses most of the rest. */
const RAISED_BY_LATER_CODE: readonly number[] = [
  VECTOR.illegalInstruction,
  VECTOR.addressError,
  VECTOR.lineF,
];
/** These would stop any CPU. */
const NEVER_RUN: readonly Mnemonic[] = ['invalid', 'bkpt', 'linef'];

/** Says what an unhandled CPU exception means, with the Guru number that an Amiga would show. */
export function describeException(exception: ExceptionRecord, cpu: Cpu, memory: Memory): string {
  const cause = missingHardware(exception, cpu, memory) ?? plainCause(exception);
  return `${cause} (Guru ${hex(0x80000000 + exception.vector)})`;
}

/** Explains an instruction that is sound, but was built for a larger machine. */
function missingHardware(
  { vector, instructionAddress }: ExceptionRecord,
  { model, fpu }: Cpu,
  memory: Memory,
): string | null {
  if (!RAISED_BY_LATER_CODE.includes(vector) || instructionAddress & 1) return null;
  const on = (cpu: CpuModel, hasFpu = true): Instruction =>
    decode((address) => memory.read16(address), instructionAddress, cpu, hasFpu);
  const meant = on('68040');
  const text = disassemble(meant);
  if (NEVER_RUN.includes(meant.mnemonic) || text === disassemble(on(model, fpu !== null)))
    return null;
  const needed = text === disassemble(on('68020')) ? '68020' : '68040';
  const lacksCpu = model < needed;
  if (meant.fpu && !fpu) {
    const options = `${lacksCpu ? `--cpu ${needed} ` : ''}--fpu 68882`;
    return `"${text}" is an FPU instruction, and there is no FPU; use ${options} or build with soft float`;
  }
  return `"${text}" is a ${needed} instruction, and the CPU is a ${model}; use --cpu ${needed} or build for the ${model}`;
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
    [VECTOR.formatError]: 'RTE or FRESTORE found an unknown stack frame',
    [VECTOR.fpuUnordered]: 'FPU trap: a NaN was compared',
    [VECTOR.fpuInexact]: 'FPU trap: inexact result',
    [VECTOR.fpuDivideByZero]: 'FPU trap: division by zero',
    [VECTOR.fpuUnderflow]: 'FPU trap: underflow',
    [VECTOR.fpuOperandError]: 'FPU trap: operand error',
    [VECTOR.fpuOverflow]: 'FPU trap: overflow',
    [VECTOR.fpuSignallingNan]: 'FPU trap: signalling NaN',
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
      const message = describeException(stop.exception, os.cpu, os.memory.raw);
      run.end('crashed', { kind: 'crash', message, where });
    }
  }
}
