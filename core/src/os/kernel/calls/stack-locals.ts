/**
 * Reserves a struct on the caller's stack, for a function that must point at it while it is
 * suspended. Call this in a step that `later` started, when the frames of its callers are already
 * pushed.
 */
import type { Struct, StructType } from '../../../abi/struct';
import type { Os } from '../os';

export function reserveLocal<T extends Struct>(os: Os, type: StructType<T>): T {
  os.cpu.registers.sp -= type.size;
  os.memory.writeBytes(os.cpu.registers.sp, new Uint8Array(type.size));
  return new type(os.memory, os.cpu.registers.sp);
}

export function dropLocal(os: Os, type: StructType<Struct>): void {
  os.cpu.registers.sp += type.size;
}
