/** Tells whether an offset into a module still means what it did before the module was rebuilt. */
import { decode } from '../../cpu/decode/decode';
import { fnv1a, FNV_OFFSET } from '../../formats/checksum';
import type { Executable, Section } from '../../formats/executable';
import type { Location } from './modules';

/** This bounds the work for each update, since a whole program may have a single symbol. */
const MAX_DECODED_BYTES = 2048;

/** Reads a word of a section as the file has it, which is before relocation. */
export function wordIn({ data }: Section, offset: number): number {
  return ((data[offset] ?? 0) << 8) | (data[offset + 1] ?? 0);
}

const builds = new WeakMap<Executable, number>();

/** Returns a hash that changes with any change to the code, the data or their sizes. */
export function buildFingerprint({ module: { file } }: Location): number | undefined {
  if (!file) return undefined;
  const hash =
    builds.get(file) ??
    file.sections.reduce((soFar, { data, size }) => fnv1a(data, fnv1a([size], soFar)), FNV_OFFSET);
  builds.set(file, hash);
  return hash;
}

/**
 * Hashes the kinds and lengths of the instructions from a location's symbol up to its own. It
 * leaves out their operands, which change whenever other code moves.
 */
export function functionFingerprint({ module, hunk, offset }: Location): number | undefined {
  const section = module.file?.sections[hunk];
  if (!section) return undefined;
  const start = module.debugInfo.symbolAt(hunk, offset)?.offset ?? 0;
  let hash = FNV_OFFSET;
  for (let at = Math.max(start, offset - MAX_DECODED_BYTES); at <= offset;) {
    // Project files store this hash, so it must go on taking the FPU's words for line F.
    const { mnemonic, next } = decode((word) => wordIn(section, word), at, '68020', false);
    hash = fnv1a([...new TextEncoder().encode(mnemonic), next - at], hash);
    at = next;
  }
  return hash;
}
