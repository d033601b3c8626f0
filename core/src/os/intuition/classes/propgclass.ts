/** propgclass is a proportional gadget that also counts in lines. */
import type { IClass } from '../../../abi/intuition/classes';
import { OM, OpSet } from '../../../abi/intuition/classusr';
import { GA, GM, GMR, GpInput, PGA } from '../../../abi/intuition/gadgetclass';
import { Gadget, GFLG, MAXBODY, PROP, PropInfo } from '../../../abi/intuition/gadgets';
import { Image } from '../../../abi/intuition/imagery';
import { embedded, struct } from '../../../abi/struct';
import { LONG } from '../../../abi/types';
import type { Os } from '../../kernel/os';
import { readTags } from '../../libraries/utility/tag-list';
import { thenGive } from '../gadgets/kind';
import { scrollerTop, scrollerValues } from '../gadgets/knob';
import { PROP_METHODS, redrawProp } from '../gadgets/proportional';
import { clamp, withBits } from '../numbers';
import { type FieldTags, getField, setFields } from './attributes';
import { gadgetclass, notifyOf } from './gadgetclass';
import { afterSuper, getter, instanceData, romClass } from './rom-class';
import { afterInput, asMethods } from './wrapping';

class PropData extends struct('PropData', {
  Info: embedded(PropInfo),
  Knob: embedded(Image),
  Top: LONG,
  Visible: LONG,
  Total: LONG,
}) {}

const FREEDOM = PROP.FREEHORIZ | PROP.FREEVERT;

const LINES: FieldTags<PropData> = {
  [PGA.Top]: 'Top',
  [PGA.Visible]: 'Visible',
  [PGA.Total]: 'Total',
};
const POTS: FieldTags<PropInfo> = {
  [PGA.HorizPot]: 'HorizPot',
  [PGA.HorizBody]: 'HorizBody',
  [PGA.VertPot]: 'VertPot',
  [PGA.VertBody]: 'VertBody',
};

function axisOf({ Flags }: PropInfo): 'Horiz' | 'Vert' {
  return Flags & PROP.FREEVERT ? 'Vert' : 'Horiz';
}

function topFromPot({ Info, Visible, Total }: PropData): number {
  return scrollerTop(Info[`${axisOf(Info)}Pot`], Visible, Total);
}

function setLook(gadget: Gadget, data: PropData, given: Map<number, number>): void {
  const { Info } = data;
  for (const [tag, value] of given) {
    if (tag === PGA.Freedom) Info.Flags = (Info.Flags & ~FREEDOM) | (value & FREEDOM);
    if (tag === PGA.Borderless) Info.Flags = withBits(Info.Flags, PROP.PROPBORDERLESS, value);
    if (tag === PGA.NewLook) Info.Flags = withBits(Info.Flags, PROP.PROPNEWLOOK, value);
  }
  gadget.GadgetRender ||= data.Knob.address;
  Info.Flags = withBits(Info.Flags, PROP.AUTOKNOB, gadget.GadgetRender === data.Knob.address);
}

/** Says whether the knob may have changed. */
function setValues(os: Os, data: PropData, tags: number): boolean {
  const { Info, Top, Visible, Total } = data;
  const hasPots = setFields(os, Info, POTS, tags);
  if (!setFields(os, data, LINES, tags)) {
    if (hasPots) data.Top = topFromPot(data);
    return hasPots;
  }
  data.Top = clamp(data.Top, 0, data.Total - data.Visible);
  // A program that echoes the value must not make the knob jump from under the pointer.
  const isSame = data.Top === Top && data.Visible === Visible && data.Total === Total;
  if (isSame && Info.Flags & PROP.KNOBHIT) return hasPots;
  const { pot, body } = scrollerValues({ top: data.Top, visible: data.Visible, total: data.Total });
  Info[`${axisOf(Info)}Pot`] = pot;
  Info[`${axisOf(Info)}Body`] = body;
  return true;
}

function dataOf(cl: IClass, object: number): PropData {
  return instanceData(PropData, cl, object);
}

const set = afterSuper('SetProp', (os, cl, object, message, result) => {
  const [gadget, data] = [new Gadget(os.memory, object), dataOf(cl, object)];
  const { ops_AttrList: tags, ops_GInfo: info } = message.as(OpSet);
  setLook(gadget, data, readTags(os, tags));
  const isChanged = setValues(os, data, tags) || result !== 0;
  return isChanged && info ? redrawProp(os, gadget, info, null) : Number(isChanged);
});

const input = afterInput('PropInput', PROP_METHODS, (os, cl, gadget, message, result) => {
  const data = dataOf(cl, gadget.address);
  const top = topFromPot(data);
  const isFinal = (result & GMR.VERIFY) !== 0;
  if (top === data.Top && !isFinal) return result;
  data.Top = top;
  const { gpi_GInfo, gpi_Termination } = message.as(GpInput);
  os.memory.write32(gpi_Termination, top);
  const changes = new Map([
    [PGA.Top, top],
    [GA.ID, gadget.GadgetID],
  ]);
  return thenGive(os, notifyOf(os, gadget, gpi_GInfo, changes, !isFinal), result);
});

export const propgclass = romClass({
  name: 'propgclass',
  superclass: gadgetclass,
  data: PropData,
  methods: {
    ...asMethods(PROP_METHODS),
    [OM.NEW]: afterSuper('NewProp', (os, cl, object, message) => {
      const [gadget, data] = [new Gadget(os.memory, object), dataOf(cl, object)];
      const tags = message.as(OpSet).ops_AttrList;
      Object.assign(data.Info, { Flags: PROP.FREEVERT, HorizBody: MAXBODY, VertBody: MAXBODY });
      Object.assign(data, { Visible: 1, Total: 1 });
      gadget.SpecialInfo = data.Info.address;
      if (!gadget.GadgetRender) gadget.Flags |= GFLG.GADGIMAGE;
      setLook(gadget, data, readTags(os, tags));
      setValues(os, data, tags);
      return object;
    }),
    [OM.SET]: set,
    [OM.UPDATE]: set,
    [OM.GET]: getter((_, cl, object, tag) => {
      const data = dataOf(cl, object);
      if (tag === PGA.Freedom) return data.Info.Flags & FREEDOM;
      return getField(data, LINES, tag) ?? getField(data.Info, POTS, tag);
    }),
    [GM.GOACTIVE]: input,
    [GM.HANDLEINPUT]: input,
  },
});
