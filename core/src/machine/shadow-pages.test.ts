import { expect, test } from 'vitest';
import { PAGE_SIZE, SHADOW } from '../cpu/bus';
import { newMemory } from '../cpu/wasm/host';
import { ShadowPages } from './shadow-pages';

const START = 64;
const PERMISSIONS = SHADOW.readable | SHADOW.writable;

test.each([
  [['setSaved'], (byte: number) => byte | SHADOW.saved],
  [['clearSaved'], (byte: number) => byte & ~SHADOW.saved],
  [['pack'], (byte: number) => byte],
  [['pack', 'unpack'], (byte: number) => byte & PERMISSIONS],
] as const)('%s treats every byte of its page alike, and leaves the others', (jobs, change) => {
  const memory = newMemory(5 * PAGE_SIZE);
  const shadow = new Uint8Array(memory.buffer, START, 3 * PAGE_SIZE);
  // No two quarters of a page are alike.
  shadow.set(shadow.map((_, at) => at % 251));
  const wanted = shadow.map((byte, at) => (Math.floor(at / PAGE_SIZE) === 1 ? change(byte) : byte));
  const pages = new ShadowPages(memory, START, 4 * PAGE_SIZE);
  for (const job of jobs) pages.run(job, 1);
  expect(shadow).toEqual(wanted);
});
