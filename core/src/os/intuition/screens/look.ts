/** The pens, colours, font and measures that a new screen gets. */
import { TextAttr } from '../../../abi/graphics/text';
import { PrivateScreen } from '../../../abi/intuition/private';
import {
  ColorSpec,
  DRI_VERSION,
  DRIF_NEWLOOK,
  NUMDRIPENS,
  PEN_C0,
  PEN_C3,
  SCREEN,
  Screen,
} from '../../../abi/intuition/screens';
import { UWORD } from '../../../abi/types';
import { LoadRGB32, SetRGB4 } from '../../graphics/display/colors';
import { AskFont, defaultFont, OpenFont, SetFont } from '../../graphics/text/fonts';
import { Os } from '../../kernel/os';
import { isAllocated } from '../classes/methods';
import { intuitionBase } from '../state';
import type { ScreenTags } from './screen-tags';

const END_OF_PENS = 0xffff;
const END_OF_COLOURS = -1;
const FIRST_POINTER_COLOUR = 17;
/** Preferences also sets the last four colours of a screen that has eight or more. */
const LAST_COLOURS = [0xe44, 0x5d5, 0x04d, 0xe90];

/** These are in the order of `PEN`. */
const NEW_LOOK_PENS = [0, 1, 1, 2, 1, 3, 1, 0, 2, 1, 2, 1];

function oldLookPens({ DetailPen: detail, BlockPen: block }: Screen): number[] {
  return [detail, block, 1, 1, 1, 1, 0, 0, 1, detail, block, block];
}

export function initialiseDrawInfo(screen: PrivateScreen, tags: ScreenTags, depth: number): void {
  const { memory, DrawInfo: info, Pens } = screen;
  const isNewLook = Boolean(tags.Pens ?? tags.LikeWorkbench) && depth > 1;
  const pens = isNewLook ? [...NEW_LOOK_PENS] : oldLookPens(screen);
  for (let role = 0; tags.Pens && role < NUMDRIPENS; role++) {
    const pen = UWORD.read(memory, tags.Pens + role * UWORD.size);
    if (pen === END_OF_PENS) break;
    pens[role] = pen >= PEN_C3 && pen <= PEN_C0 ? pen & ((1 << depth) - 1) : pen;
  }
  pens.forEach((pen, role) => UWORD.write(memory, Pens.address + role * UWORD.size, pen));
  info.dri_Version = DRI_VERSION;
  info.dri_NumPens = NUMDRIPENS;
  info.dri_Pens = Pens.address;
  info.dri_Depth = depth;
  info.dri_Flags = isNewLook ? DRIF_NEWLOOK : 0;
}

export function isHires(screen: Screen): boolean {
  return (screen.Flags & SCREEN.SCREENHIRES) !== 0;
}

/** A font that is not in memory gives way to the system's default. */
export function openScreenFont(os: Os, screen: PrivateScreen, tags: ScreenTags): void {
  const wanted =
    tags.SysFont === undefined && tags.Font ? new TextAttr(os.memory, tags.Font) : null;
  const found = wanted && OpenFont(os, wanted);
  const font = found ?? defaultFont(os);
  if (!found) font.tf_Accessors++;
  SetFont(os, screen.RastPort, font);
  AskFont(os, screen.RastPort, screen.FontAttr);
  screen.Font = screen.FontAttr;
  screen.DrawInfo.dri_Font = font;
  screen.WindowsUseDefaultFont = tags.SysFont === 1;
}

export function setMeasures(screen: Screen): void {
  Object.assign(screen, {
    BarHeight: screen.RastPort.TxHeight + 2,
    BarVBorder: 1,
    BarHBorder: isHires(screen) ? 5 : 2,
    MenuVBorder: 2,
    MenuHBorder: isHires(screen) ? 4 : 2,
    WBorTop: 2,
    WBorLeft: 4,
    WBorRight: 4,
    WBorBottom: 2,
  });
}

function setColours(os: Os, screen: Screen, first: number, colours: readonly number[]): void {
  colours.forEach((rgb, index) =>
    SetRGB4(os, screen.ViewPort, first + index, rgb >> 8, (rgb >> 4) & 0xf, rgb & 0xf),
  );
}

export function setPreferredColours(os: Os, screen: Screen): void {
  const { color0, color1, color2, color3, color17, color18, color19 } =
    intuitionBase(os).Preferences;
  setColours(os, screen, 0, [color0, color1, color2, color3]);
  setColours(os, screen, FIRST_POINTER_COLOUR, [color17, color18, color19]);
}

export function initialiseColours(os: Os, screen: Screen, tags: ScreenTags, depth: number): void {
  const count = 1 << depth;
  setPreferredColours(os, screen);
  if (count > LAST_COLOURS.length && (tags.Pens ?? tags.FullPalette))
    setColours(os, screen, count - LAST_COLOURS.length, LAST_COLOURS);
  for (let at = tags.Colors ?? 0; at; at += ColorSpec.size) {
    const spec = new ColorSpec(os.memory, at);
    if (spec.ColorIndex === END_OF_COLOURS || !isAllocated(os, spec)) break;
    SetRGB4(os, screen.ViewPort, spec.ColorIndex, spec.Red, spec.Green, spec.Blue);
  }
  if (tags.Colors32) LoadRGB32(os, screen.ViewPort, tags.Colors32);
}
