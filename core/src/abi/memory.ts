/** Big-endian memory. Reads are unsigned. */
export interface Memory {
  read8(address: number): number;
  read16(address: number): number;
  read32(address: number): number;
  write8(address: number, value: number): void;
  write16(address: number, value: number): void;
  write32(address: number, value: number): void;
}

/** Amiga text is Latin-1, which maps each byte to the code point of the same number. */
export function decodeLatin1(bytes: Uint8Array): string {
  let text = '';
  for (const byte of bytes) text += String.fromCharCode(byte);
  return text;
}

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}

/** A character that Latin-1 lacks becomes a question mark. */
export function inLatin1(text: string): string {
  return text.replace(/[^\0-\xff]/gu, '?');
}

export function encodeLatin1(text: string): Uint8Array {
  const latin1 = inLatin1(text);
  const bytes = new Uint8Array(latin1.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = latin1.charCodeAt(at);
  return bytes;
}

/** Reads a C string, or its first `limit` characters. */
export function readString(memory: Memory, address: number, limit = Infinity): string {
  let text = '';
  while (text.length < limit) {
    const byte = memory.read8(address + text.length);
    if (byte === 0) break;
    text += String.fromCharCode(byte);
  }
  return text;
}

/** Compares a C string with a text. Like strcmp, it reads no further than the first difference. */
export function equalsString(memory: Memory, address: number, text: string): boolean {
  for (let at = 0; at < text.length; at++)
    if (memory.read8(address + at) !== text.charCodeAt(at)) return false;
  return memory.read8(address + text.length) === 0;
}

/** Writes a C string with its terminator. */
export function writeString(memory: Memory, address: number, text: string): void {
  const latin1 = inLatin1(text);
  for (let at = 0; at < latin1.length; at++) memory.write8(address + at, latin1.charCodeAt(at));
  memory.write8(address + latin1.length, 0);
}

/** Reads a BCPL string, whose first byte is its length. */
export function readBString(memory: Memory, address: number): string {
  return readString(memory, address + 1, memory.read8(address));
}

/** Writes a BCPL string, cut to fit a buffer. A terminator follows, as C programs expect. */
export function writeBString(memory: Memory, address: number, text: string, room: number): void {
  const kept = text.slice(0, Math.min(255, room - 2));
  memory.write8(address, kept.length);
  writeString(memory, address + 1, kept);
}

/** Rounds a size or an address up to a multiple of four. */
export function longAligned(value: number): number {
  return Math.ceil(value / 4) * 4;
}

export function hex(value: number, digits = 8): string {
  return `$${(value >>> 0).toString(16).toUpperCase().padStart(digits, '0')}`;
}
