/** Converts and compares case in Latin-1, where ß and ÿ have no capitals. */
import type { Os } from '../../kernel/os';

const CASE_DISTANCE = 0x20;
const LOWER_CASE_LETTER = /[a-zà-öø-þ]/;

function isLowerCase(character: number): boolean {
  return LOWER_CASE_LETTER.test(String.fromCharCode(character));
}

export function ToUpper(_: Os, character: number): number {
  return isLowerCase(character) ? character - CASE_DISTANCE : character;
}

export function ToLower(_: Os, character: number): number {
  return isLowerCase(character + CASE_DISTANCE) ? character + CASE_DISTANCE : character;
}

/** Reads no further than the first difference, since a string need not end within `length`. */
export function Strnicmp(os: Os, first: number, second: number, length: number): number {
  for (let index = 0; index < length; index++) {
    const a = ToUpper(os, os.memory.read8(first + index));
    const b = ToUpper(os, os.memory.read8(second + index));
    if (a !== b || a === 0) return a - b;
  }
  return 0;
}

export function Stricmp(os: Os, first: number, second: number): number {
  return Strnicmp(os, first, second, Infinity);
}
