import { expect, test } from 'vitest';
import { ImageWriter } from '../os/kernel/rom/image-writer';
import { USES_BEFORE_COMPILING } from './compile-with';
import { UQUAD } from './disk/quad';
import { Node } from './exec/lists';
import { bptr, pointer, ref, struct } from './struct';
import { BOOL, BYTE, DOSBOOL, ULONG, WORD } from './types';

test('each kind of field reads and writes the same before and after it is compiled', () => {
  const Sample = struct('Sample', {
    byte: BYTE,
    word: WORD,
    long: ULONG,
    truth: BOOL,
    dosTruth: DOSBOOL,
    pointer: pointer(() => Node),
    noPointer: pointer(() => Node),
    noRef: ref(() => Node),
    bptr: bptr(() => Node),
    noBptr: bptr(() => Node),
    quad: UQUAD,
  });
  const memory = new ImageWriter(0, Sample.size);
  const sample = memory.struct(Sample);
  const [high, zero] = [new Node(memory, 0xf000_0010), new Node(memory, 0)];
  const values = {
    byte: -2,
    word: -3,
    long: 2 ** 32 - 4,
    truth: true,
    dosTruth: true,
    pointer: high,
    noPointer: null,
    noRef: zero,
    bptr: high,
    noBptr: null,
    quad: 2 ** 32 + 2,
  };
  const longs = [2 ** 32 - 4, 1, 2 ** 32 - 1, 0xf000_0010, 0, 0, 0x3c00_0004, 0, 1, 2];
  const getterOf = () => Object.getOwnPropertyDescriptor(Sample.prototype, 'bptr');
  const plain = getterOf();
  for (let uses = 0; uses <= 2 * USES_BEFORE_COMPILING; uses += 2 * Sample.fields.length) {
    for (let at = 0; at < Sample.size; at++) memory.write8(at, 0x55);
    Object.assign(sample, values);
    expect(longs.map((_, n) => memory.read32(Sample.offsets.long + 4 * n))).toEqual(longs);
    const names = Object.keys(values) as (keyof typeof values)[];
    expect(names.map((name) => sample[name])).toStrictEqual(Object.values(values));
  }
  expect(getterOf()).not.toEqual(plain);
});
