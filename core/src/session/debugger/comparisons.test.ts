import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzing, soup } from '../../../test/fuzz';
import { booted } from '../../../test/systems';
import { valueText } from '../../record/calls/value-text';
import { Refusal } from '../refusal';
import { parseComparisons } from './comparisons';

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
  expect(parseComparisons(text)(os)).toBe(expected);
});

// The values are those of exec/memory.h and dos/dos.h.
test.each([
  [0x10002, 'd0 == MEMF_CLEAR|MEMF_CHIP', true],
  [0x10002, 'd0 == (memf_clear | MEMF_CHIP) && d0 != MEMF_ANY', true],
  [0x10000, 'd0 & MEMF_CHIP|MEMF_FAST||d0 == NULL', false],
  [0x10040, 'd0 == MEMF_CLEAR|$40', true],
  [1006, 'd0 == MODE_NEWFILE', true],
  [-2, 'd0 == SHARED_LOCK', true],
  [-1, 'd0 == TRUE', true],
  [0, 'd0 != TRUE && d0 == FALSE', true],
])('with %i in D0, %s is %s', (value, text, expected) => {
  os.cpu.registers.set(0, value);
  expect(parseComparisons(text)(os)).toBe(expected);
});

test('every name that the trace prints for an argument is taken back as its value', () => {
  let names = 0;
  for (const { call } of os.rom.trapsByAddress.values()) {
    for (const { name, register, type } of call?.vector.parameters ?? []) {
      for (const value of 'names' in type.shape ? Object.values(type.shape.names) : []) {
        const text = `${name} == ${valueText(type, os.memory.raw)(value, 0)}`;
        os.cpu.registers.set(register, value);
        expect(parseComparisons(text, call?.vector)(os), text).toBe(true);
        names++;
      }
    }
  }
  expect(names).toBeGreaterThan(100);
});

test('fuzz: any text is a condition, or is refused', () => {
  const words = soup([
    'd0',
    'a1',
    'task',
    'size',
    '==',
    '<',
    '&',
    '~',
    '&&',
    '||',
    '$ff',
    '"x"',
    '|',
    '(',
    ')',
    'MEMF_CHIP',
  ]);
  fc.assert(
    fc.property(words, (text) => {
      try {
        return typeof parseComparisons(text)(os) === 'boolean';
      } catch (error) {
        return error instanceof Refusal;
      }
    }),
    fuzzing(1000),
  );
});
