import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { callerRegistersOf, callFrameAddressOf } from '../../src/debuginfo/unwind/unwind';
import { readElfFile } from '../../src/formats/elf/file';
import { unlessDamaged } from '../../src/formats/format-error';
import { parseExecutable } from '../../src/formats/parse-executable';
import { damaged, fuzzing } from '../fuzz';
import { FOLDER } from './builds';
import { CODE_ADDRESS, explore, frameAt } from './explore';

const load = (bytes: Uint8Array) => unlessDamaged(() => parseExecutable(bytes));

test.each(['dwarf2-O2', 'dwarf4-O0', 'dwarf5-O2', 'lto', 'relocatable', 'classes-O2'])(
  'fuzz: %s gives variables, however its debug data is damaged',
  (build) => {
    const sample = readFileSync(`${FOLDER}/${build}.elf`);
    expect(explore(load(sample))).toBeGreaterThan(20);
    const parts = readElfFile(sample).sections.filter(({ name }) =>
      /debug_(info|abbrev|loc|r|frame)/.test(name),
    );
    const change = fc.tuple(fc.constantFrom(...parts), fc.noBias(fc.nat()), fc.noBias(fc.nat(255)));
    fc.assert(
      fc.property(fc.array(change, { minLength: 1, maxLength: 12 }), (changes) => {
        const copy = Buffer.from(sample);
        for (const [{ data }, at, value] of changes)
          copy[data.byteOffset - sample.byteOffset + (at % data.length)] = value;
        explore(load(copy));
      }),
      fuzzing(10),
    );
  },
);

test.each([`${FOLDER}/stabs-O2.hunk`, `${FOLDER}/vbcc-O0.hunk`, 'core/test/tools/frames.hunk'])(
  'fuzz: so does %s',
  (path) => {
    const sample = readFileSync(path);
    expect(explore(load(sample))).toBeGreaterThan(20);
    fc.assert(
      fc.property(damaged(sample), (copy) => void explore(load(copy))),
      fuzzing(40),
    );
  },
);

test('fuzz: unwinding ends, from any place in any code', () => {
  const sample = parseExecutable(readFileSync(`${FOLDER}/dwarf5-O2.elf`));
  const [section] = sample.sections;
  if (!section) throw new Error('The sample has no code');
  const code = fc.oneof(damaged(section.data), fc.uint8Array({ minLength: 200, maxLength: 200 }));
  fc.assert(
    fc.property(code, fc.noBias(fc.nat()), fc.nat(100), fc.nat(20), (data, at, back, depth) => {
      const frame = frameAt(
        { ...sample, sections: [{ ...section, data }] },
        { segment: 0, offset: 0 },
      );
      const pc = CODE_ADDRESS + ((at % data.length) & ~1);
      const read = (address: number, size: number) =>
        address < 0x2000 ? frame.read(address, size) : undefined;
      const registers = Array.from({ length: 24 }, (_, register) => frame.register(register));
      const each = { read, pc, registers, functionStart: pc - 2 * back };
      callFrameAddressOf(each);
      expect(callerRegistersOf({ ...each, slot: 0x10f + 4 * depth })).toHaveLength(24);
    }),
    fuzzing(200),
  );
});
