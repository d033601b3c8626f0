/** Draws a random instruction of a form, with registers and data that steer it to mapped memory. */
import { decode } from '../../src/cpu/decode/decode';
import { bits } from '../../src/cpu/decode/stream';
import { type CpuModel, signExtend, type Size } from '../../src/cpu/instruction';
import { A0, SP } from '../../src/cpu/registers';
import { words } from '../hunk-writer';
import type { Form } from './forms';
import { drawFpuState, drawOperand } from './fpu-values';
import type { Random } from './random';
import { CODE, DATA, FPU, ILLEGAL, inside, PAD, type Trial } from './trial';

/** These are mode and register fields. Those with an index word come more often than the others. */
const ADDRESSING = [
  ...['000rrr', '001rrr', '010rrr', '011rrr', '100rrr', '101rrr', '110rrr', '110rrr', '110rrr'],
  ...['111000', '111001', '111010', '111011', '111011', '111100'],
];
const JUMP = { mask: 0xff80, opcode: 0x4e80 };
const RETURN_ADDRESS_OFFSET: Readonly<Record<number, number>> = { 0x4e74: 0, 0x4e75: 0, 0x4e77: 2 };

export class TrialMaker {
  private readonly code: number[] = [];
  private readonly registers: number[];
  private readonly data = Buffer.alloc(DATA.size);
  /** Registers and data share a few values, so that comparisons often find them equal or close. */
  private readonly palette: number[];

  constructor(private readonly random: Random) {
    const first = random.operand();
    this.palette = [first, first, first + random.around(2), random.operand(), random.operand()];
    const pointers = random.oneIn(8);
    this.registers = Array.from({ length: SP + 1 }, (_, n) =>
      pointers || (n >= A0 && !random.oneIn(4)) ? this.dataAddress() : this.value(),
    );
    const size = random.pick([1, 2, 4] as const);
    for (let at = 0; at < DATA.size; at += size) {
      this.data.writeIntBE(signExtend(random.pick(this.palette), size), at, size);
    }
    if (random.oneIn(3)) this.data.forEach((_, at) => (this.data[at] = random.long()));
  }

  make(form: Form, model: CpuModel = '68020'): Trial {
    const { random, code } = this;
    const [source, destination] = [random.pick(ADDRESSING), random.pick(ADDRESSING)];
    const opcode = random.word(
      form.opcode
        .replace('ddddddeeeeee', `${destination.slice(3)}${destination.slice(0, 3)}eeeeee`)
        .replace('eeeeee', source),
    );
    code.push(opcode);
    if (form.decimal) this.useDecimalDigits();
    for (const extension of form.extensions) this.extend(extension, opcode);
    if (form.opcode.endsWith('eeeeee')) {
      const target = (opcode & JUMP.mask) === JUMP.opcode ? this.codeAddress() : this.dataAddress();
      const operand = form.fpu ? drawOperand(random, code[1] ?? 0) : null;
      if (operand) this.place(operand, bits(opcode, 3, 3), bits(opcode, 0, 3), target);
      else this.address(bits(opcode, 3, 3), bits(opcode, 0, 3), target);
    }
    if (form.opcode.endsWith('ddddddeeeeee')) {
      this.address(bits(opcode, 6, 3), bits(opcode, 9, 3), this.dataAddress());
    }
    const offset = RETURN_ADDRESS_OFFSET[opcode];
    if (offset !== undefined) this.plant((this.registers[SP] ?? 0) + offset, this.codeAddress());

    // Were this length wrong, the peer would stop at another address.
    const instruction = decode((at) => code[(at - CODE.start) / 2] ?? 0, CODE.start, model);
    const length = (instruction.next - CODE.start) / 2;
    const padded = Array.from({ length: CODE.size / 2 }, (_, n) =>
      n < length ? (code[n] ?? 0) : ILLEGAL,
    );
    const registers = this.registers.map((value) => value | 0);
    return {
      instruction,
      code: words(...padded),
      registers,
      data: this.data,
      fpu: form.fpu ? drawFpuState(random) : Buffer.alloc(FPU.size),
      ccr: random.below(32),
    };
  }

  private value(): number {
    return this.random.oneIn(3) ? this.random.operand() : this.random.pick(this.palette);
  }

  private useDecimalDigits(): void {
    const digits = (): number => this.random.below(10) * 16 + this.random.below(10);
    this.data.forEach((_, at) => (this.data[at] = digits()));
    for (let n = 0; n < A0; n++) this.registers[n] = (this.value() << 8) | digits();
  }

  /** Returns an address in the data. Half of them are not aligned. */
  private dataAddress(): number {
    return (DATA.start + this.random.below(DATA.size)) & this.random.pick([~3, ~0]);
  }

  private codeAddress(): number {
    return (PAD.start + this.random.below(PAD.size)) & ~1;
  }

  private get pc(): number {
    return CODE.start + this.code.length * 2;
  }

  private emit(value: number, size: number): void {
    if (size === 4) this.code.push(value >>> 16);
    if (size > 0) this.code.push(value & 0xffff);
  }

  private plant(address: number, long: number): void {
    if (inside(DATA, address) && inside(DATA, address + 3)) {
      this.data.writeInt32BE(long | 0, address - DATA.start);
    }
  }

  private extend(extension: string, opcode: number): void {
    const isLong = /long|\.l/.test(extension) || (extension === '#sized' && bits(opcode, 7, 1));
    if (extension.startsWith('#')) this.emit(this.value(), isLong ? 4 : 2);
    else if (extension.startsWith('distance'))
      this.emit(this.codeAddress() - this.pc, isLong ? 4 : 2);
    else this.emit(this.random.word(extension), 2);
  }

  /** Adds an effective address's words, and sets the registers that make it come to `target`. */
  private address(mode: number, register: number, target: number): void {
    if (mode === 6) {
      this.indexed(A0 + register, target);
    } else if (mode >= 2 && mode <= 5) {
      const displacement = mode === 5 ? signExtend(this.random.operand(), 2) : 0;
      this.emit(displacement, mode === 5 ? 2 : 0);
      this.registers[A0 + register] = target - displacement;
    } else if (mode === 7) {
      if (register === 3) this.indexed('pc', target);
      else if (register === 4) this.emit(this.value(), this.immediateSize());
      else this.emit(register === 2 ? target - this.pc : target, register === 1 ? 4 : 2);
    }
  }

  /** Like `address`, but also puts an operand wherever the instruction is going to look for it. */
  private place(operand: Buffer, mode: number, register: number, target: number): void {
    if (mode === 7 && register === 4) {
      for (let at = 0; at < operand.length; at += 4) this.emit(operand.readInt32BE(at), 4);
      return;
    }
    if (mode === 0) this.registers[register] = operand.readInt32BE();
    operand.copy(this.data, target - DATA.start);
    this.address(mode, register, mode === 4 ? target + operand.length : target);
  }

  /** Only MOVE has words after an immediate. Elsewhere, one too many is cut off later. */
  private immediateSize(): Size {
    const line = bits(this.code[0] ?? 0, 12, 4);
    return line === 1 || line === 3 ? 2 : 4;
  }

  private indexed(baseField: number | 'pc', target: number): void {
    const { random, registers } = this;
    const word = random.indexWord();
    const isFull = bits(word, 8, 1) === 1;
    const sizeAt = (bit: number): number => (isFull ? Math.max(0, bits(word, bit, 2) * 2 - 2) : 0);
    const draw = (size: number): number => (size ? signExtend(random.operand(), size as Size) : 0);
    const base = isFull && bits(word, 7, 1) ? null : baseField;
    const [baseSize, outerSize] = [sizeAt(4), sizeAt(0)];
    const isIndirect = isFull && bits(word, 0, 2) !== 0;
    const [index, scale] = [bits(word, 12, 4), 1 << bits(word, 9, 2)];
    const hasIndex = !(isFull && bits(word, 6, 1));
    const isPostindexed = isIndirect && bits(word, 2, 1) === 1;
    const scaled = (): number =>
      hasIndex ? Math.imul(signExtend(registers[index] ?? 0, bits(word, 11, 1) ? 4 : 2), scale) : 0;

    // The first term that is free makes up the difference: base, displacement or index.
    const first = isIndirect ? this.dataAddress() : target;
    const rest = first - (base === 'pc' ? this.pc : 0);
    const inner = (): number => (isPostindexed ? 0 : scaled());
    let displacement = isFull ? draw(baseSize) : signExtend(word, 1);
    if (typeof base === 'number') registers[base] = rest - displacement - inner();
    else if (baseSize) displacement = rest - inner();
    else registers[index] = Math.floor((rest - displacement) / scale);

    const outer = draw(outerSize);
    if (isIndirect) this.plant(first, target - outer - (isPostindexed ? scaled() : 0));
    this.emit(word, 2);
    this.emit(displacement, baseSize);
    this.emit(outer, outerSize);
  }
}
