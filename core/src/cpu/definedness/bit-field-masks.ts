/** A bit-field instruction only moves bits, so running it on the masks gives its result's mask. */
import type { Cpu } from '../cpu';
import type { BitFieldMnemonic } from '../instruction';
import { CONDITION_CODES, FLAG, UNDEFINED } from '../registers';
import type { FieldMemory, FieldRegisters } from '../semantics/bit-fields';
import type { Definedness } from './definedness';

export type RunBitField = (
  registers: FieldRegisters,
  memory: FieldMemory,
  operation: BitFieldMnemonic,
) => void;

/** These operations do something else to the masks than to the values. */
const ON_MASKS: Partial<Record<BitFieldMnemonic, BitFieldMnemonic>> = {
  bfset: 'bfclr',
  bfffo: 'bfextu',
};

/** Runs a bit-field operation, on the values and on their masks. */
export function trackBitField(
  { registers, bus }: Cpu,
  memory: Definedness,
  operation: BitFieldMnemonic,
  run: RunBitField,
): void {
  // Writing a value clears its mask, so the masks are read first and written last.
  const writes: (() => void)[] = [];
  let origin = 0;
  let field = 0;
  const keepRegister = (register: number, mask: number): void =>
    void writes.push(() => registers.setMask(register, mask, origin));
  const keepByte = (address: number, mask: number): void =>
    void writes.push(() => memory.setMask(address, 1, mask, origin));
  // BFCHG writes its field, and leaves every mask as it was.
  const keepsMasks = operation === 'bfchg';
  const maskRegisters: FieldRegisters = {
    get(register) {
      const mask = registers.maskOf(register);
      if (mask !== 0) origin = registers.originOf(register);
      if (keepsMasks) keepRegister(register, mask);
      return mask;
    },
    set: (register, mask) => keepRegister(register, operation === 'bfffo' && mask ? -1 : mask),
    test: (mask) => (field = mask),
  };
  const maskMemory: FieldMemory = {
    read8(address) {
      const mask = memory.maskAt(address, 1);
      if (mask !== 0) origin = memory.originAt(address, 1, mask);
      if (keepsMasks) keepByte(address, mask);
      return mask & 0xff;
    },
    write8: keepByte,
  };
  run(maskRegisters, maskMemory, keepsMasks ? 'bftst' : (ON_MASKS[operation] ?? operation));
  const values: FieldMemory = {
    read8: (address) => memory.copying.read8(address),
    write8: (address, value) => bus.write8(address, value),
  };
  run(registers, values, operation);
  for (const write of writes) write();

  const { n, z, ls, lt, le } = UNDEFINED;
  const isZeroUnknown = field !== 0 && (registers.get(FLAG.z) & ~field) === 0;
  const flags = (field < 0 ? n | lt | le : 0) | (isZeroUnknown ? z | ls | le : 0);
  registers.setMask(CONDITION_CODES, flags, origin);
}
