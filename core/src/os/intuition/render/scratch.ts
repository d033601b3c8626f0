/**
 * Short-lived guest memory for messages, GadgetInfos and copies of RastPorts. The original keeps
 * these on the stack, but an OS function here can only do that by suspending first.
 */
import { GuestError } from '../../../abi/guest-error';
import type { Struct, StructType } from '../../../abi/struct';
import { ULONG } from '../../../abi/types';
import { Cell } from '../../../machine/checkpoint';
import { allocateSystem, freeSystem } from '../../exec/memory/heap';
import { toRegister } from '../../kernel/calls/continuation';
import { moduleState } from '../../kernel/module-state';
import type { Os } from '../../kernel/os';

const SLOT_SIZE = 128;
const SLOT_COUNT = 31;
const ZEROS = new Uint8Array(SLOT_SIZE);

const pool = moduleState(() => ({
  start: new Cell(0),
  /** This has a bit for each slot. */
  taken: new Cell(0),
}));

function allocateOrFail(os: Os, size: number): number {
  const address = allocateSystem(os, size);
  if (!address) throw new GuestError('Intuition has no memory left for a message');
  return address;
}

/** Returns cleared memory, which `giveBack` must get again. */
export function borrow(os: Os, size: number): number {
  const { start, taken } = pool(os);
  const bit = ~taken.value & (taken.value + 1);
  const slot = 31 - Math.clz32(bit);
  if (size > SLOT_SIZE || slot >= SLOT_COUNT) return allocateOrFail(os, size);
  start.value ||= allocateOrFail(os, SLOT_SIZE * SLOT_COUNT);
  taken.value |= bit;
  const address = start.value + slot * SLOT_SIZE;
  os.memory.writeBytes(address, ZEROS);
  return address;
}

export function borrowStruct<T extends Struct>(os: Os, type: StructType<T>): T {
  return new type(os.memory, borrow(os, type.size));
}

export function giveBack(os: Os, borrowed: Struct | number | null): void {
  const address = toRegister(borrowed);
  const { start, taken } = pool(os);
  const slot = Math.floor((address - start.value) / SLOT_SIZE);
  if (start.value && slot >= 0 && slot < SLOT_COUNT) taken.value &= ~(1 << slot);
  else freeSystem(os, address);
}

/** A long is a number or a pointer. A nested list stands for a pointer to its own longs. */
export type Long = number | Struct | null | readonly Long[];

function isList(long: Long): long is readonly Long[] {
  return Array.isArray(long);
}

function sizeOf(longs: readonly Long[]): number {
  let size = longs.length * ULONG.size;
  for (const long of longs) if (isList(long)) size += sizeOf(long);
  return size;
}

/** Returns the address after the last long, nested ones included. */
function place(os: Os, address: number, longs: readonly Long[]): number {
  let end = address + longs.length * ULONG.size;
  longs.forEach((long, index) => {
    os.memory.write32(address + index * ULONG.size, isList(long) ? end : toRegister(long));
    if (isList(long)) end = place(os, end, long);
  });
  return end;
}

export function borrowLongs(os: Os, longs: readonly Long[]): number {
  const address = borrow(os, sizeOf(longs));
  place(os, address, longs);
  return address;
}

/** Packs two words, such as a point, into one long of a message. */
export function twoWords(high: number, low: number): number {
  return ((high << 16) | (low & 0xffff)) >>> 0;
}
