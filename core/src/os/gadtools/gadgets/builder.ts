/** Makes the Intuition gadgets of which one GadTools gadget consists. */
import { GT, type NewGadget, NG_HIGHLABEL } from '../../../abi/gadtools';
import {
  GadToolsGadget,
  GTYP_GADTOOLS,
  ROLE,
  signatureOf,
  type VisualInfo,
} from '../../../abi/gadtools-private';
import { FSF, type TextAttr, type TextFont } from '../../../abi/graphics/text';
import { GFLG, GMORE, GTYP } from '../../../abi/intuition/gadgets';
import { CUSTOMIMAGEDEPTH } from '../../../abi/intuition/imageclass';
import { PEN } from '../../../abi/intuition/screens';
import { writeString } from '../../../abi/memory';
import type { Struct, StructType } from '../../../abi/struct';
import { allocateLent } from '../../exec/memory/heap';
import { textWidth } from '../../graphics/text/text';
import { type Box, box } from '../../intuition/render/box';
import type { Os } from '../../kernel/os';
import type { Attributes } from '../attributes';
import { textAt } from './painting';
import { placeIn, placeText } from './placement';

/** A plain object will do as well as a NewGadget. A label that is a string is copied. */
export type GadgetDescription = Pick<
  NewGadget,
  | 'ng_LeftEdge'
  | 'ng_TopEdge'
  | 'ng_Width'
  | 'ng_Height'
  | 'ng_TextAttr'
  | 'ng_GadgetID'
  | 'ng_Flags'
  | 'ng_VisualInfo'
> & { readonly ng_GadgetText: number | string };

export interface Setting {
  readonly kind: number;
  readonly description: GadgetDescription;
  readonly tags: Attributes;
  readonly visualInfo: VisualInfo;
  readonly textAttr: TextAttr;
  readonly font: TextFont;
}

export interface Shape {
  readonly role?: number;
  /** The pointer selects the gadget here. */
  readonly box: Box;
  /** Its image covers this, which by default is the same. Null means that it has no image. */
  readonly image?: Box | null;
  readonly type?: number;
  readonly highlight?: number;
  readonly activation?: number;
}

export class OutOfMemory extends Error {}

export class Builder {
  /** These are in the order of the list, so the main gadget must be added last. */
  readonly gadgets: GadToolsGadget[] = [];
  readonly blocks: number[] = [];
  readonly tags: Attributes;
  /** This is the box that the program asked for. */
  readonly box: Box;

  constructor(
    readonly os: Os,
    readonly setting: Setting,
  ) {
    const { ng_LeftEdge, ng_TopEdge, ng_Width, ng_Height } = setting.description;
    this.box = box(ng_LeftEdge, ng_TopEdge, ng_Width, ng_Height);
    this.tags = setting.tags;
  }

  get fontHeight(): number {
    return this.setting.font.tf_YSize;
  }

  pen(role: number): number {
    return this.setting.visualInfo.DrawInfo.pen(role);
  }

  /** The block is freed with the gadget. */
  allocate(size: number, lentAs: string): number {
    const address = allocateLent(this.os, size, lentAs);
    if (!address) throw new OutOfMemory();
    this.blocks.push(address);
    return address;
  }

  copyOf(text: string): number {
    const address = this.allocate(text.length + 1, 'the text of a GadTools gadget');
    writeString(this.os.memory, address, text);
    return address;
  }

  add<T extends Struct>(type: StructType<T>, shape: Shape): T {
    const { kind, description, visualInfo, font, textAttr } = this.setting;
    const {
      box: { Left, Top, Width, Height },
      image = shape.box,
    } = shape;
    const gadget = new GadToolsGadget(
      this.os.memory,
      this.allocate(type.size, 'a GadTools gadget'),
    );
    this.gadgets.push(gadget);
    const bounds = image ?? shape.box;
    Object.assign(gadget, {
      LeftEdge: Left,
      TopEdge: Top,
      Width,
      Height,
      Flags: GFLG.EXTENDED | (shape.highlight ?? GFLG.GADGHNONE),
      Activation: shape.activation ?? 0,
      GadgetType: GTYP_GADTOOLS | (shape.type ?? GTYP.BOOLGADGET),
      GadgetID: description.ng_GadgetID,
      MoreFlags: GMORE.BOUNDS | GMORE.GADGETHELP,
      BoundsLeftEdge: bounds.Left,
      BoundsTopEdge: bounds.Top,
      BoundsWidth: bounds.Width,
      BoundsHeight: bounds.Height,
      Signature: signatureOf(gadget),
      Kind: kind,
      Role: shape.role ?? ROLE.MAIN,
      Main: gadget.address,
      VisualInfo: visualInfo,
      Font: font,
      FontStyle: textAttr.ta_Style,
    } satisfies Partial<GadToolsGadget>);
    if (image) giveImage(gadget, image);
    return gadget.as(type);
  }

  /** Gives a gadget the label that the program asked for. */
  label(gadget: Struct, defaultPlace: number, around = this.box): void {
    const { ng_GadgetText, ng_Flags } = this.setting.description;
    this.labelWith(gadget, ng_GadgetText, placeIn(ng_Flags, defaultPlace), around);
  }

  labelWith(target: Struct, source: number | string, place: number, around: Box): void {
    if (!source) return;
    const gadget = target.as(GadToolsGadget);
    const { description, textAttr } = this.setting;
    const marked = typeof source === 'string' ? source : textAt(this.os, source);
    const marker = (this.tags.get(GT.Underscore) ?? 0) & 0xff;
    const markAt = marker ? marked.indexOf(String.fromCharCode(marker)) : -1;
    const text = markAt < 0 ? marked : marked.slice(0, markAt) + marked.slice(markAt + 1);
    const { Left, Top } = placeText(around, place, this.widthOf(text), this.fontHeight);
    gadget.GadgetText = Object.assign(gadget.Label, {
      FrontPen: this.pen(description.ng_Flags & NG_HIGHLABEL ? PEN.HIGHLIGHTTEXTPEN : PEN.TEXTPEN),
      LeftEdge: Left - gadget.LeftEdge,
      TopEdge: Top - gadget.TopEdge,
      ITextFont: textAttr,
      IText: typeof source === 'number' && markAt < 0 ? source : this.copyOf(text),
    });
    if (markAt >= 0) this.underline(gadget, text, markAt);
  }

  private widthOf(text: string): number {
    return textWidth(this.setting.font, text);
  }

  private underline(gadget: GadToolsGadget, text: string, index: number): void {
    const { Label, Underline, UnderlineFont, UnderlinedLetter } = gadget;
    const { ta_Name, ta_YSize, ta_Style, ta_Flags } = this.setting.textAttr;
    writeString(gadget.memory, UnderlinedLetter.address, text.charAt(index));
    Object.assign(UnderlineFont, { ta_Name, ta_YSize, ta_Flags });
    UnderlineFont.ta_Style = (ta_Style & ~FSF.TAGGED) | FSF.UNDERLINED;
    Object.assign(Underline, {
      FrontPen: Label.FrontPen,
      LeftEdge: Label.LeftEdge + this.widthOf(text.slice(0, index)),
      TopEdge: Label.TopEdge,
      ITextFont: UnderlineFont,
      IText: UnderlinedLetter.address,
    });
    Label.NextText = Underline.address;
  }
}

function giveImage(gadget: GadToolsGadget, { Left, Top, Width, Height }: Box): void {
  const [LeftEdge, TopEdge] = [Left - gadget.LeftEdge, Top - gadget.TopEdge];
  Object.assign(gadget.Image, { LeftEdge, TopEdge, Width, Height, Depth: CUSTOMIMAGEDEPTH });
  gadget.Flags |= GFLG.GADGIMAGE;
  gadget.GadgetRender = gadget.Image.address;
  if ((gadget.Flags & GFLG.GADGHIGHBITS) === GFLG.GADGHIMAGE)
    gadget.SelectRender = gadget.Image.address;
}
