/** These are the rules of gadgets, images and classes, and the resources that they hand out. */
import type { ExecBase } from '../exec/execbase';
import { unlessCorrupt } from '../guest-error';
import { CLF, IClass, ObjectHeader } from '../intuition/classes';
import { Gadget, gadgetsFrom, GFLG, GTYP, PROP, PropInfo, StringInfo } from '../intuition/gadgets';
import { Image } from '../intuition/imagery';
import { linked } from '../intuition/linked';
import { openWindows } from '../intuition/open-windows';
import { requestersFrom } from '../intuition/requesters';
import type { Window } from '../intuition/windows';
import { resourceKind } from '../resource-kind';
import { imageDataOf, imagesInChipMemory } from './images';
import {
  badArgument,
  type Breach,
  type CallSite,
  declareUse,
  harmfulArgument,
  ignored,
  type Keep,
} from './rule';

/** A private class is known by the nearest public class above it. */
export function describeClass(cl: IClass): string {
  const lineage = unlessCorrupt(() =>
    linked(cl.memory, IClass, cl.address, (each) => each.cl_Super?.address ?? 0),
  );
  const named = lineage?.find(({ cl_ID }) => cl_ID);
  if (!named) return 'a private class';
  return `${named.is(cl) ? '' : 'a private subclass of '}${named.name ?? ''}`;
}

export const OBJECT = resourceKind({
  name: 'object',
  countedBy: 'block',
  describeLeak: ({ memory, handle }) =>
    `An object of ${describeClass(new ObjectHeader(memory, handle).o_Class)} was never disposed of`,
});

export const BOOPSI_CLASS = resourceKind({
  name: 'class',
  countedBy: 'block',
  describeLeak: ({ memory, handle }) => {
    const cl = new IClass(memory, handle);
    const fate = cl.cl_Flags & CLF.INLIST ? 'freed, and is still public' : 'freed';
    return `A class from MakeClass, ${describeClass(cl)}, was never ${fate}`;
  },
});

export const GADGET_RASTPORT = resourceKind({
  name: 'gadget RastPort',
  describeLeak: () => 'A RastPort from ObtainGIRPort was never released, so its layer stays locked',
});

function attachedGadgets(exec: ExecBase): Gadget[] {
  return openWindows(exec).flatMap(
    (window) =>
      unlessCorrupt(() =>
        [
          window.FirstGadget,
          ...requestersFrom(window.FirstRequest).map(({ ReqGadget }) => ReqGadget),
        ].flatMap((first) => gadgetsFrom(first)),
      ) ?? [],
  );
}

function addedGadgets(first: Gadget | null, count: number): Gadget[] {
  return unlessCorrupt(() => gadgetsFrom(first, count)) ?? [];
}

/** A class of a program's may have copied what it was given, and may keep anything in these fields. */
const CLASSES_THAT_DRAW_RENDER = ['buttongclass', 'frbuttonclass', 'propgclass'];

function typeOf({ GadgetType }: Gadget): number {
  return GadgetType & GTYP.GTYPEMASK;
}

/** Returns the addresses of the images or borders that drawing a gadget reads. */
function rendersOf(gadget: Gadget): number[] {
  const { memory, GadgetRender, SelectRender, Flags, MutualExclude } = gadget;
  const isOwnClass =
    typeOf(gadget) === GTYP.CUSTOMGADGET &&
    !CLASSES_THAT_DRAW_RENDER.includes(new IClass(memory, MutualExclude).name ?? '');
  const hasSecond = (Flags & GFLG.GADGHIGHBITS) === GFLG.GADGHIMAGE;
  return isOwnClass ? [] : [GadgetRender, hasSecond ? SelectRender : 0].filter(Boolean);
}

function imagesOf(gadget: Gadget): Image[] {
  const { Flags, SpecialInfo, memory } = gadget;
  const hasAutoKnob =
    typeOf(gadget) === GTYP.PROPGADGET && new PropInfo(memory, SpecialInfo).Flags & PROP.AUTOKNOB;
  return Flags & GFLG.GADGIMAGE && !hasAutoKnob
    ? rendersOf(gadget).map((address) => new Image(memory, address))
    : [];
}

/** Returns the addresses of what Intuition reads or writes as it draws a gadget. */
function partsOf(gadget: Gadget): number[] {
  const { memory, GadgetText, SpecialInfo } = gadget;
  const type = typeOf(gadget);
  const parts = [...rendersOf(gadget), ...imagesOf(gadget).flatMap(imageDataOf)];
  if (type === GTYP.CUSTOMGADGET) return parts;
  if (GadgetText) parts.push(GadgetText.address, GadgetText.IText);
  if (type === GTYP.PROPGADGET || type === GTYP.STRGADGET) parts.push(SpecialInfo);
  if (type === GTYP.STRGADGET && SpecialInfo)
    parts.push(new StringInfo(memory, SpecialInfo).Buffer);
  return parts;
}

function isAttached(exec: ExecBase, address: number): boolean {
  return attachedGadgets(exec).some((gadget) => gadget.address === address);
}

const ATTACHED_GADGET = declareUse({
  what: 'a gadget that is still attached to a window',
  label: 'added',
  lasts: isAttached,
});

const GADGET_PART = declareUse({
  what: 'an image, a text or a buffer of a gadget that is still attached to a window',
  label: 'gadget added',
  lasts: (exec, address, gadget) =>
    isAttached(exec, gadget) && partsOf(new Gadget(exec.memory, gadget)).includes(address),
});

export function keepGadgets(keep: Keep, first: Gadget | null, count = -1): void {
  for (const gadget of addedGadgets(first, count)) {
    keep(ATTACHED_GADGET, gadget.address);
    for (const part of partsOf(gadget)) keep(GADGET_PART, part, gadget.address);
  }
}

export function keepAddedGadgets(
  keep: Keep,
  _: Window,
  first: Gadget | null,
  __: number,
  count = 1,
): void {
  keepGadgets(keep, first, count);
}

export function notYetAdded({ exec }: CallSite, first: Gadget | null, count = -1): Breach | null {
  const attached = new Set(attachedGadgets(exec).map(({ address }) => address));
  const twice = addedGadgets(first, count).find(({ address }) => attached.has(address));
  return twice
    ? badArgument('was given a gadget that is in a window already', twice.address)
    : null;
}

export function gadgetImagesInChipMemory(
  call: CallSite,
  first: Gadget | null,
  count = -1,
): Breach | null {
  return imagesInChipMemory(call, addedGadgets(first, count).flatMap(imagesOf));
}

/** To link a gadget in a second time would cut its list, or make that a circle. */
export function mayBeAdded(
  call: CallSite,
  _: Window,
  first: Gadget | null,
  __: number,
  count = 1,
): Breach | null {
  const twice = notYetAdded(call, first, count);
  return twice ? ignored(twice) : gadgetImagesInChipMemory(call, first, count);
}

export function drawnImageInChipMemory(
  call: CallSite,
  _: unknown,
  image: Image | null,
): Breach | null {
  return image && imagesInChipMemory(call, [image]);
}

export function isNotPublicYet(_: CallSite, cl: IClass): Breach | null {
  return cl.cl_Flags & CLF.INLIST
    ? harmfulArgument('was given a class that is public already', cl.address)
    : null;
}

export function hasDispatcher(_: CallSite, cl: IClass | null): Breach | null {
  return cl?.cl_Dispatcher.h_Entry === 0
    ? harmfulArgument('was given a class whose dispatcher has no h_Entry', cl.address)
    : null;
}
