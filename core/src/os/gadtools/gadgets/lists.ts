/** Builds gadget lists, and frees them. */
import { NewGadget } from '../../../abi/gadtools';
import {
  asGadTools,
  GadToolsGadget,
  GTYP_GADTOOLS,
  ROLE,
  signatureOf,
  VisualInfo,
} from '../../../abi/gadtools-private';
import { Gadget, GFLG } from '../../../abi/intuition/gadgets';
import { linked } from '../../../abi/intuition/linked';
import { GADGET_LIST } from '../../../abi/rules/gadtools';
import { APTR } from '../../../abi/types';
import { Table } from '../../../machine/checkpoint';
import { free, freeSystem, newLent } from '../../exec/memory/heap';
import { CloseFont, OpenFont } from '../../graphics/text/fonts';
import { isAllocated } from '../../intuition/classes/methods';
import { iclassOf } from '../../intuition/classes/rom-class';
import { moduleState } from '../../kernel/module-state';
import type { Os } from '../../kernel/os';
import { type Attributes, attributesAt } from '../attributes';
import { KINDS } from '../kinds/all';
import { Builder, type GadgetDescription, OutOfMemory } from './builder';
import { applyAttributes } from './changes';
import { gadToolsImageClass } from './image-class';
import type { Kind } from './kind';

/** These are the blocks that go with each context and each main gadget, its own among them. */
const blocksOf = moduleState(() => new Table<number, readonly number[]>());

function handOut(os: Os, { address }: GadToolsGadget, blocks: readonly number[]): Gadget {
  blocksOf(os).set(address, blocks);
  os.events.emit('acquired', { kind: GADGET_LIST, handle: address });
  return new Gadget(os.memory, address);
}

/** Returns the invisible gadget with which a list begins. */
export function createContext(os: Os): Gadget | null {
  const context = newLent(os, GadToolsGadget, 'a GadTools gadget');
  if (!context) return null;
  context.Flags = GFLG.GADGHNONE;
  context.GadgetType = GTYP_GADTOOLS;
  context.Signature = signatureOf(context);
  context.Role = ROLE.CONTEXT;
  return handOut(os, context, [context.address]);
}

export function CreateContext(os: Os, listPointer: number): Gadget | null {
  const context = createContext(os);
  if (context) os.memory.write32(listPointer, context.address);
  return context;
}

function build(kind: Kind, builder: Builder): GadToolsGadget | null {
  try {
    return kind.create(builder);
  } catch (error) {
    if (error instanceof OutOfMemory) return null;
    throw error;
  }
}

function link(os: Os, previous: Gadget, main: GadToolsGadget, gadgets: GadToolsGadget[]): void {
  const imageClass = iclassOf(os, gadToolsImageClass);
  previous.NextGadget = gadgets[0]?.address ?? 0;
  main.Previous = previous.address;
  for (const [index, gadget] of gadgets.entries()) {
    gadget.NextGadget = gadgets[index + 1]?.address ?? 0;
    gadget.NextPart = gadgets[index - 1]?.address ?? 0;
    gadget.Main = main.address;
    gadget.ImageHeader.o_Class = imageClass;
  }
}

export function createGadget(
  os: Os,
  kind: number,
  previous: Gadget | null,
  description: GadgetDescription,
  tags: Attributes,
): Gadget | null {
  const methods = KINDS[kind];
  if (!previous || !methods || !description.ng_VisualInfo) return null;
  const visualInfo = new VisualInfo(os.memory, description.ng_VisualInfo);
  const { Screen } = visualInfo;
  if (!isAllocated(os, visualInfo)) return null;
  const textAttr = description.ng_TextAttr ?? Screen.Font;
  const font = OpenFont(os, textAttr);
  if (!font) return null;
  const builder = new Builder(os, { kind, description, tags, visualInfo, textAttr, font });
  const main = build(methods, builder);
  if (!main) {
    for (const block of builder.blocks) freeSystem(os, block);
    CloseFont(os, font);
    return null;
  }
  link(os, previous, main, builder.gadgets);
  applyAttributes(main, tags);
  return handOut(os, main, builder.blocks);
}

export function CreateGadgetA(
  os: Os,
  kind: number,
  previous: Gadget | null,
  newGadget: NewGadget,
  tagList: number,
): Gadget | null {
  const gadget = previous && createGadget(os, kind, previous, newGadget, attributesAt(os, tagList));
  // Many programs never set this field, and never look at it again.
  if (gadget)
    os.memory.copy(
      newGadget.address + NewGadget.offsets.ng_UserData,
      gadget.address + Gadget.offsets.UserData,
      APTR.size,
    );
  return gadget;
}

/** A list ends at a gadget that has been freed. Reading its link is what reports that. */
function liveGadgetsFrom(os: Os, first: Gadget): Gadget[] {
  const next = (gadget: Gadget): number => {
    const { NextGadget } = gadget;
    return isAllocated(os, gadget) ? NextGadget : 0;
  };
  return linked(os.memory, Gadget, first.address, next).filter((each) => isAllocated(os, each));
}

export function FreeGadgets(os: Os, first: Gadget | null): void {
  // To free it again is what names the fault best.
  if (!first || !isAllocated(os, first)) return free(os, first?.address ?? 0, null, 'FreeGadgets');
  const owners = liveGadgetsFrom(os, first).flatMap((each) => asGadTools(each) ?? []);
  for (const gadget of owners.filter(({ address }) => blocksOf(os).has(address))) {
    const blocks = blocksOf(os).get(gadget.address) ?? [];
    blocksOf(os).delete(gadget.address);
    os.events.emit('released', { kind: GADGET_LIST, handle: gadget.address });
    if (gadget.Role === ROLE.MAIN) CloseFont(os, gadget.Font);
    gadget.Signature = 0;
    for (const block of blocks) free(os, block, null, 'FreeGadgets');
  }
}
