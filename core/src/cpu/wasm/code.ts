/** Assembles WebAssembly instructions into their binary form. */

export const OP = {
  unreachable: 0x00, block: 0x02, loop: 0x03, if: 0x04, else: 0x05, end: 0x0b,
  br: 0x0c, brIf: 0x0d, brTable: 0x0e, return: 0x0f, call: 0x10, callIndirect: 0x11, select: 0x1b,
  get: 0x20, set: 0x21, tee: 0x22,
  load: 0x28, loadF64: 0x2b, load8S: 0x2c, load8U: 0x2d, load16U: 0x2f,
  store: 0x36, store8: 0x3a, store16: 0x3b,
  const: 0x41,
  eqz: 0x45, eq: 0x46, ne: 0x47, ltS: 0x48, ltU: 0x49, gtS: 0x4a, gtU: 0x4b,
  leS: 0x4c, leU: 0x4d, geS: 0x4e, geU: 0x4f,
  eqF64: 0x61, neF64: 0x62, ltF64: 0x63, gtF64: 0x64, leF64: 0x65, geF64: 0x66,
  clz: 0x67, add: 0x6a, sub: 0x6b, mul: 0x6c, and: 0x71, or: 0x72, xor: 0x73,
  shl: 0x74, shrS: 0x75, shrU: 0x76,
  mulF64: 0xa2, divF64: 0xa3, wrapI64: 0xa7, f64FromS: 0xb7, f64FromU: 0xb8, extend16S: 0xc1,
} as const; // prettier-ignore

export const OP_64 = {
  load: 0x29, store: 0x37, const: 0x42, and: 0x83, or: 0x84, shl: 0x86, shrU: 0x88,
} as const; // prettier-ignore

/** This is i64.trunc_sat_f64_s, which never traps. */
export const I64_FROM_F64 = [0xfc, 0x06] as const;
const NO_RESULT = 0x40;
const UNALIGNED = 0;

/** Collects instructions. Blocks have labels, from which a branch works out its depth. */
export class Code {
  readonly bytes: number[] = [];

  /** `labels` are the blocks that are open around this code, outermost first. */
  constructor(private readonly labels: string[] = []) {}

  /** Starts a piece that will be appended here later. */
  fork(): Code {
    return new Code([...this.labels]);
  }

  append({ bytes }: Code): this {
    for (const byte of bytes) this.bytes.push(byte);
    return this;
  }

  op(byte: number): this {
    this.bytes.push(byte);
    return this;
  }

  const(value: number): this {
    return this.op(OP.const).signed(value);
  }

  const64(value: bigint): this {
    let rest = value;
    this.op(OP_64.const);
    for (; rest < -0x40n || rest >= 0x40n; rest >>= 7n) this.op(Number(rest & 0x7fn) | 0x80);
    return this.op(Number(rest & 0x7fn));
  }

  signed(value: number): this {
    let rest = value | 0;
    for (; rest < -0x40 || rest >= 0x40; rest >>= 7) this.op((rest & 0x7f) | 0x80);
    return this.op(rest & 0x7f);
  }

  unsigned(value: number): this {
    let rest = value;
    for (; rest >= 0x80; rest >>>= 7) this.op((rest & 0x7f) | 0x80);
    return this.op(rest);
  }

  get(local: number): this {
    return this.op(OP.get).unsigned(local);
  }

  set(local: number): this {
    return this.op(OP.set).unsigned(local);
  }

  tee(local: number): this {
    return this.op(OP.tee).unsigned(local);
  }

  /** Emits a load or a store, at the address on the stack plus `offset`. */
  access(opcode: number, offset: number): this {
    return this.op(opcode).op(UNALIGNED).unsigned(offset);
  }

  loadAt(address: number): this {
    return this.const(0).access(OP.load, address);
  }

  storeAt(address: number, local: number): this {
    return this.const(0).get(local).access(OP.store, address);
  }

  open(kind: 'block' | 'loop' | 'if', label = ''): this {
    this.labels.push(label);
    return this.op(OP[kind]).op(NO_RESULT);
  }

  close(): this {
    this.labels.pop();
    return this.op(OP.end);
  }

  /** Goes to the end of a block, or to the start of a loop. */
  branch(label: string): this {
    return this.op(OP.br).depthOf(label);
  }

  branchIf(label: string): this {
    return this.op(OP.brIf).depthOf(label);
  }

  /** Takes the branch that the number on the stack selects. */
  branchAmong(labels: readonly string[]): this {
    this.op(OP.brTable).unsigned(labels.length - 1);
    for (const label of labels) this.depthOf(label);
    return this;
  }

  private depthOf(label: string): this {
    return this.unsigned(this.labels.length - 1 - this.labels.lastIndexOf(label));
  }
}
