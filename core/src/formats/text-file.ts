import { decodeLatin1 } from '../abi/memory';

function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? 'utf-16be' : 'utf-8';
}

/** Splits a text file into lines, whatever its line ends. It may be UTF-8, UTF-16 or Latin-1. */
export function readLines(bytes: Uint8Array): string[] {
  let text: string;
  try {
    text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    text = decodeLatin1(bytes);
  }
  // DOS editors end a file with Ctrl-Z.
  return text
    .normalize('NFC')
    .replace(/\cZ$/, '')
    .split(/\r\n|\r|\n/);
}
