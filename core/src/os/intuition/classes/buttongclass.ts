/** buttongclass is a button that repeats. frbuttonclass adds a frame that fits around its label. */
import type { RastPort } from '../../../abi/graphics/rastport';
import { IECLASS } from '../../../abi/input';
import type { GadgetInfo } from '../../../abi/intuition/cghooks';
import { type Msg, OM, OpSet } from '../../../abi/intuition/classusr';
import {
  GA,
  GM,
  GMR,
  GpGoInactive,
  GpHitTest,
  GpInput,
  GpRender,
  GREDRAW,
} from '../../../abi/intuition/gadgetclass';
import { Gadget, GFLG } from '../../../abi/intuition/gadgets';
import { IM } from '../../../abi/intuition/imageclass';
import { IBox, Image } from '../../../abi/intuition/imagery';
import { DrawInfo } from '../../../abi/intuition/screens';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { readTags } from '../../libraries/utility/tag-list';
import { boxIn } from '../gadgets/gadget-info';
import { drawRender, ghostIfDisabled, imageState } from '../gadgets/imagery';
import {
  isButton,
  isSelected,
  mouseOf,
  select,
  SELECT_UP,
  thenGive,
  toggles,
} from '../gadgets/kind';
import { renderGadget } from '../gadgets/refresh';
import { type Box, box, contains, type Position } from '../render/box';
import { DrawImageState, isObject } from '../render/images';
import { borrowStruct, giveBack, twoWords } from '../render/scratch';
import { gadgetclass, notifyOf } from './gadgetclass';
import { drawLabel, labelSize } from './labels';
import { doMethod, type Method } from './methods';
import { afterSuper, methodCall, romClass } from './rom-class';

function imageOf({ memory, Flags, GadgetRender }: Gadget): Image | null {
  return GadgetRender && Flags & GFLG.GADGIMAGE ? new Image(memory, GadgetRender) : null;
}

function show(os: Os, gadget: Gadget, info: GadgetInfo, isOn: boolean): Outcome<number> {
  return select(gadget, isOn) ? renderGadget(os, gadget, info, GREDRAW.TOGGLE) : 0;
}

/** An image that is an object says what shape the button has. */
function hitTest(os: Os, gadget: Gadget, info: GadgetInfo, point: Position): Outcome<number> {
  const { Width, Height } = boxIn(gadget, info);
  const image = imageOf(gadget);
  if (!contains(box(0, 0, Width, Height), point)) return 0;
  if (!image || !isObject(image)) return 1;
  return doMethod(os, image, [IM.HITFRAME, twoWords(point.x, point.y), twoWords(Width, Height)]);
}

/** It reports at the press, at each tick and at the release. The ID is negative off the button. */
const takeInput = procedure('ButtonInput', (gadget: Gadget, input: GpInput) => ({
  gadget,
  input,
  info: input.gpi_GInfo,
  isPress: input.MethodID === GM.GOACTIVE,
  isRelease: isButton(input.gpi_IEvent, SELECT_UP),
}))
  .let('isOver', (os, { gadget, info, input }) => hitTest(os, gadget, info, mouseOf(input)))
  .do((os, { gadget, info, isPress, isOver }) => {
    if (!toggles(gadget)) return show(os, gadget, info, isPress || isOver !== 0);
    return isPress && show(os, gadget, info, !isSelected(gadget));
  })
  .do((os, { gadget, info, input, isPress, isRelease, isOver }) => {
    const isDue = isPress || isRelease || input.gpi_IEvent?.ie_Class === IECLASS.TIMER;
    const id = isOver ? gadget.GadgetID : -gadget.GadgetID;
    return isDue && notifyOf(os, gadget, info, [[GA.ID, id]], !isRelease);
  })
  .returns((_, { gadget, isRelease, isOver }) => {
    if (!isRelease) return GMR.MEACTIVE;
    return isOver || toggles(gadget) ? GMR.NOREUSE | GMR.VERIFY : GMR.NOREUSE;
  });

const input: Method = (os, _, object, message) =>
  message.as(GpInput).gpi_IEvent
    ? takeInput(os, new Gadget(os.memory, object), message.as(GpInput))
    : GMR.NOREUSE;

type Face = (os: Os, gadget: Gadget, info: GadgetInfo, rp: RastPort) => unknown;

function renderWith(name: string, drawFace: Face, isCentred: boolean): Method {
  return procedure(name, (_, object: number, message: Msg) => {
    const { gpr_GInfo: info, gpr_RPort: rp } = message.as(GpRender);
    return { gadget: new Gadget(message.memory, object), info, rp };
  })
    .do((os, { gadget, info, rp }) => drawFace(os, gadget, info, rp))
    .do((os, { gadget, info, rp }) => drawLabel(os, gadget, info, rp, isCentred))
    .returns((os, { gadget, info, rp }) => {
      ghostIfDisabled(os, gadget, info, rp);
      return 1;
    });
}

const plainFace: Face = (os, gadget, info, rp) => {
  const image = imageOf(gadget);
  if (!image || !isObject(image) || gadget.SelectRender) return drawRender(os, gadget, info, rp);
  const { Left, Top } = boxIn(gadget, info);
  const state = imageState(gadget, info, isSelected(gadget));
  return DrawImageState(os, rp, image, Left, Top, state, info.gi_DrInfo);
};

const framedFace: Face = (os, gadget, info, rp) => {
  const frame = imageOf(gadget);
  if (!frame || !isObject(frame)) return drawRender(os, gadget, info, rp);
  const { Left, Top, Width, Height } = boxIn(gadget, info);
  const state = imageState(gadget, info, isSelected(gadget));
  const [corner, size] = [twoWords(Left, Top), twoWords(Width, Height)];
  return doMethod(os, frame, [IM.DRAWFRAME, rp, corner, state, info.gi_DrInfo, size]);
};

/** A size that the same tag list gives goes before the one that is worked out. */
function fit(
  gadget: Gadget,
  given: Map<number, number>,
  size: Pick<Box, 'Width' | 'Height'>,
): void {
  if (!given.has(GA.Width) && !(gadget.Flags & GFLG.RELWIDTH)) gadget.Width = size.Width;
  if (!given.has(GA.Height) && !(gadget.Flags & GFLG.RELHEIGHT)) gadget.Height = size.Height;
}

const set = afterSuper('SetButton', (os, _, object, message, result) => {
  const gadget = new Gadget(os.memory, object);
  const { MethodID, ops_AttrList } = message.as(OpSet);
  const given = readTags(os, ops_AttrList);
  const image = imageOf(gadget);
  if (image && given.has(GA.Image)) fit(gadget, given, image);
  if (MethodID === OM.NEW) return object;
  const selected = given.get(GA.Selected);
  const isChanged = (selected !== undefined && select(gadget, selected !== 0)) || result !== 0;
  const info = message.as(OpSet).ops_GInfo;
  return isChanged && info ? renderGadget(os, gadget, info, GREDRAW.REDRAW) : Number(isChanged);
});

export const buttongclass = romClass({
  name: 'buttongclass',
  superclass: gadgetclass,
  methods: {
    [OM.NEW]: set,
    [OM.SET]: set,
    [OM.UPDATE]: set,
    [GM.HITTEST]: procedure('HitButton', methodCall)
      .let('isHit', (os, { object, message }) => {
        const { gpht_GInfo, gpht_MouseX: x, gpht_MouseY: y } = message.as(GpHitTest);
        return hitTest(os, new Gadget(os.memory, object), gpht_GInfo, { x, y });
      })
      .returns((_, { isHit }) => (isHit ? GMR.GADGETHIT : 0)),
    [GM.RENDER]: renderWith('DrawButton', plainFace, false),
    [GM.GOACTIVE]: input,
    [GM.HANDLEINPUT]: input,
    [GM.GOINACTIVE]: (os, _, object, message) => {
      const gadget = new Gadget(os.memory, object);
      return toggles(gadget) ? 0 : show(os, gadget, message.as(GpGoInactive).gpgi_GInfo, false);
    },
  },
});

const fitFrame = procedure('FitFrame', (gadget: Gadget, tags: number) => ({ gadget, tags }))
  .let('contents', (os) => borrowStruct(os, IBox))
  .let('frame', (os) => borrowStruct(os, IBox))
  .let('isFramed', (os, { gadget, tags, contents, frame }) => {
    const address = readTags(os, tags).get(GA.DrawInfo);
    const drawInfo = address ? new DrawInfo(os.memory, address) : null;
    const image = imageOf(gadget);
    Object.assign(contents, labelSize(os, gadget, drawInfo));
    if (!image) return 0;
    if (isObject(image)) return doMethod(os, image, [IM.FRAMEBOX, contents, frame, drawInfo, 0]);
    return 0;
  })
  .returns((os, { gadget, tags, contents, frame, isFramed }) => {
    if (isFramed || !imageOf(gadget)) fit(gadget, readTags(os, tags), isFramed ? frame : contents);
    giveBack(os, contents);
    giveBack(os, frame);
  });

export const frbuttonclass = romClass({
  name: 'frbuttonclass',
  superclass: buttongclass,
  methods: {
    [OM.NEW]: afterSuper('NewFramedButton', (os, _, object, message) => {
      const gadget = new Gadget(os.memory, object);
      const tags = message.as(OpSet).ops_AttrList;
      return gadget.GadgetText ? thenGive(os, fitFrame(os, gadget, tags), object) : object;
    }),
    [GM.RENDER]: renderWith('DrawFramedButton', framedFace, true),
  },
});
