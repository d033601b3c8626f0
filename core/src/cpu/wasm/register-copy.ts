/** Copies D0 to A6 between the register file and guest memory, four at a time. */
import { type Bus, SHADOW, WRITE_TEST } from '../bus';
import { SP } from '../registers';
import { addressOfSlot } from '../translate/control-area';
import { Code, OP } from './code';
import { instantiate, isValid, type WasmFunction } from './host';
import { moduleOf } from './module';

const VECTOR_PREFIX = 0xfd;
const VECTOR_OP = {
  load: 0x00, store: 0x0b, const: 0x0c, swizzle: 0x0e, and: 0x4e, or: 0x50, xor: 0x51, anyTrue: 0x53,
} as const; // prettier-ignore
const VECTOR_SIZE = 16;
const LENGTH = SP * Int32Array.BYTES_PER_ELEMENT;
/** The last one overlaps the one before it. */
const OFFSETS = [0, VECTOR_SIZE, 2 * VECTOR_SIZE, LENGTH - VECTOR_SIZE];
const ADDRESS = 0;

export type Direction = 'load' | 'store';

function vector(code: Code): Code {
  return code.op(VECTOR_PREFIX);
}

/** Combines the vector on the stack with a constant one. */
function combine(code: Code, operation: number, byteAt: (lane: number) => number): void {
  vector(code).op(VECTOR_OP.const);
  for (let lane = 0; lane < VECTOR_SIZE; lane++) code.op(byteAt(lane));
  vector(code).op(operation);
}

function refuseUnlessPlain(code: Code, { size, shadow }: Bus, direction: Direction): void {
  const wanted = direction === 'load' ? SHADOW.readable : SHADOW.writable;
  const refuse = (): Code => code.open('if').const(0).op(OP.return).close();
  code.get(ADDRESS).const(size - LENGTH);
  code.op(OP.gtU);
  refuse();
  for (const offset of OFFSETS) {
    vector(code.get(ADDRESS)).access(VECTOR_OP.load, shadow.byteOffset + offset);
    combine(code, VECTOR_OP.xor, () => wanted);
    if (offset > 0) vector(code).op(VECTOR_OP.or);
  }
  combine(code, VECTOR_OP.and, () => (direction === 'load' ? SHADOW.readable : WRITE_TEST));
  vector(code).op(VECTOR_OP.anyTrue);
  refuse();
}

/**
 * The function takes an address, and returns zero, with nothing done, unless the shadow plainly
 * allows the whole access. There is none on a host CPU without vector instructions.
 */
export function registerCopy(bus: Bus, direction: Direction): WasmFunction | null {
  const code = new Code();
  refuseUnlessPlain(code, bus, direction);
  const inMemory = { push: (): Code => code.get(ADDRESS), base: bus.data.byteOffset };
  const inSlots = { push: (): Code => code.const(0), base: addressOfSlot(0) };
  const [from, to] = direction === 'load' ? [inMemory, inSlots] : [inSlots, inMemory];
  for (const offset of OFFSETS) {
    to.push();
    vector(from.push()).access(VECTOR_OP.load, from.base + offset);
    // Reverses the bytes of each long.
    combine(code, VECTOR_OP.swizzle, (lane) => lane ^ 3);
    vector(code).access(VECTOR_OP.store, to.base + offset);
  }
  const module = moduleOf(code.const(1), 0, 'memory');
  return isValid(module) ? instantiate(module, { memory: bus.hostMemory }) : null;
}
