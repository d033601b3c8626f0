/** gadgetclass makes an object an ExtGadget of the custom type, and does little else. */
import type { GadgetInfo } from '../../../abi/intuition/cghooks';
import { classOf, type IClass } from '../../../abi/intuition/classes';
import { OM, OpSet, OPUF } from '../../../abi/intuition/classusr';
import { GA, GM, GMR } from '../../../abi/intuition/gadgetclass';
import { ExtGadget, GACT, Gadget, GFLG, GMORE, GTYP } from '../../../abi/intuition/gadgets';
import { IA } from '../../../abi/intuition/imageclass';
import { IBox, Image, IntuiText } from '../../../abi/intuition/imagery';
import { embedded, struct } from '../../../abi/struct';
import { APTR } from '../../../abi/types';
import { followUp } from '../../kernel/calls/activation';
import type { Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { readTags, tagItems } from '../../libraries/utility/tag-list';
import { withBits } from '../numbers';
import { isObject } from '../render/images';
import { type FieldTags, getField, setFields } from './attributes';
import { Connection, CONNECTION_FIELDS, notifyTarget } from './icclass';
import { doMethod, getAttribute, type Method, tagList, type Tags } from './methods';
import { afterSuper, getter, instanceData, romClass } from './rom-class';
import { rootclass } from './rootclass';

class GadgetData extends struct('GadgetData', {
  Gadget: embedded(ExtGadget),
  Connection: embedded(Connection),
}) {}

const DEFAULT_SIZE = { Width: 80, Height: 40 };

const FIELDS: FieldTags<ExtGadget> = {
  [GA.Left]: 'LeftEdge',
  [GA.RelRight]: 'LeftEdge',
  [GA.Top]: 'TopEdge',
  [GA.RelBottom]: 'TopEdge',
  [GA.Width]: 'Width',
  [GA.RelWidth]: 'Width',
  [GA.Height]: 'Height',
  [GA.RelHeight]: 'Height',
  [GA.Image]: 'GadgetRender',
  [GA.Border]: 'GadgetRender',
  [GA.SelectRender]: 'SelectRender',
  [GA.ID]: 'GadgetID',
  [GA.UserData]: 'UserData',
  [GA.SpecialInfo]: 'SpecialInfo',
};

/** To give one of these attributes also replaces some bits of Flags. */
const IMPLIED_FLAGS: Readonly<Partial<Record<number, readonly [mask: number, bits: number]>>> = {
  [GA.Left]: [GFLG.RELRIGHT, 0],
  [GA.RelRight]: [0, GFLG.RELRIGHT],
  [GA.Top]: [GFLG.RELBOTTOM, 0],
  [GA.RelBottom]: [0, GFLG.RELBOTTOM],
  [GA.Width]: [GFLG.RELWIDTH, 0],
  [GA.RelWidth]: [0, GFLG.RELWIDTH],
  [GA.Height]: [GFLG.RELHEIGHT, 0],
  [GA.RelHeight]: [0, GFLG.RELHEIGHT],
  [GA.Image]: [0, GFLG.GADGIMAGE],
  [GA.Border]: [GFLG.GADGIMAGE, 0],
  [GA.IntuiText]: [GFLG.LABELMASK, GFLG.LABELITEXT],
  [GA.Text]: [GFLG.LABELMASK, GFLG.LABELSTRING],
  [GA.LabelImage]: [GFLG.LABELMASK, GFLG.LABELIMAGE],
};

type FlagField = 'Flags' | 'Activation' | 'GadgetType' | 'MoreFlags';

const SWITCHES: Readonly<Partial<Record<number, readonly [FlagField, number]>>> = {
  [GA.Disabled]: ['Flags', GFLG.DISABLED],
  [GA.Selected]: ['Flags', GFLG.SELECTED],
  [GA.TabCycle]: ['Flags', GFLG.TABCYCLE],
  [GA.RelSpecial]: ['Flags', GFLG.RELSPECIAL],
  [GA.EndGadget]: ['Activation', GACT.ENDGADGET],
  [GA.Immediate]: ['Activation', GACT.IMMEDIATE],
  [GA.RelVerify]: ['Activation', GACT.RELVERIFY],
  [GA.FollowMouse]: ['Activation', GACT.FOLLOWMOUSE],
  [GA.RightBorder]: ['Activation', GACT.RIGHTBORDER],
  [GA.LeftBorder]: ['Activation', GACT.LEFTBORDER],
  [GA.TopBorder]: ['Activation', GACT.TOPBORDER],
  [GA.BottomBorder]: ['Activation', GACT.BOTTOMBORDER],
  [GA.ToggleSelect]: ['Activation', GACT.TOGGLESELECT],
  [GA.GZZGadget]: ['GadgetType', GTYP.GZZGADGET],
  [GA.SysGadget]: ['GadgetType', GTYP.SYSGADGET],
  [GA.GadgetHelp]: ['MoreFlags', GMORE.GADGETHELP],
};

function setBounds(gadget: ExtGadget, address: number): void {
  gadget.MoreFlags = withBits(gadget.MoreFlags, GMORE.BOUNDS, address);
  const bounds = gadget.address + ExtGadget.offsets.BoundsLeftEdge;
  const copy = new IBox(gadget.memory, bounds);
  const { Left, Top, Width, Height } = address ? new IBox(gadget.memory, address) : copy;
  Object.assign(copy, { Left, Top, Width, Height });
}

function setOther(gadget: ExtGadget, tag: number, data: number): void {
  if (tag === GA.Text || tag === GA.IntuiText || tag === GA.LabelImage)
    gadget.GadgetText = new IntuiText(gadget.memory, data);
  else if (tag === GA.Highlight)
    gadget.Flags = (gadget.Flags & ~GFLG.GADGHIGHBITS) | (data & GFLG.GADGHIGHBITS);
  else if (tag === GA.SysGType)
    gadget.GadgetType = (gadget.GadgetType & ~GTYP.SYSTYPEMASK) | (data & GTYP.SYSTYPEMASK);
  else if (tag === GA.Bounds) setBounds(gadget, data);
}

/** Says whether the gadget may look different now. */
function setAll(
  os: Os,
  { Gadget: gadget, Connection: connection }: GadgetData,
  tags: number,
): boolean {
  setFields(os, gadget, FIELDS, tags);
  setFields(os, connection, CONNECTION_FIELDS, tags);
  let isVisible = false;
  for (const item of tagItems(os, tags)) {
    const tag = item.ti_Tag;
    if (tag < GA.Left || tag > GA.RelSpecial) continue;
    const [implied, toggle] = [IMPLIED_FLAGS[tag], SWITCHES[tag]];
    if (implied) gadget.Flags = (gadget.Flags & ~implied[0]) | implied[1];
    if (toggle) gadget[toggle[0]] = withBits(gadget[toggle[0]], toggle[1], item.ti_Data);
    else if (!FIELDS[tag] && tag !== GA.DrawInfo) setOther(gadget, tag, item.ti_Data);
    isVisible ||= implied !== undefined || toggle?.[0] === 'Flags' || tag === GA.SelectRender;
  }
  return isVisible;
}

interface Asked {
  readonly gadget: ExtGadget;
  readonly result: number;
}

const noteSupport = followUp('ImageDisables', (_, answer: number | null, asked: Asked) => {
  asked.gadget.Flags = withBits(asked.gadget.Flags, GFLG.IMAGEDISABLE, answer ?? 0);
  return asked.result;
});

/** An image that can look disabled by itself is not ghosted. */
function askNewImage(os: Os, gadget: ExtGadget, tags: number, result: number): Outcome<number> {
  const address = readTags(os, tags).get(GA.Image);
  if (address === undefined) return result;
  const canAnswer = address && isObject(new Image(os.memory, address));
  const answer = canAnswer ? getAttribute(os, address, IA.SupportsDisable) : null;
  return noteSupport(os, answer, { gadget, result });
}

/** GA_Previous may also be the address of the variable that is to point to the first gadget. */
function linkBehind({ memory }: Os, gadget: ExtGadget, previous: number): void {
  if (!previous) return;
  const { NextGadget } = Gadget.offsets;
  memory.copy(previous + NextGadget, gadget.address + NextGadget, APTR.size);
  new Gadget(memory, previous).NextGadget = gadget.address;
}

function gadgetDataOf(cl: IClass, object: number): GadgetData {
  return instanceData(GadgetData, cl, object);
}

function attributeOf(data: GadgetData, tag: number): number | undefined {
  const { Gadget: gadget, Connection: connection } = data;
  const toggle = SWITCHES[tag];
  if (toggle) return Number((gadget[toggle[0]] & toggle[1]) !== 0);
  return getField(gadget, FIELDS, tag) ?? getField(connection, CONNECTION_FIELDS, tag);
}

export const gadgetclass = romClass({
  name: 'gadgetclass',
  superclass: rootclass,
  data: GadgetData,
  methods: {
    [OM.NEW]: afterSuper('NewGadget', (os, cl, object, message) => {
      const data = gadgetDataOf(cl, object);
      const gadget = Object.assign(data.Gadget, DEFAULT_SIZE);
      const tags = message.as(OpSet).ops_AttrList;
      gadget.Flags = GFLG.EXTENDED;
      gadget.GadgetType = GTYP.CUSTOMGADGET;
      gadget.MutualExclude = classOf(os.memory, object).cl_Dispatcher.address;
      setAll(os, data, tags);
      linkBehind(os, gadget, readTags(os, tags).get(GA.Previous) ?? 0);
      return askNewImage(os, gadget, tags, object);
    }),
    [OM.SET]: (os, cl, object, message) => {
      const [data, tags] = [gadgetDataOf(cl, object), message.as(OpSet).ops_AttrList];
      return askNewImage(os, data.Gadget, tags, Number(setAll(os, data, tags)));
    },
    [OM.GET]: getter((_, cl, object, tag) => attributeOf(gadgetDataOf(cl, object), tag)),
    [OM.NOTIFY]: (os, cl, object, message) =>
      notifyTarget(os, gadgetDataOf(cl, object).Connection, message),
    [GM.HITTEST]: () => GMR.GADGETHIT,
    [GM.HELPTEST]: () => GMR.HELPHIT,
    [GM.GOACTIVE]: () => GMR.NOREUSE,
    [GM.HANDLEINPUT]: () => GMR.REUSE,
  } satisfies Record<number, Method>,
});

/** Has a gadget tell its target of a change, through its true class. */
export function notifyOf(
  os: Os,
  gadget: Gadget,
  info: GadgetInfo | null,
  changes: Tags,
  isInterim: boolean,
): Outcome<number> {
  return doMethod(os, gadget, [OM.NOTIFY, tagList(changes), info, isInterim ? OPUF.INTERIM : 0]);
}
