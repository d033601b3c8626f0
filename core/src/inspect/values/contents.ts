/** Reads the bytes of a value. It bypasses the checks and the devices, so it changes nothing. */
import { LOW_MEMORY_END } from '../../machine/address-space';
import type { Inspected } from '../inspected';
import { blockAround } from './blocks';
import { type Doubt, OPTIMISED_OUT, type Place } from './value';

const ALL_BITS = 0xff;

export interface Bytes {
  readonly bytes: Uint8Array;
  /** This has a one for each bit that was never written. */
  readonly mask: Uint8Array;
  /** The bytes lie in memory that the program must not use. */
  readonly doubt?: Exclude<Doubt, 'never-written'>;
}

export interface NoBytes {
  readonly state: 'optimised-out' | 'unreadable';
  readonly reason: string;
}

export type Contents = Bytes | NoBytes;

export function addressText(address: number | bigint): string {
  return `0x${address.toString(16)}`;
}

/** Says why a range cannot be read or must not be used, without reading it. */
export function flawAt(
  system: Inspected,
  address: number,
  size: number,
): NoBytes | Pick<Bytes, 'doubt'> {
  const { raw } = system.os.memory;
  const at = raw.physical(address);
  const region = raw.regionAt(at);
  if (!region || !raw.regionAt(at + Math.max(size, 1) - 1))
    return { state: 'unreadable', reason: `no memory at ${addressText(address)}` };
  const forbidden = raw.firstForbidden(at, size, false);
  if (forbidden === null || region.kind === 'rom' || forbidden < LOW_MEMORY_END) return {};
  // A range that the OS fills only when it is first read is marked as write-only.
  if (raw.isWritable(forbidden)) return {};
  return { doubt: blockAround(system, forbidden)?.freedAt ? 'freed' : 'unallocated' };
}

function readMemory(system: Inspected, place: Place & { kind: 'memory' }, size: number): Contents {
  if (place.caveat === 'null')
    return { state: 'unreadable', reason: 'reached through a null pointer' };
  const flaw = flawAt(system, place.address, size);
  if ('state' in flaw) return flaw;
  const { raw } = system.os.memory;
  const at = raw.physical(place.address);
  const bytes = Uint8Array.from({ length: size }, (_, index) => raw.read8(at + index));
  const mask = bytes.map((_, index) =>
    place.caveat === 'unreserved' ? ALL_BITS : (raw.masks?.maskAt(at + index, 1) ?? 0),
  );
  return { bytes, mask, ...flaw };
}

export function readPlace(system: Inspected, place: Place, size: number): Contents {
  switch (place.kind) {
    case 'memory':
      return readMemory(system, place, size);
    case 'bytes':
      if (place.bytes.length < size) return readPlace(system, OPTIMISED_OUT, size);
      return {
        bytes: place.bytes.subarray(0, size),
        mask: place.mask?.subarray(0, size) ?? new Uint8Array(size),
      };
    case 'pieces': {
      const whole = { bytes: new Uint8Array(size), mask: new Uint8Array(size) };
      let filled = 0;
      for (const piece of place.pieces) {
        if (filled === size) break;
        const part = readPlace(system, piece.place, Math.min(piece.size, size - filled));
        if ('state' in part) return part;
        whole.bytes.set(part.bytes, filled);
        whole.mask.set(part.mask, filled);
        filled += part.bytes.length;
      }
      return filled < size ? readPlace(system, OPTIMISED_OUT, size) : whole;
    }
    case 'implicit-pointer':
      return { state: 'optimised-out', reason: 'optimised out, but its target is known' };
    case 'absent':
      return { state: 'optimised-out', reason: place.reason };
  }
}
