/** Moves D0 to A6 between the CPU and memory, as each task switch does twice. */
import { compileWith } from '../abi/compile-with';
import { EACH_BYTE, SHADOW, WRITE_TEST } from '../cpu/bus';
import { type Registers, SP } from '../cpu/registers';
import type { AddressSpace } from './address-space';

const LONG = 4;
const COUNT = SP;

/** Each long is an access of its own, and is checked as one. */
export interface RegisterMover {
  load(address: number): void;
  store(address: number): void;
}

interface Direction {
  /** The shadow bits that matter, and what they must be for an access to be plain. */
  readonly tested: number;
  readonly wanted: number;
  readonly plain: (register: number) => string;
  readonly checked: (address: number, register: number) => void;
}

/** The loops are written out, which halves their cost. */
export function registerMover(memory: AddressSpace, { slots }: Registers): RegisterMover {
  const { data, shadow, size } = memory;
  const rights = new Int32Array(shadow.buffer, shadow.byteOffset, size / LONG);
  const numbers = (length: number): number[] => Array.from({ length }, (_, n) => n);

  const writeOut = ({ tested, wanted, plain, checked }: Direction): RegisterMover['load'] => {
    const slowly = (at: number): void => {
      for (let n = 0; n < COUNT; n++) checked(at + n * LONG, n);
    };
    // Whole aligned longs of the shadow are quicker to test, and err on the safe side.
    const longs = [...numbers(COUNT).map((n) => `first + ${n}`), `(at + ${COUNT * LONG - 1}) >> 2`];
    const wrong = longs.map((long) => `rights[${long}] ^ ${Math.imul(wanted, EACH_BYTE[LONG])}`);
    const source = `(at) => {
      const first = (at >>>= 0) >> 2;
      if (at > ${size - COUNT * LONG}) return slowly(at);
      if ((${wrong.join(' | ')}) & ${Math.imul(tested, EACH_BYTE[LONG])}) return slowly(at);
      ${numbers(COUNT).map(plain).join('; ')};
    }`;
    return compileWith({ data, rights, slots, slowly }, source) as RegisterMover['load'];
  };

  return {
    load: writeOut({
      tested: SHADOW.readable,
      wanted: SHADOW.readable,
      plain: (n) => `slots[${n}] = data.getInt32(at + ${n * LONG})`,
      checked: (address, n) => (slots[n] = memory.read32(address)),
    }),
    store: writeOut({
      tested: WRITE_TEST,
      wanted: SHADOW.writable,
      plain: (n) => `data.setInt32(at + ${n * LONG}, slots[${n}])`,
      checked: (address, n) => memory.write32(address, slots[n] ?? 0),
    }),
  };
}
