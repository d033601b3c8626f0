import { resolveFrame } from '../checks/backtraces';
import { framePlace } from '../checks/report/wording';
import { disassemble } from '../cpu/disassemble';
import type { Os } from '../os/kernel/os';
import { instructionAt } from './code';

/** The instruction that runs next, and where it is. A trap into the OS is shown by its name. */
export function nextInstruction(os: Os): { place: string; text: string } {
  const { pc, activity } = os.cpu;
  const place = framePlace(resolveFrame(os.state.modules.value, pc));
  if (activity !== 'running') return { place, text: activity === 'stopped' ? 'idle' : 'halted' };
  return { place, text: os.rom.trapAt(pc)?.name ?? disassemble(instructionAt(os, pc)) };
}
