/** Runs trials under qemu-user, in a Linux program that is small enough to write out here. */
import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { CpuModel } from '../../src/cpu/instruction';
import { SP } from '../../src/cpu/registers';
import { longs, words } from '../hunk-writer';
import { QEMU } from './tools';
import { CODE, DATA, type Ending, FPU, ILLEGAL, type Outcome, PAD, type Trial } from './trial';

// These addresses lay out the program's memory. All of it is below 32K, so an address is one word.
const HANDLER = 0x2000;
const NEXT_TRIAL = 0x2100;
const ENTRY = 0x2200;
const SIGACTION = 0x2300;
const SIGALTSTACK = 0x2380;
const INITIAL_SIZE = (SP + 1) * 4 + 2;
const INITIAL = DATA.start - INITIAL_SIZE;
const FPU_STATE = DATA.start + DATA.size;
const SIGNAL_STACK = { start: 0x5000, size: 0x3000 };

/** This range is well above the program, and below where qemu puts its stack. */
export const UNMAPPED = { start: 0x10000, size: 0x3000_0000 };

// These constants are those of Linux on m68k.
const SYSCALL = { exit: 1, read: 3, write: 4, rt_sigaction: 174, sigaltstack: 186 };
const SIGNAL = { ill: 4, trap: 5, bus: 7, fpe: 8, segv: 11 };
const SA = { SIGINFO: 4, ONSTACK: 0x08000000, NODEFER: 0x40000000 };
const [ILL_ILLTRP, FPE_INTDIV, SIGSET_SIZE] = [4, 1, 8];
const SIGINFO = { signo: 0, code: 8, size: 12 };
/** These offsets say where a ucontext holds D0 to A7, PC and SR. */
const GREGS = { offset: 24, pc: 64, sr: 68, size: 72 };
const OUTCOME_SIZE = SIGINFO.size + GREGS.size + DATA.size + FPU.size;

const moveTo = (register: number, value: number) => [0x203c | (register << 9), value >> 16, value];

/** An argument that is null is in its register already. */
function syscall(name: keyof typeof SYSCALL, ...args: (number | null)[]): number[] {
  const loads = [SYSCALL[name], ...args].flatMap((arg, n) => (arg === null ? [] : moveTo(n, arg)));
  return [...loads, 0x4e40]; // trap #0
}

/** Every trial ends in a signal, whose handler reports the state and never returns. */
function program(): Buffer {
  const image = Buffer.alloc(SIGNAL_STACK.start + SIGNAL_STACK.size);
  const exit = syscall('exit', 0);
  const parts = {
    [ENTRY]: words(
      ...syscall('sigaltstack', SIGALTSTACK, 0),
      ...Object.values(SIGNAL).flatMap((n) =>
        syscall('rt_sigaction', n, SIGACTION, 0, SIGSET_SIZE),
      ),
      ...[0x4ef8, NEXT_TRIAL], // jmp
    ),
    [NEXT_TRIAL]: words(
      ...syscall('read', 0, INITIAL, INITIAL_SIZE + DATA.size + FPU.size),
      ...[0x4a80, 0x6e00 + exit.length * 2, ...exit], // tst.l d0; bgt.s past the exit
      ...syscall('read', 0, CODE.start, CODE.size),
      ...[0xf238, 0xd0ff, FPU_STATE], // fmovem.x FPU_STATE,fp0-fp7
      ...[0xf238, 0x9000, FPU_STATE + FPU.fpcr], // fmove.l to fpcr
      ...[0xf238, 0x8800, FPU_STATE + FPU.fpsr], // fmove.l to fpsr
      ...[0x4cf8, 0xffff, INITIAL], // movem.l INITIAL,d0-a7
      ...[0x44f8, DATA.start - 2], // move DATA-2,ccr
      ...[0x4ef8, CODE.start], // jmp
    ),
    [HANDLER]: words(
      ...[0x242f, 8], // move.l 8(sp),d2: the siginfo
      ...syscall('write', 1, null, SIGINFO.size),
      ...[0x242f, 12, 0x0682, 0, GREGS.offset], // move.l 12(sp),d2; addi.l #offset,d2
      ...syscall('write', 1, null, GREGS.size),
      ...[0xf238, 0xf0ff, FPU_STATE], // fmovem.x fp0-fp7,FPU_STATE
      ...[0xf238, 0xb000, FPU_STATE + FPU.fpcr], // fmove.l from fpcr
      ...[0xf238, 0xa800, FPU_STATE + FPU.fpsr], // fmove.l from fpsr
      ...syscall('write', 1, DATA.start, DATA.size + FPU.size),
      ...[0x4ef8, NEXT_TRIAL], // jmp
    ),
    [SIGACTION]: longs(HANDLER, SA.SIGINFO | SA.ONSTACK | SA.NODEFER),
    [SIGALTSTACK]: longs(SIGNAL_STACK.start, 0, SIGNAL_STACK.size),
    [PAD.start]: Buffer.alloc(PAD.size, words(ILLEGAL)),
  };
  for (const [address, bytes] of Object.entries(parts)) image.set(bytes, Number(address));
  image.set(elfHeaders(HANDLER, image.length - HANDLER));
  return image;
}

/**
 * Returns the headers of an executable with one segment, which lies at the same offset in the file
 * as in memory.
 */
function elfHeaders(start: number, size: number): Buffer {
  const [ET_EXEC, EM_68K, VERSION, PT_LOAD, RWX] = [2, 4, 1, 1, 7];
  const [HEADER_SIZE, SEGMENT_HEADER_SIZE, ALIGNMENT] = [52, 32, 0x2000];
  return Buffer.concat([
    Buffer.from('\x7fELF\x01\x02\x01'.padEnd(16, '\0')), // 32 bits, big-endian
    words(ET_EXEC, EM_68K),
    longs(VERSION, ENTRY, HEADER_SIZE, 0, 0),
    words(HEADER_SIZE, SEGMENT_HEADER_SIZE, 1, 0, 0, 0),
    longs(PT_LOAD, start, start, start, size, size, RWX, ALIGNMENT),
  ]);
}

function endingOf(signal: number, code: number): Ending {
  if (signal === SIGNAL.fpe) return code === FPE_INTDIV ? 'division by zero' : 'chk or trapcc';
  if (signal === SIGNAL.ill) return code === ILL_ILLTRP ? 'trap' : 'completed';
  return signal === SIGNAL.trap ? 'trap' : 'fault';
}

function outcomeOf(record: Buffer): Outcome {
  const gregs = record.subarray(SIGINFO.size);
  return {
    ending: endingOf(record.readInt32BE(SIGINFO.signo), record.readInt32BE(SIGINFO.code)),
    registers: Array.from({ length: SP + 1 }, (_, n) => gregs.readInt32BE(n * 4)),
    pc: gregs.readUInt32BE(GREGS.pc),
    ccr: gregs.readUInt32BE(GREGS.sr) & 0x1f,
    data: gregs.subarray(GREGS.size, GREGS.size + DATA.size),
    fpu: gregs.subarray(GREGS.size + DATA.size).subarray(0, FPU.size),
  };
}

/** Gives an outcome for each trial, or throws. `folder` is for temporary files. */
export function runOnQemu(trials: readonly Trial[], model: CpuModel, folder: string): Outcome[] {
  const [elf, input, output] = [join(folder, 'elf'), join(folder, 'in'), join(folder, 'out')];
  writeFileSync(elf, program(), { mode: 0o755 });
  const records = trials.flatMap((t) => [
    longs(...t.registers),
    words(t.ccr),
    t.data,
    t.fpu,
    t.code,
  ]);
  writeFileSync(input, Buffer.concat(records));
  const files = [openSync(input, 'r'), openSync(output, 'w')];
  const { stderr, error } = spawnSync(QEMU, ['-cpu', `m${model}`, elf], {
    stdio: [...files, 'pipe'],
    cwd: folder,
    timeout: 120_000,
    killSignal: 'SIGKILL',
  });
  files.forEach(closeSync);
  const bytes = readFileSync(output);
  const unfinished = trials[Math.floor(bytes.length / OUTCOME_SIZE)];
  if (unfinished) {
    const why = error?.message ?? stderr.toString();
    throw new Error(`${QEMU} stopped at the code ${unfinished.code.toString('hex')}: ${why}`);
  }
  return trials.map((_, n) => outcomeOf(bytes.subarray(n * OUTCOME_SIZE)));
}
