import { expect, test } from 'vitest';
import { booted } from '../../../../test/systems';
import { USES_BEFORE_COMPILING } from '../../../abi/compile-with';
import { FILE } from '../../../abi/dos/files';
import { Struct } from '../../../abi/struct';
import { LONG } from '../../../abi/types';
import { SP } from '../../../cpu/registers';
import { ROM_START } from '../../../machine/configuration';
import { ROM_MODULES } from '../../rom-modules';
import { FunctionTrap } from './function-trap';

function plain(value: unknown) {
  return value instanceof Struct ? [value.constructor, value.address] : value;
}

test('every function gets the same arguments once its trap is written out', () => {
  const { os } = booted();
  const { registers } = os.cpu;
  const { sp } = registers;
  const functions = ROM_MODULES.flatMap(({ library }) => library?.functions ?? []);
  for (const { name, vector } of functions) {
    let received: unknown;
    const trap = new FunctionTrap(name, {
      stacked: [FILE, LONG],
      parameters: vector.parameters,
      choose:
        () =>
        (_, ...args) =>
          args.map(plain),
      finish: (_, outcome) => (received = outcome),
    });
    const argumentsWith = (scale: number) => {
      for (let n = 0; n < SP; n++) registers.set(n, scale * (ROM_START + 4 * n));
      registers.sp = sp;
      for (const value of [-1, 0x1234]) os.cpu.push32(scale * value);
      trap.run(os);
      return received;
    };
    const first = trap.run;
    const wanted = [0, 1, -1].map(argumentsWith);
    for (let uses = wanted.length; uses < USES_BEFORE_COMPILING; uses++) argumentsWith(1);
    expect(trap.run).not.toBe(first);
    expect([0, 1, -1].map(argumentsWith), name).toEqual(wanted);
  }
});
