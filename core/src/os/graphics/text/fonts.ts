/** The system's list of fonts, and the font and style of a RastPort. */
import { NT, unlink } from '../../../abi/exec/lists';
import { MsgPort } from '../../../abi/exec/tasks';
import type { RastPort } from '../../../abi/graphics/rastport';
import {
  FPF,
  FSF,
  MAXFONTMATCHWEIGHT,
  TE0F,
  type TextAttr,
  TextFont,
  TextFontExtension,
} from '../../../abi/graphics/text';
import { readString } from '../../../abi/memory';
import { TagItem } from '../../../abi/utility';
import { freeSystem, newStruct } from '../../exec/memory/heap';
import type { Os } from '../../kernel/os';
import { readTags } from '../../libraries/utility/tag-list';
import { gfxBase } from '../base';
import { exists } from '../drawing/planes';

export const TOPAZ = 'topaz.font';
const MAX_NAME_LENGTH = 1024;
const EXTENSION_MARK = 0x4e1b;
const ALL_STYLES = 0xff;

/** These are the fields of a TextAttr by which fonts of one name differ. */
export type FontTraits = Pick<TextAttr, 'ta_YSize' | 'ta_Style' | 'ta_Flags'>;

/** A style can be added by drawing but not taken away, and a font that is too tall may not fit. */
const PENALTY = { perRowTooTall: 128, perRowTooShort: 32 } as const;
const STYLE_PENALTIES = [
  { style: FSF.ITALIC, missing: 16, unwanted: 1024 },
  { style: FSF.BOLD, missing: 8, unwanted: 512 },
  { style: FSF.UNDERLINED, missing: 4, unwanted: 2048 },
] as const;

export function defaultFont(os: Os): TextFont {
  return new TextFont(os.memory, gfxBase(os).DefaultFont);
}

/** Returns zero for a font that will not do at all. */
export function WeighTAMatch(_: Os, wanted: FontTraits, font: FontTraits): number {
  const isDesigned = (font.ta_Flags & (FPF.DESIGNED | FPF.DISKFONT | FPF.ROMFONT)) !== 0;
  if (wanted.ta_Flags & FPF.DESIGNED && !isDesigned) return 0;
  if ((wanted.ta_Flags ^ font.ta_Flags) & FPF.REVPATH) return 0;
  const excess = font.ta_YSize - wanted.ta_YSize;
  let penalty = excess > 0 ? excess * PENALTY.perRowTooTall : -excess * PENALTY.perRowTooShort;
  for (const { style, missing, unwanted } of STYLE_PENALTIES) {
    if ((wanted.ta_Style ^ font.ta_Style) & style)
      penalty += font.ta_Style & style ? unwanted : missing;
  }
  return Math.max(MAXFONTMATCHWEIGHT - penalty, 1);
}

export function traitsOf({ tf_YSize, tf_Style, tf_Flags }: TextFont): FontTraits {
  return { ta_YSize: tf_YSize, ta_Style: tf_Style, ta_Flags: tf_Flags };
}

/** Opens the font of this name that comes nearest to what is wanted. */
export function openFontNamed(os: Os, name: string, wanted: FontTraits): TextFont | null {
  let best: TextFont | null = null;
  let bestWeight = 0;
  for (const font of gfxBase(os).TextFonts.members(TextFont)) {
    const weight = font.name === name ? WeighTAMatch(os, wanted, traitsOf(font)) : 0;
    if (weight > bestWeight) [best, bestWeight] = [font, weight];
  }
  if (best) best.tf_Accessors++;
  return best;
}

export function OpenFont(os: Os, textAttr: TextAttr): TextFont | null {
  const name = textAttr.ta_Name;
  return name ? openFontNamed(os, readString(os.memory, name, MAX_NAME_LENGTH), textAttr) : null;
}

export function CloseFont(os: Os, font: TextFont | null): void {
  if (font && exists(os.memory, font) && font.tf_Accessors > 0) font.tf_Accessors--;
}

/** The field may hold a reply port or nothing at all, so this reads without the checks. */
function extensionOf({ memory }: Os, { address }: TextFont): TextFontExtension | null {
  const candidate = new TextFont(memory.raw, address).tf_Message.mn_ReplyPort?.as(
    TextFontExtension,
  );
  return candidate?.tfe_MatchWord === EXTENSION_MARK && candidate.tfe_BackPtr?.address === address
    ? new TextFontExtension(memory, candidate.address)
    : null;
}

export function ExtendFont(os: Os, font: TextFont, tagList: number): boolean {
  if (extensionOf(os, font)) return true;
  const tags = [...readTags(os, tagList)];
  const extension = newStruct(os, TextFontExtension, (tags.length + 1) * TagItem.size);
  if (!extension) return false;
  extension.tfe_MatchWord = EXTENSION_MARK;
  extension.tfe_BackPtr = font;
  const original = new TextFont(os.memory.copying, font.address).tf_Message.mn_ReplyPort;
  extension.tfe_OrigReplyPort = original?.address ?? 0;
  extension.tfe_Tags = extension.address + TextFontExtension.size;
  tags.forEach(([tag, data], index) => {
    const item = new TagItem(os.memory, extension.tfe_Tags + index * TagItem.size);
    item.ti_Tag = tag;
    item.ti_Data = data;
  });
  font.tf_Message.mn_ReplyPort = extension.as(MsgPort);
  return true;
}

export function StripFont(os: Os, font: TextFont): void {
  const extension = extensionOf(os, font);
  if (!extension) return;
  font.tf_Message.mn_ReplyPort = new MsgPort(os.memory, extension.tfe_OrigReplyPort);
  freeSystem(os, extension);
}

export function AddFont(os: Os, font: TextFont): void {
  font.tf_Message.mn_Node.ln_Type = NT.FONT;
  font.tf_Accessors = 0;
  font.tf_Flags &= ~FPF.REMOVED;
  ExtendFont(os, font, 0);
  gfxBase(os).TextFonts.addHead(font);
  os.events.emit('systemChanged', { kind: 'installed', handle: font.address });
}

export function RemFont(os: Os, font: TextFont): void {
  const isPermanent = (extensionOf(os, font)?.tfe_Flags0 ?? 0) & TE0F.NOREMFONT;
  if (isPermanent || !gfxBase(os).TextFonts.includes(font)) return;
  unlink(font);
  font.tf_Flags |= FPF.REMOVED;
  StripFont(os, font);
}

export function SetFont(os: Os, rp: RastPort, font: TextFont | null): void {
  if (!font || !exists(os.memory, font)) return;
  rp.Font = font;
  rp.AlgoStyle = 0;
  rp.TxHeight = font.tf_YSize;
  rp.TxWidth = font.tf_XSize;
  rp.TxBaseline = font.tf_Baseline;
}

/** A RastPort must have a font, so one that has none leads to a read through a null pointer. */
export function fontOf(os: Os, rp: RastPort): TextFont | null {
  const font = rp.Font ?? new TextFont(os.memory, 0);
  return exists(os.memory, font) ? font : null;
}

export function AskFont(os: Os, rp: RastPort, textAttr: TextAttr): void {
  const font = fontOf(os, rp);
  if (font) Object.assign(textAttr, traitsOf(font), { ta_Name: font.tf_Message.mn_Node.ln_Name });
}

export function AskSoftStyle(os: Os, rp: RastPort): number {
  return ~(fontOf(os, rp)?.tf_Style ?? ALL_STYLES);
}

export function SetSoftStyle(os: Os, rp: RastPort, style: number, enable: number): number {
  const soft = AskSoftStyle(os, rp);
  rp.AlgoStyle = (rp.AlgoStyle & ~(enable & soft)) | (style & enable & soft);
  return rp.AlgoStyle | ~soft;
}
