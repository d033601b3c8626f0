/** Compares the decoder and the disassembler with objdump, for every opcode word. */
import { decode } from '../../src/cpu/decode/decode';
import { disassemble } from '../../src/cpu/disassemble';
import { isFpuOpcode } from '../../src/cpu/fpu/decode';
import type { CpuModel, Instruction } from '../../src/cpu/instruction';
import { words } from '../hunk-writer';
import { IGNORED_BY_68000, OBJDUMP_DEVIATIONS } from './deviations';
import { type Listed, listWithObjdump, SLOT_SIZE } from './objdump';
import type { Random } from './random';
import { fromObjdump, fromOurs, inOneFpuSyntax } from './syntax';
import type { Tally } from './tally';

const OPCODE_COUNT = 0x10000;
const MAX_EXTENSIONS = 10;
/** An opcode gets this many samples, if its next word can matter at all. */
const ROUNDS = 8;
/**
 * These are the second words of the 68020's two-word opcodes, which random bits would seldom hit.
 */
const SECOND_WORDS = [
  ...['0000 oooo ooww wwww', '0rrr o00o oow0 0www', '0lll sw00 0000 0hhh', 'rrrr 000u uu00 0ccc'],
  ...['0000 000u uu00 0ccc', 'rrrr k000 0000 0000', 'rrrr c000 0000 0ccc'],
];

/** The FPU has few opcodes and many commands, so each of those opcodes gets more samples. */
const FPU_ROUNDS = 200;
const FPU_SECOND_WORDS = [
  ...['0o0s ssdd dooo oooo', '0o0s ssdd d0oo oooo', '011f ffss s000 0000', '011p 11ss skkk 0000'],
  ...['10dc cc00 0000 0000', '11dm 0000 llll llll', '11dm 1000 0rrr 0000', '0000 0000 000p pppp'],
];
/** What the 68040 added is all in line F. */
const LINE_F = 0xf000;

export interface Sample {
  readonly model: CpuModel;
  readonly code: readonly number[];
  readonly instruction: Instruction;
}

function sampleOf(opcode: number, slot: number, model: CpuModel, random: Random): Sample {
  const address = slot * SLOT_SIZE;
  // Words are drawn as they are asked for. Those that the decoder does not read stay zero.
  const code = [opcode];
  const source = (at: number): number => {
    const position = Math.min((at - address) / 2, MAX_EXTENSIONS);
    const isCommand = position === 1 && isFpuOpcode(opcode);
    const patterns = isCommand ? FPU_SECOND_WORDS : SECOND_WORDS;
    if (isCommand || (position <= 2 && random.oneIn(2)))
      return (code[position] ??= random.word(random.pick(patterns)));
    return (code[position] ??= random.oneIn(4) ? random.below(OPCODE_COUNT) : random.indexWord());
  };
  let instruction = decode(source, address, model);
  if (model === '68000' && instruction.operands.some(({ kind }) => kind === 'indexed')) {
    code.forEach((word, n) => (code[n] = n > 0 ? word & ~IGNORED_BY_68000 : word));
    instruction = decode(source, address, model);
  }
  // objdump skips an instruction of nothing but zeros.
  if (code.every((word) => word === 0)) return sampleOf(opcode, slot, model, random);
  return { model, code, instruction };
}

function samplesFor(model: CpuModel, random: Random): Sample[] {
  const samples: Sample[] = [];
  for (let opcode = model === '68040' ? LINE_F : 0; opcode < OPCODE_COUNT; opcode++) {
    for (let round = 0; round < (isFpuOpcode(opcode) ? FPU_ROUNDS : ROUNDS); round++) {
      const sample = sampleOf(opcode, samples.length, model, random);
      samples.push(sample);
      if (sample.code.length === 1) break;
    }
  }
  return samples;
}

function differences({ instruction }: Sample, listed: Listed): string[] {
  const text = disassemble(instruction);
  const [ourRefusal, theirRefusal] = [text.startsWith('dc.w'), listed.text.startsWith('.short')];
  if (ourRefusal && theirRefusal) return [];
  const { mnemonic, operands, address, next } = instruction;
  const size = instruction.size ?? (/^b(tst|chg|clr|set)/.test(mnemonic) ? 1 : 2);
  const hasIndexWord = operands
    .filter(({ kind }) => ['indexed', 'displacement', 'relative'].includes(kind))
    .map(({ kind }) => kind === 'indexed');
  const [ourText, theirText] = instruction.fpu
    ? inOneFpuSyntax(text, listed.text)
    : [text, listed.text];
  const ours = fromOurs(ourText, size);
  const theirs = fromObjdump(theirText, size, hasIndexWord);
  return [
    ...(ours === theirs ? [] : [`"${ours}" is not "${theirs}"`]),
    ...(next - address === listed.length ? [] : [`${next - address} bytes, not ${listed.length}`]),
  ];
}

export async function compareDecoding(
  model: CpuModel,
  random: Random,
  folder: string,
  tally: Tally,
): Promise<void> {
  const samples = samplesFor(model, random);
  const listing = await listWithObjdump(
    samples.map(({ code }) => code),
    model,
    folder,
  );
  samples.forEach((sample, n) => {
    const listed = listing[n] as Listed;
    const found = differences(sample, listed);
    const excuse =
      found[0] && OBJDUMP_DEVIATIONS.find(({ applies }) => applies(sample, listed.text));
    if (excuse) return tally.excuse(excuse.reason);
    const group = `decoding ${sample.instruction.mnemonic} on a ${model}`;
    tally.record(group, found, () => words(...sample.code).toString('hex'));
  });
}
