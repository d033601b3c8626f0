/** Converts between addresses and the protocol's memory references. */
import { parseNumber } from '../inspect/code';
import { Refusal } from '../session/refusal';

export const ADDRESS_LIMIT = 2 ** 32;

export function addressText(address: number): string {
  return `0x${(address >>> 0).toString(16).toUpperCase().padStart(8, '0')}`;
}

/** Throws a Refusal if the reference is no address. */
export function addressIn(reference: string): number {
  const address = parseNumber(reference.trim().replace(/^0x0+(?=[\da-f]{8}$)/i, '0x'));
  if (address !== null && address >= 0 && address < ADDRESS_LIMIT) return address;
  throw new Refusal(`"${reference}" is not an address, such as 0x00F80000`);
}
