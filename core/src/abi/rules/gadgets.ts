/** These are the rules of gadgets, images and classes, and the resources that they hand out. */
import type { ExecBase } from '../exec/execbase';
import { unlessCorrupt } from '../guest-error';
import { CLF, IClass, ObjectHeader } from '../intuition/classes';
import { type Gadget, gadgetsFrom, GFLG, GTYP, PROP, PropInfo } from '../intuition/gadgets';
import { CUSTOMIMAGEDEPTH } from '../intuition/imageclass';
import { Image } from '../intuition/imagery';
import { linked } from '../intuition/linked';
import { requestersFrom } from '../intuition/requesters';
import type { Window } from '../intuition/windows';
import { hex } from '../memory';
import { resourceKind } from '../resource-kind';
import { isInFastMemory } from './drawing';
import { openWindows } from './menus';
import {
  badArgument,
  type Breach,
  type CallSite,
  declareUse,
  harmfulArgument,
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

export function notYetAdded(
  { exec }: CallSite,
  _: Window,
  first: Gadget | null,
  __: number,
  count = 1,
): Breach | null {
  const attached = new Set(attachedGadgets(exec).map(({ address }) => address));
  const twice = addedGadgets(first, count).find(({ address }) => attached.has(address));
  return twice
    ? harmfulArgument('was given a gadget that is in a window already', twice.address)
    : null;
}

/** Returns the addresses of the images or borders that drawing a gadget reads. */
function imageryOf({ GadgetRender, SelectRender, Flags }: Gadget): number[] {
  const hasSecond = (Flags & GFLG.GADGHIGHBITS) === GFLG.GADGHIMAGE;
  return [GadgetRender, hasSecond ? SelectRender : 0].filter((address) => address !== 0);
}

const ATTACHED_GADGET = declareUse({
  what: 'a gadget that is still attached to a window',
  label: 'added',
  lasts: (exec, address) => attachedGadgets(exec).some((gadget) => gadget.address === address),
});

export function keepGadgets(
  keep: Keep,
  _: Window,
  first: Gadget | null,
  __: number,
  count = 1,
): void {
  for (const { address } of addedGadgets(first, count)) keep(ATTACHED_GADGET, address);
}

function isOutOfBlittersReach(call: CallSite, image: Image): boolean {
  const { Depth, Width, Height, PlanePick, ImageData } = image;
  if (Depth === CUSTOMIMAGEDEPTH || Width <= 0 || Height <= 0 || !PlanePick) return false;
  return isInFastMemory(call, ImageData);
}

export function imageInChipMemory(
  call: CallSite,
  _: unknown,
  first: Image | null,
): Breach | null {
  const images =
    first && unlessCorrupt(() => linked(first.memory, Image, first.address, (it) => it.NextImage));
  const data = images?.find((image) => isOutOfBlittersReach(call, image))?.ImageData;
  return data
    ? badArgument(`was given an image whose data, at ${hex(data)}, is not in chip memory`, data)
    : null;
}

function showsImages(gadget: Gadget): boolean {
  const { Flags, GadgetType, SpecialInfo, memory } = gadget;
  const isProp = (GadgetType & GTYP.GTYPEMASK) === GTYP.PROPGADGET;
  const hasAutoKnob = isProp && new PropInfo(memory, SpecialInfo).Flags & PROP.AUTOKNOB;
  return (Flags & GFLG.GADGIMAGE) !== 0 && !hasAutoKnob;
}

export function gadgetImagesInChipMemory(
  call: CallSite,
  _: unknown,
  first: Gadget | null,
  __?: number,
  count = 1,
): Breach | null {
  const images = addedGadgets(first, count).filter(showsImages).flatMap(imageryOf);
  const breaches = images.map((at) =>
    imageInChipMemory(call, null, new Image(call.exec.memory, at)),
  );
  return breaches.find((breach) => breach !== null) ?? null;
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
