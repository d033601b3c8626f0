/** These functions work on the texts of an icon. */
import { readString, writeString } from '../../../abi/memory';
import { STRPTR } from '../../../abi/types';
import { sameName } from '../../dos/handlers/storage/storage';
import type { Os } from '../../kernel/os';

/** An array that is longer than this is taken to have no end. */
const MAX_TOOL_TYPES = 0x10000;
const MAX_NAME_LENGTH = 30;

/** Yields the addresses in an array of strings that ends with null. */
export function* toolTypesAt(os: Os, array: number): Generator<number> {
  for (let index = 0; array && index < MAX_TOOL_TYPES; index++) {
    const text = STRPTR.read(os.memory, array + index * STRPTR.size);
    if (!text) return;
    yield text;
  }
}

/** A tool type that has no value gives an empty string. */
export function FindToolType(os: Os, array: number, name: string): number {
  for (const entry of toolTypesAt(os, array)) {
    const start = readString(os.memory, entry, name.length + 1);
    if (sameName(start, name) || sameName(start, `${name}=`)) return entry + start.length;
  }
  return 0;
}

export function MatchToolValue(_: Os, values: string, wanted: string): boolean {
  return values.split('|').some((value) => sameName(value, wanted));
}

export function BumpRevision(os: Os, buffer: number, oldName: string): number {
  const [prefix, number = '1'] = /^copy[_ ](?:(\d{1,9})[_ ])?of[_ ]/i.exec(oldName) ?? [];
  const name = prefix
    ? `copy_${Number(number) + 1}_of_${oldName.slice(prefix.length)}`
    : `copy_of_${oldName}`;
  writeString(os.memory, buffer, name.slice(0, MAX_NAME_LENGTH));
  return buffer;
}
