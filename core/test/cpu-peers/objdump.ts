import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { CpuModel } from '../../src/cpu/instruction';
import { OBJDUMP } from './tools';

/** Sample N lies at N times this. Zeros, which objdump skips, and a NOP keep it in step. */
export const SLOT_SIZE = 48;
const NOP = 0x4e71;

export interface Listed {
  /** The text begins with `.short` if the words are no instruction. */
  readonly text: string;
  readonly length: number;
}

/** Returns what objdump makes of the first instruction in each sample. */
export async function listWithObjdump(
  samples: readonly (readonly number[])[],
  model: CpuModel,
  folder: string,
): Promise<Listed[]> {
  const image = Buffer.alloc(samples.length * SLOT_SIZE);
  samples.forEach((sample, n) => {
    sample.forEach((word, position) => image.writeUInt16BE(word, n * SLOT_SIZE + position * 2));
    image.writeUInt16BE(NOP, (n + 1) * SLOT_SIZE - 2);
  });
  const path = join(folder, `${model}.bin`);
  writeFileSync(path, image);
  const options = ['-D', '-b', 'binary', '-m', `m68k:${model}`, `--insn-width=${SLOT_SIZE / 2}`];
  const { stdout } = await promisify(execFile)(OBJDUMP, [...options, path], { maxBuffer: 1 << 28 });

  const listed = new Map<number, Listed>();
  for (const [, at = '', code = '', text = ''] of stdout.matchAll(/^ *(\w*0):\t(.*)\t(.*)$/gm)) {
    listed.set(parseInt(at, 16), { text, length: code.replaceAll(' ', '').length / 2 });
  }
  return samples.map((_, n) => listed.get(n * SLOT_SIZE) ?? { text: 'nothing', length: 0 });
}
