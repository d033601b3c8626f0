import { type CpuModel, signExtend, type Size } from '../instruction';

export type WordSource = (address: number) => number;

/** Reads the words of one instruction in order. */
export class InstructionStream {
  /** The address of the next unread word. */
  position: number;
  readonly opcode: number;
  /** This holds the second word, if the encoding's pattern covers it. */
  extension = 0;
  size: Size | null = null;

  constructor(
    private readonly source: WordSource,
    readonly address: number,
    readonly model: CpuModel,
  ) {
    this.position = address;
    this.opcode = this.word();
  }

  peek(): number {
    return this.source(this.position);
  }

  word(): number {
    const word = this.peek();
    this.position = (this.position + 2) >>> 0;
    return word;
  }

  /** A byte takes a whole word, of which the low half counts. */
  signed(size: Size): number {
    return size === 4 ? (this.word() << 16) | this.word() : signExtend(this.word(), size);
  }
}

export function bits(word: number, lowest: number, count: number): number {
  return (word >>> lowest) & ((1 << count) - 1);
}
