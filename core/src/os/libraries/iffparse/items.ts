/** Each chunk that the parser is inside has a context, whose items end with it. */
import { unlink } from '../../../abi/exec/lists';
import { chain } from '../../../abi/guest-error';
import {
  CollectionItem,
  ContextNode,
  ID,
  IFFCMD,
  IFFERR,
  IFFHandle,
  IFFSLI,
  LocalContextItem,
} from '../../../abi/iffparse';
import { struct } from '../../../abi/struct';
import { APTR } from '../../../abi/types';
import type { Hook } from '../../../abi/utility';
import { LOCAL_ITEM } from '../../../abi/vectors/iffparse';
import { free, freeSystem, newStruct } from '../../exec/memory/heap';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { isStale } from '../handles';
import { CallHookPkt } from '../utility/hooks';
import { IffError, resultOf } from './errors';

/** A collection's own chunks lead on to those of an outer context, which start at `inherited`. */
export class Collection extends struct('Collection', { first: APTR, inherited: APTR }) {}

export function CurrentChunk(_: Os, iff: IFFHandle): ContextNode | null {
  return iff.top;
}

export function ParentChunk(os: Os, { parent }: ContextNode): ContextNode | null {
  return parent ? new ContextNode(os.memory, parent) : null;
}

/** The innermost comes first. */
function contextsOf({ memory, top }: IFFHandle): ContextNode[] {
  const at = (address: number): ContextNode => new ContextNode(memory, address);
  return Array.from(
    chain('The stack of IFF contexts', top?.address ?? 0, (each) => at(each).parent),
    at,
  );
}

export function FindPropContext(_: Os, iff: IFFHandle): ContextNode | null {
  const outer = contextsOf(iff).slice(1);
  return outer.find(({ cn_ID }) => cn_ID === ID.FORM || cn_ID === ID.LIST) ?? null;
}

export type Key = readonly [type: number, id: number, ident: number];

export function itemIn({ items }: ContextNode, [type, id, ident]: Key): LocalContextItem | null {
  return items.find(
    LocalContextItem,
    (each) => each.lci_ID === id && each.lci_Type === type && each.lci_Ident === ident,
  );
}

export function FindLocalItem(_: Os, iff: IFFHandle, ...key: Key): LocalContextItem | null {
  for (const context of [...contextsOf(iff), iff.root]) {
    const item = itemIn(context, key);
    if (item) return item;
  }
  return null;
}

export function newItem(os: Os, [type, id, ident]: Key, size: number): LocalContextItem | null {
  const item = size < 0 ? null : newStruct(os, LocalContextItem, size);
  return item && Object.assign(item, { lci_Type: type, lci_ID: id, lci_Ident: ident });
}

export function AllocLocalItem(
  os: Os,
  type: number,
  id: number,
  ident: number,
  size: number,
): LocalContextItem | null {
  const item = newItem(os, [type, id, ident], size);
  if (item) os.events.emit('acquired', { kind: LOCAL_ITEM, handle: item.address });
  return item;
}

export function LocalItemData(_: Os, item: LocalContextItem | null): number {
  return item ? item.address + LocalContextItem.size : 0;
}

export function SetLocalItemPurge(_: Os, item: LocalContextItem, hook: Hook | null): void {
  item.purgeHook = hook;
}

export function FreeLocalItem(os: Os, item: LocalContextItem | null): void {
  if (!item || isStale(os, item, 'FreeLocalItem')) return;
  if (item.isCollection) {
    const { first, inherited } = new Collection(os.memory, LocalItemData(os, item));
    const next = (address: number): number => {
      const following = new CollectionItem(os.memory, address).ci_Next;
      return following === inherited ? 0 : following;
    };
    for (const each of [...chain('A collection', first === inherited ? 0 : first, next)])
      freeSystem(os, each);
  }
  os.events.emit('released', { kind: LOCAL_ITEM, handle: item.address });
  free(os, item.address, null, 'FreeLocalItem');
}

function purge(os: Os, iff: IFFHandle, item: LocalContextItem): Outcome<unknown> {
  unlink(item);
  const hook = item.purgeHook;
  if (!hook) return FreeLocalItem(os, item);
  iff.purgeCommand = IFFCMD.PURGELCI;
  return CallHookPkt(os, hook, item.address, iff.address + IFFHandle.offsets.purgeCommand);
}

export const purgeContext = procedure('IffPurges', (iff: IFFHandle, context: ContextNode) => ({
  iff,
  context,
}))
  .each(
    'item',
    (_, { context }) => [...context.items.members(LocalContextItem)],
    (loop) => loop.do((os, { iff, item }) => purge(os, iff, item)),
  )
  .returns(() => undefined);

export const StoreItemInContext = procedure(
  'StoreItemInContext',
  (iff: IFFHandle, item: LocalContextItem, context: ContextNode) => ({ iff, item, context }),
)
  .do((os, { iff, item, context }) => {
    const old = itemIn(context, [item.lci_Type, item.lci_ID, item.lci_Ident]);
    if (old?.is(item)) return undefined;
    context.items.addHead(item);
    os.events.emit('released', { kind: LOCAL_ITEM, handle: item.address });
    return old && purge(os, iff, old);
  })
  .returns(() => undefined);

/** Throws if the position is a property's, and the parser is in no FORM or LIST. */
export function contextAt(os: Os, iff: IFFHandle, position: number): ContextNode {
  if (position === IFFSLI.TOP) return iff.top ?? iff.root;
  const context = position === IFFSLI.PROP ? FindPropContext(os, iff) : iff.root;
  if (!context) throw new IffError(IFFERR.NOSCOPE);
  return context;
}

export function StoreLocalItem(
  os: Os,
  iff: IFFHandle,
  item: LocalContextItem,
  position: number,
): Outcome<number> {
  return resultOf(os, () => StoreItemInContext(os, iff, item, contextAt(os, iff, position)));
}
