import { expect, test } from 'vitest';
import { booted } from '../../../../test/systems';
import { hex } from '../../../abi/memory';
import { decode } from '../../../cpu/decode/decode';
import { disassemble } from '../../../cpu/disassemble';
import { allRoutines } from './routine';

const { os } = booted();

test.each(allRoutines().filter((routine) => 'lines' in routine))(
  '$name is the code that its text says',
  (routine) => {
    let address = os.rom.addressOf(routine);
    for (const [text, ...parts] of routine.lines) {
      const instruction = decode((at) => os.memory.read16(at), address, '68000');
      const withAddresses = parts.reduce<string>(
        (line, part) =>
          typeof part === 'number'
            ? line
            : line.replace(part.name, hex(os.rom.addressOf(part), 1).toLowerCase()),
        text,
      );
      expect(disassemble(instruction)).toBe(withAddresses);
      address = instruction.next;
    }
  },
);
