import { resolveFrame } from '../checks/backtraces';
import { frameLocation } from '../checks/report/wording';
import { disassemble } from '../cpu/disassemble';
import type { Os } from '../os/kernel/os';
import { instructionAt } from './code';

/** Describes the next instruction and its location. A trap into the OS is shown by its name. */
export function nextInstruction(os: Os): { location: string; text: string } {
  const { pc, activity } = os.cpu;
  const location = frameLocation(resolveFrame(os.state.modules.value, pc));
  if (activity !== 'running') return { location, text: activity === 'stopped' ? 'idle' : 'halted' };
  return { location, text: os.rom.trapAt(pc)?.name ?? disassemble(instructionAt(os, pc)) };
}
