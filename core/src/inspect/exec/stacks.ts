/** Measures how much of its stack a task uses, and has ever used. */
import { type Task, TS } from '../../abi/exec/tasks';
import { longAligned } from '../../abi/memory';
import { ULONG } from '../../abi/types';
import { FRESH_PATTERN } from '../../checks/heap/mungwall';
import type { Os } from '../../os/kernel/os';

/** One query reads at most this much of all stacks together, so that it stays quick. */
const MAX_SCANNED_BYTES = 8 * 1024 * 1024;

/** Returns null if the stack pointer is outside the stack that the task declares. */
export function stackInUse(os: Os, task: Task): number | null {
  const { tc_State, tc_SPReg, tc_SPLower, tc_SPUpper } = task;
  const sp = tc_State === TS.RUN ? os.cpu.readControl('usp') >>> 0 : tc_SPReg;
  return sp >= tc_SPLower && sp <= tc_SPUpper ? tc_SPUpper - sp : null;
}

/**
 * A stack starts out cleared or filled with a pattern, so the lowest long that differs marks its
 * peak. The result is null for a stack that started otherwise, or that is too large to read.
 */
export function stackPeaks(os: Os): (task: Task) => number | null {
  const { raw } = os.memory;
  let bytesLeft = MAX_SCANNED_BYTES;
  return (task) => {
    const bottom = longAligned(task.tc_SPLower);
    const end = task.tc_SPUpper - (stackInUse(os, task) ?? 0);
    const filler = raw.read32(bottom);
    if (end < bottom || end - bottom > bytesLeft) return null;
    if (filler !== 0 && filler !== FRESH_PATTERN) return null;
    bytesLeft -= end - bottom;
    let at = bottom;
    while (at < end && raw.read32(at) === filler) at += ULONG.size;
    return task.tc_SPUpper - Math.min(at, end);
  };
}
