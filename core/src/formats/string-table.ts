import { decodeLatin1 } from '../abi/memory';

/**
 * Strings may share their tails. This limit stops a small table from yielding gigabytes of text.
 */
const MAX_SHARING = 8;
const UTF8 = new TextDecoder('utf-8', { fatal: true });

/** Cross compilers write names in UTF-8, and native ones in Latin-1. */
export function decodeName(bytes: Uint8Array): string {
  try {
    return UTF8.decode(bytes);
  } catch {
    return decodeLatin1(bytes);
  }
}

/** A table of strings that end in a zero byte and are referred to by their offset. */
export class StringTable {
  private readonly known = new Map<number, string>();
  private bytesLeftToDecode: number;

  constructor(private readonly bytes: Uint8Array = new Uint8Array()) {
    this.bytesLeftToDecode = bytes.length * MAX_SHARING;
  }

  /** Returns an empty string where the table is damaged. */
  at(offset: number): string {
    const known = this.known.get(offset);
    if (known !== undefined || this.bytesLeftToDecode <= 0) return known ?? '';
    const rest = this.bytes.subarray(offset);
    const length = rest.indexOf(0);
    this.bytesLeftToDecode -= length < 0 ? rest.length : length;
    const text = length < 0 ? '' : decodeName(rest.subarray(0, length));
    this.known.set(offset, text);
    return text;
  }
}
