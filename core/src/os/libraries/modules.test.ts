import { expect, test } from 'vitest';
import { booted } from '../../../test/systems';
import { ElfHeader, ElfSection, ElfSymbol } from '../../abi/debug';
import { JumpVector, Library } from '../../abi/exec/libraries';
import { MathIEEEBase } from '../../abi/floats';
import { GfxBase } from '../../abi/graphics/gfxbase';
import { IntuiText } from '../../abi/intuition/imagery';
import { IntuitionBase } from '../../abi/intuition/intuitionbase';
import { TAG } from '../../abi/utility';
import { allocateSystem } from '../exec/memory/heap';
import { readTags } from './utility/tag-list';

const { os } = booted();

test.each([
  [GfxBase, 544],
  [IntuitionBase, 80],
  [IntuiText, 20],
  [MathIEEEBase, 60],
  [ElfHeader, 52],
  [ElfSection, 40],
  [ElfSymbol, 16],
])('$0.structName has $1 bytes', (type, size) => {
  expect(type.size).toBe(size);
});

test('the fields of GfxBase lie where the includes have them', () => {
  expect(GfxBase.offsets).toMatchObject({ TextFonts: 140, DisplayFlags: 206, MonitorList: 384 });
});

test.each([
  ['graphics.library', -270, 'WaitTOF'],
  ['graphics.library', -1056, 'WriteChunkyPixels'],
  ['intuition.library', -606, 'OpenWindowTagList'],
  ['intuition.library', -828, 'HelpControl'],
  ['icon.library', -78, 'GetDiskObject'],
  ['locale.library', -60, 'FormatDate'],
])('the vector of %s at %d is named %s', (library, offset, name) => {
  const base = os.sysBase.LibList.findName(Library, library)?.address ?? 0;
  const { target } = new JumpVector(os.memory, base + offset);
  expect(os.rom.trapAt(target)?.name).toBe(`${library}/${name}`);
});

test('readTags keeps the first of each tag, across the control tags', () => {
  const list = allocateSystem(os, 64);
  const user = TAG.USER + 1;
  const items = [user, -1, TAG.SKIP, 1, 11, 9, TAG.MORE, list + 40, 12, 9, user, 9, 13, 3];
  items.forEach((long, index) => os.memory.write32(list + index * 4, long));
  expect(Object.fromEntries(readTags(os, list))).toEqual({ [user]: 0xffffffff, 13: 3 });
  expect(readTags(os, 0).size).toBe(0);
});
