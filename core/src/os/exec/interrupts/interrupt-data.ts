import { Interrupt } from '../../../abi/exec/interrupts';
import type { Os } from '../../kernel/os';

/** Exec only hands is_Data on, so code that has no use for it need not have set it. */
export function dataOf(os: Os, { address }: Interrupt): number {
  return new Interrupt(os.memory.copying, address).is_Data;
}
