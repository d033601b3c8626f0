import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzing, soup } from '../../../test/fuzz';
import { booted } from '../../../test/systems';
import { Refusal } from '../refusal';
import { parseCondition } from './conditions';

const { os } = booted();

test.each([
  ['d0 == -1', true],
  ['d0 == $FFFFFFFF', true],
  ['d0 > 0', true],
  ['d0 > -2 && d0 < -1', false],
  ['d0 == 0 && d0 == 0 || d0 & 0x10', true],
  ['d0 & 1 || d0 == 0 && d0 == 0', true],
])('with -1 in D0, %s is %s', (text, expected) => {
  os.cpu.registers.set(0, -1);
  expect(parseCondition(text)(os)).toBe(expected);
});

test('fuzz: any text is a condition, or is refused', () => {
  const words = soup(['d0', 'a1', 'task', 'size', '==', '<', '&', '~', '&&', '||', '$ff', '"x"']);
  fc.assert(
    fc.property(words, (text) => {
      try {
        return typeof parseCondition(text)(os) === 'boolean';
      } catch (error) {
        return error instanceof Refusal;
      }
    }),
    fuzzing(1000),
  );
});
