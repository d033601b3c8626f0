import { expect, test } from 'vitest';
import { EXEC_VECTORS } from '../../abi/vectors/exec';
import { System } from '../../session/system';

function trapOf({ os }: System, offset: number) {
  return os.memory.raw.read32(os.observed.address + offset + 2);
}

test('counts go back with a checkpoint', () => {
  const system = new System({ isMonitored: true });
  system.run(1);
  const start = system.checkpoint();
  while (system.state === 'active') system.run(100_000);
  const trap = trapOf(system, EXEC_VECTORS.InitCode.offset);
  const used = Array.from(system.os.rom.image, (_, offset) => (trap & ~0xffff) + offset).filter(
    (address) => system.calls.countOf(address) > 0,
  );
  expect(used.some((address) => system.os.rom.trapAt(address)?.call)).toBe(true);
  system.restore(start);
  expect(used.filter((address) => system.calls.countOf(address) > 0).length).toBeLessThan(2);
});

test('a patch of ramlib is a call of the library that it patches', () => {
  const system = new System();
  while (system.state === 'active') system.run(100_000);
  expect(system.os.rom.trapAt(trapOf(system, EXEC_VECTORS.OpenLibrary.offset))).toMatchObject({
    name: 'ramlib/OpenLibrary',
    call: { library: 'exec.library', name: 'OpenLibrary' },
  });
});
