/** Reads a message catalog, which is an IFF file of type CTLG. */
import { longAligned } from '../abi/memory';
import { FormatError } from './format-error';
import { chunkReader, parseForm } from './iff';

export interface CatalogFile {
  readonly language: string | null;
  readonly version: number;
  readonly revision: number;
  readonly codeSet: number;
  /** A string is kept as bytes, since some hold a zero, such as the one after a menu's shortcut. */
  readonly strings: readonly (readonly [id: number, bytes: Uint8Array])[];
}

const VERSION = /\s(\d+)\.(\d+)/;

export function parseCatalog(bytes: Uint8Array): CatalogFile {
  const chunks = parseForm(bytes, 'CTLG');
  const textOf = (id: string): string | null => {
    const reader = chunkReader(chunks, id);
    return reader && reader.text(reader.remaining);
  };
  const reader = chunkReader(chunks, 'STRS');
  if (!reader) throw new FormatError('the catalog has no strings');
  const strings: [number, Uint8Array][] = [];
  while (reader.remaining > 0) {
    const id = reader.long() | 0;
    const length = reader.long();
    strings.push([id, reader.bytes(length)]);
    reader.bytes(Math.min(longAligned(length) - length, reader.remaining));
  }
  const [, version = '0', revision = '0'] = VERSION.exec(textOf('FVER') ?? '') ?? [];
  return {
    language: textOf('LANG'),
    version: Number(version),
    revision: Number(revision),
    codeSet: chunkReader(chunks, 'CSET')?.long() ?? 0,
    strings,
  };
}
