/** Finds the fonts, screens and windows for a census. */
import { describeFont } from '../../abi/graphics/drawing-resources';
import { TextFont } from '../../abi/graphics/text';
import { IntuitionBase, screensOf } from '../../abi/intuition/intuitionbase';
import { windowsOf } from '../../abi/intuition/windows';
import { collectWalk, listMembers, mergeWalks } from '../../abi/list-walks';
import { readString } from '../../abi/memory';
import { observedFonts } from '../../os/graphics/base';
import { intuitionAddress } from '../../os/intuition/state';
import type { Os } from '../../os/kernel/os';

const MAX_TITLE = 80;

export interface DesktopNode {
  readonly kind: 'font' | 'screen' | 'window';
  readonly name: string;
  readonly address: number;
  readonly openCount: number;
}

export function desktopNodes(os: Os, problems: string[]): DesktopNode[] {
  const memory = os.memory.raw;
  const intuition = intuitionAddress(os).value;
  const fonts = listMembers(TextFont, [observedFonts(os) ?? []].flat());
  const screens = collectWalk(() =>
    intuition ? screensOf(new IntuitionBase(memory, intuition)) : [],
  );
  const windows = mergeWalks(screens.rows.map((screen) => collectWalk(() => windowsOf(screen))));
  for (const [name, { problem }] of Object.entries({ fonts, screens, windows }))
    if (problem) problems.push(`${problem} (${name})`);
  const titled = (kind: DesktopNode['kind'], address: number, title: number): DesktopNode => {
    return { kind, name: title ? readString(memory, title, MAX_TITLE) : '', address, openCount: 0 };
  };
  return [
    ...fonts.rows.map((font): DesktopNode => {
      return {
        kind: 'font',
        name: describeFont(font),
        address: font.address,
        openCount: font.tf_Accessors,
      };
    }),
    ...screens.rows.map(({ address, DefaultTitle }) => titled('screen', address, DefaultTitle)),
    ...windows.rows.map(({ address, Title }) => titled('window', address, Title)),
  ];
}
