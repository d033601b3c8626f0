import { decodeLatin1, hex } from '../abi/memory';

const SIGNATURES: readonly (readonly [start: string, description: string])[] = [
  ['\0\0\x03\xe7', 'it is an object file, which must be linked first'],
  ['\0\0\x03\xfa', 'it is a link library'],
  ['DOS\0', 'it is a disk image'],
  ['DOS\x01', 'it is a disk image'],
  ['\xe3\x10', 'it is a Workbench icon'],
  ['PK\x03\x04', 'it is a ZIP archive; unpack it first'],
  ['MZ', 'it is a Windows program'],
];
const SAMPLE_LENGTH = 256;

/** Says what kind of file a user has probably given by mistake in place of an executable. */
export function describeForeignFile(bytes: Uint8Array): string {
  const start = decodeLatin1(bytes.subarray(0, SAMPLE_LENGTH));
  if (start === '') return 'the file is empty';
  const known = SIGNATURES.find(([signature]) => start.startsWith(signature));
  if (known) return known[1];
  if (/^..-lh.-/s.test(start)) return 'it is an LhA archive; unpack it first';
  if (/^[\t\n\r -~\x80-\xff]*$/.test(start)) return 'it is a text file';
  if (start.length < 4) return `the file is cut short: it ends after ${start.length} bytes`;
  const magic = new DataView(bytes.buffer, bytes.byteOffset).getUint32(0);
  return `it starts with ${hex(magic)}, not with a hunk header or an ELF header`;
}
