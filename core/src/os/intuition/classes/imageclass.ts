/** imageclass, and its two simplest subclasses. */
import { OM, OpSet } from '../../../abi/intuition/classusr';
import {
  CUSTOMIMAGEDEPTH,
  IA,
  IM,
  ImpDraw,
  ImpErase,
  ImpHitTest,
} from '../../../abi/intuition/imageclass';
import { Image, IntuiText } from '../../../abi/intuition/imagery';
import { struct } from '../../../abi/struct';
import { APTR, BYTE, UBYTE } from '../../../abi/types';
import { followUp } from '../../kernel/calls/activation';
import type { Os } from '../../kernel/os';
import { type Box, boxOf, contains, moved } from '../render/box';
import { paint } from '../render/canvas';
import { drawPlanes, eraseBox } from '../render/images';
import { twoWords } from '../render/scratch';
import { printTexts } from '../render/texts';
import { type FieldTags, getField, setFields } from './attributes';
import { doMethod, type Method } from './methods';
import { afterSuper, getter, instanceData, romClass } from './rom-class';
import { rootclass } from './rootclass';

const DEFAULT_SIZE = { Width: 80, Height: 40 };

const FIELDS: FieldTags<Image> = {
  [IA.Left]: 'LeftEdge',
  [IA.Top]: 'TopEdge',
  [IA.Width]: 'Width',
  [IA.Height]: 'Height',
  [IA.FGPen]: 'PlanePick',
  [IA.BGPen]: 'PlaneOnOff',
  [IA.Data]: 'ImageData',
};

const FRAME_METHODS: readonly number[] = [IM.DRAWFRAME, IM.ERASEFRAME, IM.HITFRAME];

/** Returns an image's box, with the size from the message if that is one of the FRAME methods. */
function sizedBox(image: Image, message: ImpDraw | ImpErase | ImpHitTest): Box {
  if (!FRAME_METHODS.includes(message.MethodID)) return boxOf(image);
  const { imp_DimensionsWidth: Width, imp_DimensionsHeight: Height } = message;
  return { Left: image.LeftEdge, Top: image.TopEdge, Width, Height };
}

/** Returns where in the RastPort an image is to be drawn or erased. */
export function targetBox(os: Os, object: number, message: ImpDraw | ImpErase): Box {
  const image = new Image(os.memory, object);
  return moved(sizedBox(image, message), message.imp_OffsetX, message.imp_OffsetY);
}

const hitTest: Method = (os, _, object, message) => {
  const test = message.as(ImpHitTest);
  const point = { x: test.imp_PointX, y: test.imp_PointY };
  return Number(contains(sizedBox(new Image(os.memory, object), test), point));
};

const thenTrue = followUp('ImageErased', () => 1);

const erase: Method = (os, _, object, message) => {
  const order = message.as(ImpErase);
  return thenTrue(os, eraseBox(os, order.imp_RPort, targetBox(os, object, order)), null);
};

/** A class whose images can take any size has these methods. */
export const SIZABLE = { [IM.HITFRAME]: hitTest, [IM.ERASEFRAME]: erase };

function offsetOf({ imp_OffsetX, imp_OffsetY }: ImpDraw | ImpErase): number {
  return twoWords(imp_OffsetX, imp_OffsetY);
}

export const imageclass = romClass({
  name: 'imageclass',
  superclass: rootclass,
  data: Image,
  methods: {
    [OM.NEW]: afterSuper('NewImage', (os, _, object, message) => {
      const image = new Image(os.memory, object);
      Object.assign(image, DEFAULT_SIZE, { Depth: CUSTOMIMAGEDEPTH });
      setFields(os, image, FIELDS, message.as(OpSet).ops_AttrList);
      return object;
    }),
    [OM.SET]: (os, _, object, message) => {
      setFields(os, new Image(os.memory, object), FIELDS, message.as(OpSet).ops_AttrList);
      return 1;
    },
    [OM.GET]: getter((os, _, object, tag) => getField(new Image(os.memory, object), FIELDS, tag)),
    [IM.DRAW]: (os, _, object, message) => {
      const { imp_RPort, imp_OffsetX, imp_OffsetY } = message.as(ImpDraw);
      const image = new Image(os.memory, object);
      if (image.ImageData) drawPlanes(os, imp_RPort, image, imp_OffsetX, imp_OffsetY);
      return 1;
    },
    [IM.HITTEST]: hitTest,
    [IM.ERASE]: erase,
    // An image that has only one size gets the plain method instead, through its true class.
    [IM.DRAWFRAME]: (os, _, object, message) => {
      const order = message.as(ImpDraw);
      const { imp_RPort, imp_State, imp_DrInfo } = order;
      return doMethod(os, object, [IM.DRAW, imp_RPort, offsetOf(order), imp_State, imp_DrInfo]);
    },
    [IM.HITFRAME]: (os, _, object, message) => {
      const { imp_PointX, imp_PointY } = message.as(ImpHitTest);
      return doMethod(os, object, [IM.HITTEST, twoWords(imp_PointX, imp_PointY)]);
    },
    [IM.ERASEFRAME]: (os, _, object, message) => {
      const order = message.as(ImpErase);
      return doMethod(os, object, [IM.ERASE, order.imp_RPort, offsetOf(order)]);
    },
  },
});

class FillData extends struct('FillData', { Pattern: APTR, PatternSize: BYTE, Mode: UBYTE }) {}

const FILL_FIELDS: FieldTags<FillData> = {
  [IA.APattern]: 'Pattern',
  [IA.APatSize]: 'PatternSize',
  [IA.Mode]: 'Mode',
};

const setFill = afterSuper('SetFillRect', (os, cl, object, message, result) => {
  setFields(os, instanceData(FillData, cl, object), FILL_FIELDS, message.as(OpSet).ops_AttrList);
  return result;
});

const drawFill: Method = (os, cl, object, message) => {
  const order = message.as(ImpDraw);
  const { PlanePick, PlaneOnOff } = new Image(os.memory, object);
  const { Pattern, PatternSize, Mode } = instanceData(FillData, cl, object);
  paint(os, order.imp_RPort, (canvas) => {
    canvas.use(Mode, PlanePick, PlaneOnOff);
    canvas.rp.AreaPtrn = Pattern;
    canvas.rp.AreaPtSz = PatternSize;
    canvas.rectangle(targetBox(os, object, order));
  });
  return 1;
};

export const fillrectclass = romClass({
  name: 'fillrectclass',
  superclass: imageclass,
  data: FillData,
  methods: {
    ...SIZABLE,
    [OM.NEW]: setFill,
    [OM.SET]: setFill,
    [IM.DRAW]: drawFill,
    [IM.DRAWFRAME]: drawFill,
  },
});

export const itexticlass = romClass({
  name: 'itexticlass',
  superclass: imageclass,
  methods: {
    [IM.DRAW]: (os, _, object, message) => {
      const order = message.as(ImpDraw);
      const { ImageData, PlanePick } = new Image(os.memory, object);
      const { Left, Top } = targetBox(os, object, order);
      const text = ImageData ? new IntuiText(os.memory, ImageData) : null;
      printTexts(os, order.imp_RPort, text, Left, Top, PlanePick);
      return 1;
    },
  },
});
