/** These are the rules of EA IFF 85 for the names of chunks and types. */
import { ID, idText } from '../../../abi/iffparse';
import { writeString } from '../../../abi/memory';
import type { Os } from '../../kernel/os';

/** A group holds a type, and then other chunks. */
export function isGroup(id: number): boolean {
  return id === ID.FORM || id === ID.LIST || id === ID.CAT || id === ID.PROP;
}

export function GoodID(_: Os, id: number): boolean {
  return id === ID.NULL || /^[!-~][ -~]{3}$/.test(idText(id));
}

export function GoodType(os: Os, type: number): boolean {
  return GoodID(os, type) && /^[A-Z0-9 ]{4}$/.test(idText(type));
}

export function IDtoStr(os: Os, id: number, buffer: number): number {
  writeString(os.memory, buffer, idText(id));
  return buffer;
}
