/**
 * Does a checkpoint's work on the shadow of each changed page. A guest can change thousands of pages
 * between two checkpoints, and WebAssembly can work on eight bytes at a time.
 */
import { PAGE_SIZE, READ_WRITE, SHADOW } from '../cpu/bus';
import { Code, OP, OP_64 } from '../cpu/wasm/code';
import { instantiate, type WasmFunction, type WasmMemory } from '../cpu/wasm/host';
import { moduleOf } from '../cpu/wasm/module';

const PERMISSION_BITS = 2;
/** A packed byte has the permissions of one byte from each quarter of the page, lowest first. */
const QUARTERS = [0, 1, 2, 3];
export const PACKED_SIZE = PAGE_SIZE / QUARTERS.length;
const STRIDE = BigUint64Array.BYTES_PER_ELEMENT;
/** The two locals are an address in the page, and its offset from the page's start. */
const [ADDRESS, OFFSET] = [0, 1];

type Operation = 'setSaved' | 'clearSaved' | 'pack' | 'unpack';

function inEachByte(code: Code, byte: number): Code {
  return code.const64(BigInt.asIntN(64, BigInt(byte & 0xff) * 0x0101010101010101n));
}

/** Each operation is compiled at its first use, so a run without checkpoints pays nothing. */
export class ShadowPages {
  /** `pack` writes a page's permissions here, and `unpack` reads them from here. */
  readonly packed: Int32Array;
  private readonly compiled: Partial<Record<Operation, WasmFunction>> = {};

  /** Both numbers are offsets in the memory. */
  constructor(
    private readonly memory: WasmMemory,
    private readonly shadowStart: number,
    packedStart: number,
  ) {
    const length = PACKED_SIZE / Int32Array.BYTES_PER_ELEMENT;
    this.packed = new Int32Array(memory.buffer, packedStart, length);
  }

  /** `unpack` clears all of the page's shadow but the permissions. */
  run(operation: Operation, page: number): void {
    (this.compiled[operation] ??= this.compile(operation))(page * PAGE_SIZE);
  }

  private compile(operation: Operation): WasmFunction {
    const code = new Code().open('loop', 'next');
    if (operation === 'pack') this.pack(code);
    else if (operation === 'unpack') this.unpack(code);
    else this.changeSaved(code, operation === 'setSaved');
    code.get(ADDRESS).const(STRIDE).op(OP.add).set(ADDRESS);
    code.get(OFFSET).const(STRIDE).op(OP.add).tee(OFFSET);
    code.const(PACKED_SIZE).op(OP.ltU).branchIf('next').close();
    return instantiate(moduleOf(code.const(0), 1, 'memory'), { memory: this.memory });
  }

  // Each method below emits the body of the loop, which handles eight bytes of each quarter.

  private changeSaved(code: Code, isSaved: boolean): void {
    for (const quarter of QUARTERS) {
      code.get(ADDRESS).get(ADDRESS).access(OP_64.load, this.startOf(quarter));
      if (isSaved) inEachByte(code, SHADOW.saved).op(OP_64.or);
      else inEachByte(code, ~SHADOW.saved).op(OP_64.and);
      code.access(OP_64.store, this.startOf(quarter));
    }
  }

  private pack(code: Code): void {
    code.get(OFFSET).const64(0n);
    for (const quarter of QUARTERS) {
      code.get(ADDRESS).access(OP_64.load, this.startOf(quarter));
      inEachByte(code, READ_WRITE).op(OP_64.and);
      code.const64(BigInt(quarter * PERMISSION_BITS));
      code.op(OP_64.shl).op(OP_64.or);
    }
    code.access(OP_64.store, this.packed.byteOffset);
  }

  private unpack(code: Code): void {
    for (const quarter of QUARTERS) {
      code.get(ADDRESS).get(OFFSET).access(OP_64.load, this.packed.byteOffset);
      code.const64(BigInt(quarter * PERMISSION_BITS)).op(OP_64.shrU);
      inEachByte(code, READ_WRITE).op(OP_64.and);
      code.access(OP_64.store, this.startOf(quarter));
    }
  }

  private startOf(quarter: number): number {
    return this.shadowStart + quarter * PACKED_SIZE;
  }
}
