/** Reads an IFF file that is one FORM of plain chunks, as catalogs and preferences are. */
import { ByteReader } from './byte-reader';
import { FormatError } from './format-error';

export interface Chunk {
  readonly id: string;
  readonly data: Uint8Array;
}

const ID_BYTES = 4;
const HEADER_BYTES = 8;

export function parseForm(bytes: Uint8Array, type: string): Chunk[] {
  const file = new ByteReader(bytes);
  if (file.text(ID_BYTES) !== 'FORM') throw new FormatError('it is not an IFF file');
  // Some tools count a last pad byte that they do not write.
  const size = file.long();
  const reader = new ByteReader(file.bytes(Math.min(size, file.remaining)));
  if (reader.text(ID_BYTES) !== type)
    throw new FormatError(`it is not an IFF file of type ${type}`);
  const chunks: Chunk[] = [];
  while (reader.remaining >= HEADER_BYTES) {
    reader.context = 'a chunk';
    const id = reader.text(ID_BYTES);
    const data = reader.bytes(reader.long());
    chunks.push({ id, data });
    reader.bytes(Math.min(data.length % 2, reader.remaining));
  }
  return chunks;
}

/** Returns a reader for the first chunk with this ID. */
export function chunkReader(chunks: readonly Chunk[], id: string): ByteReader | null {
  const chunk = chunks.find((each) => each.id === id);
  return chunk ? Object.assign(new ByteReader(chunk.data), { context: `the ${id} chunk` }) : null;
}
