/** Calls each function of drawing and text with sound structures but wild numbers, and then with damaged ones. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzing } from '../../../test/fuzz';
import { booted } from '../../../test/systems';
import { type BitMap, BitScaleArgs, BMF } from '../../abi/graphics/gfx';
import { AreaInfo, RastPort, TmpRas } from '../../abi/graphics/rastport';
import { GuestError } from '../../abi/guest-error';
import type { Struct } from '../../abi/struct';
import type { Layout } from '../../abi/types';
import { MIB } from '../../machine/configuration';
import { allocateSystem } from '../exec/memory/heap';
import { InitArea, InitTmpRas } from './drawing/areas';
import { AllocBitMap } from './drawing/bitmaps';
import { DRAWING_FUNCTIONS } from './drawing/functions';
import { InitRastPort } from './drawing/rastport';
import { TEXT_FUNCTIONS } from './text/functions';
import { defaultFont } from './text/fonts';
import { textMask } from './text/render';

/** Each glyph of a string may be missing from a damaged table, and no call needs more than that. */
const MAX_FAULTS = 2 ** 18;
const functions = [...DRAWING_FUNCTIONS, ...TEXT_FUNCTIONS].filter(
  ({ name }) => !/Blitter/.test(name),
);
const number = fc.oneof(
  fc.constantFrom(0, 1, -1, 0xc0, 0x7fff, 0x8000, 0xffff, 0x7fffffff),
  fc.noBias(fc.integer({ min: -20, max: 100 })),
  fc.noBias(fc.integer()),
);
const call = fc.tuple(
  fc.noBias(fc.constantFrom(...functions)),
  fc.array(number, { minLength: 11, maxLength: 11 }),
);
const damage = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.noBias(fc.nat(25)), number), {
  maxLength: 3,
});

test('fuzz: wild drawing ends, and throws nothing but a GuestError', () => {
  fc.assert(
    fc.property(fc.array(call, { minLength: 30, maxLength: 30 }), damage, (calls, changes) => {
      const { os } = booted({ fast: MIB });
      const buffer = allocateSystem(os, 4096);
      const rp = new RastPort(os.memory, allocateSystem(os, RastPort.size));
      InitRastPort(os, rp);
      rp.BitMap = AllocBitMap(os, 64, 40, 3, BMF.CLEAR) as BitMap;
      rp.AreaInfo = new AreaInfo(os.memory, allocateSystem(os, AreaInfo.size));
      rp.TmpRas = InitTmpRas(os, new TmpRas(os.memory, buffer + 2000), buffer, 1000);
      InitArea(os, rp.AreaInfo, buffer + 1000, 100);
      const scale = new BitScaleArgs(os.memory, buffer + 3000);
      scale.bsa_SrcBitMap = scale.bsa_DestBitMap = rp.BitMap;
      const font = defaultFont(os);
      const structs: Struct[] = [rp, rp.BitMap, rp.AreaInfo, rp.TmpRas, scale, font];
      for (const [which, word, value] of changes)
        os.memory.raw.write16((structs[which % structs.length]?.address ?? 0) + word * 2, value);
      let faults = 0;
      os.memory.events.on('fault', () => faults++);

      for (const [{ name, vector, implementation }, values] of calls) {
        const args = vector.parameters.map(({ type }, index) => {
          const target: Layout | null = 'target' in type.shape ? type.shape.target() : null;
          const sound = structs.find((each) => (each.constructor as unknown) === target)?.address;
          const value = values[index] ?? 0;
          const isBuffer = target ?? (type.name === 'APTR' && value % 4);
          return type.decode(os.memory, sound ?? (isBuffer ? buffer : value >>> 0));
        });
        if (name === 'BitMapScale')
          values.forEach((value, index) => os.memory.raw.write16(scale.address + index * 2, value));
        faults = 0;
        try {
          implementation?.(os, ...args);
        } catch (error) {
          if (!(error instanceof GuestError)) throw error;
        }
        expect(faults, name).toBeLessThan(MAX_FAULTS);
      }
      faults = 0;
      textMask(os.memory.raw, font, 'Label');
      expect(faults).toBe(0);
    }),
    fuzzing(30),
  );
});
