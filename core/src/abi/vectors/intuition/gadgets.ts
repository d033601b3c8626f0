/** The functions of intuition.library for imagery, gadgets and BOOPSI. */
import { RASTPORT, RastPort } from '../../graphics/rastport';
import { GadgetInfo } from '../../intuition/cghooks';
import { CLASS, CLASS_OR_NULL } from '../../intuition/classes';
import { GADGET_INFO_OR_NULL, Msg } from '../../intuition/classusr';
import { GA, PGA, STRINGA } from '../../intuition/gadgetclass';
import { Gadget, PROP } from '../../intuition/gadgets';
import { ICA } from '../../intuition/icclass';
import { IA, IDS, SYSIA } from '../../intuition/imageclass';
import { Border, Image, IntuiText } from '../../intuition/imagery';
import { POINTERA } from '../../intuition/pointerclass';
import { Requester } from '../../intuition/requesters';
import { DrawInfo } from '../../intuition/screens';
import * as rules from '../../rules/gadgets';
import { secondWindowIsOpen, windowIsOpen } from '../../rules/windows';
import { pointer, ref } from '../../struct';
import {
  APTR,
  BOOL,
  enumOf,
  flagsOf,
  LONG,
  MASK,
  STRING_OR_NULL,
  STRPTR,
  ULONG,
  UWORD,
  WORD,
} from '../../types';
import { Hook } from '../../utility';
import { IF_ZERO, NO_MEMORY } from '../failure';
import {
  a0,
  a1,
  a2,
  a3,
  d0,
  d1,
  d2,
  d3,
  d4,
  d5,
  fn,
  required,
  since,
  tagsOf,
  unchecked,
  VOID,
  withDefaults,
} from '../vector';
import { WINDOW, WINDOW_OR_NULL } from './windows';

const IMAGE = pointer(() => Image);
const TEXT = pointer(() => IntuiText);
const BORDER = pointer(() => Border);
const DRAW_INFO = pointer(() => DrawInfo);
const GADGET = ref(() => Gadget);
const GADGET_OR_NULL = pointer(() => Gadget);
const GADGET_INFO = ref(() => GadgetInfo);
const MESSAGE = ref(() => Msg);
const HOOK_OR_NULL = pointer(() => Hook);
const RASTPORT_OR_NULL = pointer(() => RastPort);
/** Only the gadgets of a requester need one. For others, programs leave anything in the register. */
const REQUESTER = { ...unchecked(pointer(() => Requester)), alignment: 1 };
const ATTRIBUTES = tagsOf(GA, PGA, STRINGA, IA, SYSIA, ICA, POINTERA);

const rp = a0('rp', RASTPORT);
const image = a1('image', IMAGE);
const offset = [d0('leftOffset', WORD), d1('topOffset', WORD)] as const;
const place = [a1('window', WINDOW_OR_NULL), a2('requester', REQUESTER)] as const;
const shown = [a0('gadget', GADGET_OR_NULL), ...place] as const;
const listed = [a0('window', WINDOW), a1('gadget', GADGET_OR_NULL)] as const;
const prop = [
  a0('gadget', GADGET),
  ...place,
  d0('flags', flagsOf(UWORD, PROP)),
  d1('horizPot', unchecked(UWORD)),
  d2('vertPot', unchecked(UWORD)),
  d3('horizBody', unchecked(UWORD)),
  d4('vertBody', unchecked(UWORD)),
] as const;
const object = a0('object', APTR);

const drawsImage = { rules: [rules.drawnImageInChipMemory] };
const adds = {
  rules: [windowIsOpen, rules.mayBeAdded],
  keeps: rules.keepAddedGadgets,
};
const removes = { rules: [windowIsOpen] };
const inOpenWindow = { rules: [secondWindowIsOpen] };

export const GADGET_VECTORS = withDefaults(
  { context: 'task' },
  {
    AddGadget: fn(-42, UWORD, ...listed, d0('position', UWORD)).with(adds),
    DrawBorder: fn(-108, VOID, rp, a1('border', BORDER), ...offset),
    DrawImage: fn(-114, VOID, rp, image, ...offset).with(drawsImage),
    ModifyProp: fn(-156, VOID, ...prop).with(inOpenWindow),
    OffGadget: fn(-174, VOID, ...shown).with(inOpenWindow),
    OnGadget: fn(-186, VOID, ...shown).with(inOpenWindow),
    PrintIText: fn(-216, VOID, rp, a1('iText', TEXT), ...offset),
    RefreshGadgets: fn(-222, VOID, ...shown).with(inOpenWindow),
    RemoveGadget: fn(-228, UWORD, ...listed).with(removes),
    IntuiTextLength: fn(-330, LONG, a0('iText', TEXT)),
    RefreshGList: fn(-432, VOID, ...shown, d0('numGad', WORD)).with(inOpenWindow),
    AddGList: fn(
      -438,
      UWORD,
      ...listed,
      d0('position', UWORD),
      d1('numGad', WORD),
      a2('requester', REQUESTER),
    ).with(adds),
    RemoveGList: fn(-444, UWORD, ...listed, d0('numGad', WORD)).with(removes),
    NewModifyProp: fn(-468, VOID, ...prop, d5('numGad', WORD)).with(inOpenWindow),
    ...since(36, {
      SetEditHook: fn(-492, HOOK_OR_NULL, a0('hook', HOOK_OR_NULL)),
      ObtainGIRPort: fn(-558, RASTPORT_OR_NULL, a0('gInfo', GADGET_INFO_OR_NULL)).with({
        acquires: rules.GADGET_RASTPORT,
      }),
      ReleaseGIRPort: fn(-564, VOID, a0('rp', RASTPORT_OR_NULL)).with({
        releases: rules.GADGET_RASTPORT,
      }),
      GadgetMouse: fn(
        -570,
        VOID,
        a0('gadget', GADGET),
        a1('gInfo', GADGET_INFO),
        a2('mousePoint', required(APTR)),
      ),
      DrawImageState: fn(
        -618,
        VOID,
        rp,
        image,
        ...offset,
        d2('state', enumOf(ULONG, IDS)),
        a2('drawInfo', DRAW_INFO),
      ).with(drawsImage),
      PointInImage: fn(-624, BOOL, d0('point', MASK), a0('image', IMAGE)),
      EraseImage: fn(-630, VOID, rp, image, ...offset),
      NewObjectA: fn(
        -636,
        APTR,
        a0('class', CLASS_OR_NULL),
        a1('classID', unchecked(STRPTR)),
        a2('tagList', ATTRIBUTES),
      ).with({
        acquires: rules.OBJECT,
        fails: IF_ZERO,
        sweep: NO_MEMORY,
        rules: [rules.hasDispatcher],
      }),
      DisposeObject: fn(-642, VOID, object).with({ releases: rules.OBJECT }),
      SetAttrsA: fn(-648, ULONG, object, a1('tagList', ATTRIBUTES)),
      GetAttr: fn(-654, ULONG, d0('attrID', MASK), object, a1('storagePtr', APTR)),
      SetGadgetAttrsA: fn(-660, ULONG, ...shown, a3('tagList', ATTRIBUTES)).with(inOpenWindow),
      NextObject: fn(-666, APTR, a0('objectPtrPtr', required(APTR))),
      MakeClass: fn(
        -678,
        CLASS_OR_NULL,
        a0('classID', STRPTR),
        a1('superClassID', STRING_OR_NULL),
        a2('superClassPtr', { ...unchecked(CLASS_OR_NULL), alignment: 1 }),
        d0('instanceSize', UWORD),
        d1('flags', unchecked(MASK)),
      ).with({ acquires: rules.BOOPSI_CLASS, fails: IF_ZERO, sweep: NO_MEMORY }),
      AddClass: fn(-684, VOID, a0('class', CLASS)).with({ rules: [rules.isNotPublicYet] }),
      RemoveClass: fn(-708, VOID, a0('class', CLASS_OR_NULL)),
      FreeClass: fn(-714, BOOL, a0('class', CLASS_OR_NULL)).with({
        releases: rules.BOOPSI_CLASS,
        fails: IF_ZERO,
      }),
      DoGadgetMethodA: fn(-810, ULONG, ...shown, a3('message', MESSAGE)).with({
        ...inOpenWindow,
        since: 39,
      }),
    }),
  },
);
