/** Calls a loaded program, and gets back from it. */
import { FILE } from '../../../../abi/dos/files';
import { Process } from '../../../../abi/dos/process';
import { MEMF } from '../../../../abi/exec/memory';
import { longAligned } from '../../../../abi/memory';
import { APTR, BOOL, ULONG } from '../../../../abi/types';
import { REGISTER } from '../../../../cpu/registers';
import { allocate, free, freeSystem, newString } from '../../../exec/memory/heap';
import { followUp } from '../../../kernel/calls/activation';
import {
  andThen,
  callGuest,
  continuation,
  type Outcome,
  Suspension,
} from '../../../kernel/calls/continuation';
import type { Os } from '../../../kernel/os';
import { assemblyRoutine } from '../../../kernel/rom/routine';
import { attempt, thisProcess } from '../../context';
import { allocated, optional, orNull } from '../../dos-error';
import { windDown } from '../../mount/ending';
import { dosState } from '../../state';
import { dropUnread, flush, injectArguments } from '../io/buffer';
import { BufferedHandle, checked, isAllocated } from '../io/handle';
import { segmentStart } from './segments';

/**
 * Calls A2 on the stack whose top is A1. Above its return address a program
 * finds the size of its stack, from D1, and then the old stack pointer; (A3) is set to point
 * there. The program may change any register.
 */
const callProgram = assemblyRoutine(
  'CallProgram',
  ['movem.l d2-d7/a2-a6,-(sp)', 0x48e7, 0x3f3e],
  ['move.l sp,d2', 0x240f],
  ['movea.l a1,sp', 0x2e49],
  ['move.l d2,-(sp)', 0x2f02],
  ['move.l d1,-(sp)', 0x2f01],
  ['move.l sp,(a3)', 0x268f],
  ['jsr (a2)', 0x4e92],
  ['movea.l 4(sp),sp', 0x2e6f, 0x0004],
  ['movem.l (sp)+,d2-d7/a2-a6', 0x4cdf, 0x7cfc],
  ['rts', 0x4e75],
);

/**
 * Startup code takes the stack's size from its own stack pointer, which is this far from the top.
 */
const STACK_MARGIN = 3 * ULONG.size;

/**
 * This is more than a call and `callProgram` push before the program's own part of a stack begins.
 */
export const ENTRY_STACK_BYTES = 128;

/** Startup code that trims the line from its end looks one character too far when it is blank. */
const LINE_MARGIN = 4;

/** Returns 0 if there is no memory. */
export function newArgumentLine(os: Os, text: string): number {
  const block = newString(os, `${'.'.repeat(LINE_MARGIN)}${text}`);
  return block && block + LINE_MARGIN;
}

export function freeArgumentLine(os: Os, line: number): void {
  freeSystem(os, line && line - LINE_MARGIN);
}

/** Gives back what has been read ahead, to make room for a program's argument line. */
export function flushInput(os: Os): Outcome<undefined> {
  const input = thisProcess(os).pr_CIS;
  const outcome = optional(() => input && flush(os, checked(os, input)));
  return outcome instanceof Suspension ? outcome : undefined;
}

/** Enters a program with its argument line in A0 and D0, and in the buffer of its input. */
export function enterProgram(
  os: Os,
  entry: number,
  top: number,
  size: number,
  line: number,
  length: number,
): Outcome<number> {
  const process = thisProcess(os);
  if (line)
    orNull(
      () =>
        process.pr_CIS &&
        injectArguments(os, checked(os, process.pr_CIS), os.memory.readBytes(line, length)),
    );
  const returnAddress = process.address + Process.offsets.pr_ReturnAddr;
  return callGuest(os.rom.addressOf(callProgram), {
    d0: length,
    a0: line,
    d1: size,
    a1: top,
    a2: entry,
    a3: returnAddress,
  });
}

type Launch = [segList: number, size: number, line: number, length: number, isMain: boolean];

/**
 * Works like RunCommand, but throws if there is no memory. `isMain` is true for the user's program.
 */
export function runOnNewStack(os: Os, ...launch: Launch): Outcome<number> {
  return inputFlushed(os, flushInput(os), launch);
}

const inputFlushed = followUp('InputFlushed', (os, _: unknown, launch: Launch) =>
  switchStack(os, launch),
);

function switchStack(os: Os, [segList, size, line, length, isMain]: Launch): Outcome<number> {
  const process = thisProcess(os);
  const task = process.pr_Task;
  const usable = longAligned(size);
  const bytes = usable + STACK_MARGIN;
  const stack = allocated(
    allocate(os, { size: bytes, requirements: MEMF.PUBLIC, allocator: 'system' }),
  );
  const { tc_SPLower, tc_SPUpper } = task;
  const restore = returned(
    stack,
    bytes,
    tc_SPLower,
    tc_SPUpper,
    process.pr_ReturnAddr,
    process.pr_Arguments,
    process.pr_CIS,
    isMain,
  );
  task.tc_SPLower = stack;
  task.tc_SPUpper = stack + bytes;
  process.pr_Arguments = line;
  const program = enterProgram(os, segmentStart(segList), stack + bytes, usable, line, length);
  os.events.emit('commandEntered', { segList, stack });
  if (isMain) os.events.emit('programStarted', { task, stack: { start: stack, length: bytes } });
  return andThen(os, isMain ? andThen(os, program, programReturned()) : program, restore);
}

const programReturned = continuation('AfterProgram', [], (os, returnCode) =>
  andThen(os, windDown(os, !dosState(os).shell.value.command?.script), woundDown(returnCode)),
);
const woundDown = continuation('WoundDown', [ULONG], (_, returnCode) => returnCode);

const returned = continuation(
  'ProgramReturned',
  [APTR, ULONG, APTR, APTR, APTR, APTR, FILE, BOOL],
  (os, stack, size, lower, upper, returnAddress, args, input, isMain, returnCode) => {
    os.events.emit('commandReturned', { stack });
    if (isMain) os.events.emit('programExited', { returnCode: returnCode | 0 });
    const process = thisProcess(os);
    process.pr_Task.tc_SPLower = lower;
    process.pr_Task.tc_SPUpper = upper;
    process.pr_ReturnAddr = returnAddress;
    process.pr_Arguments = args;
    // Arguments that the program did not read must not reach the next one.
    if (input && isAllocated(os, input) && input.as(BufferedHandle).holdsArguments)
      dropUnread(input);
    free(os, stack, size, 'RunCommand');
    return returnCode | 0;
  },
);

/** Returns the program's return code, or -1 if there is no memory for its stack. */
export function RunCommand(
  os: Os,
  segList: number,
  stackSize: number,
  line: number,
  length: number,
): Outcome<number> {
  return attempt(os, -1, () => runOnNewStack(os, segList, stackSize, line, length, false));
}

/** Returns to whoever started the program, from however deep. */
export function Exit(os: Os, returnCode: number): void {
  os.cpu.registers.set(REGISTER.d0, returnCode);
  os.cpu.registers.sp = thisProcess(os).pr_ReturnAddr - APTR.size;
}

export function GetArgStr(os: Os): number {
  return thisProcess(os).pr_Arguments;
}

export function SetArgStr(os: Os, line: number): number {
  const old = GetArgStr(os);
  thisProcess(os).pr_Arguments = line;
  return old;
}
