import { expect, test, vi } from 'vitest';
import { USES_BEFORE_COMPILING } from '../abi/compile-with';
import { PAGE_SIZE } from '../cpu/bus';
import { Registers, SP } from '../cpu/registers';
import { type AccessFault, AddressSpace } from './address-space';
import { PagedMemory } from './paged-memory';
import { RegisterMover } from './register-mover';

const END = 2 * PAGE_SIZE;
const LENGTH = SP * 4;

function setUp() {
  const raw = new PagedMemory([{ start: 0, size: END, kind: 'ram' }], 0xffffff);
  const memory = new AddressSpace(raw);
  const registers = new Registers(raw.hostMemory.buffer, 0);
  const mover = new RegisterMover(memory, registers);
  for (let n = 0; n < USES_BEFORE_COMPILING; n++) mover.store(PAGE_SIZE);

  const observe = (work: () => void, forbidden: number) => {
    const faults: AccessFault[] = [];
    memory.onFault = (fault) => faults.push(fault);
    raw.protect(0, END, 'read-write');
    raw.fill(0, END, 0x81c2e3f4);
    raw.protect(forbidden, 1, 'none');
    registers.slots.forEach((_, n) => registers.set(n, ~n * 0x01020304));
    work();
    const bytes = Buffer.from(raw.readBytes(PAGE_SIZE, PAGE_SIZE)).toString('hex');
    return { faults, slots: [...registers.slots], bytes };
  };
  return { memory, registers, mover, observe };
}

test.each([
  ['an aligned address', PAGE_SIZE + 64],
  ['an address between longs', PAGE_SIZE + 66],
  ['an odd address', PAGE_SIZE + 67],
  ['the last address that fits', END - LENGTH],
  ['an address too near the end', END - LENGTH + 2],
  ['an address with unused high bits', 0xff000000 + PAGE_SIZE + 64],
])('registers move at %s as they would one by one, whichever byte is forbidden', (_, address) => {
  const { memory, registers, mover, observe } = setUp();
  const store = () => {
    for (let n = 0; n < SP; n++) memory.write32(address + n * 4, registers.get(n));
  };
  const load = () => {
    for (let n = 0; n < SP; n++) registers.set(n, memory.read32(address + n * 4));
  };
  for (let offset = -5; offset < LENGTH + 5; offset++) {
    const forbidden = (address & 0xffffff) + offset;
    expect(observe(() => mover.store(address), forbidden)).toEqual(observe(store, forbidden));
    expect(observe(() => mover.load(address), forbidden)).toEqual(observe(load, forbidden));
  }
});

test('a plain move takes no single accesses, and a store to a saved page is not plain', () => {
  const { memory, mover } = setUp();
  const [reads, writes] = [vi.spyOn(memory, 'read32'), vi.spyOn(memory, 'write32')];
  memory.raw.protect(0, END, 'read-write');
  mover.store(PAGE_SIZE);
  memory.raw.save();
  mover.load(PAGE_SIZE);
  expect([reads.mock.calls.length, writes.mock.calls.length]).toEqual([0, 0]);
  mover.store(PAGE_SIZE);
  expect(writes).toHaveBeenCalledTimes(SP);
});
