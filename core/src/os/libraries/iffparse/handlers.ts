/** A handler runs as the parser enters or leaves a chunk. It is a hook, or one of the library's own. */
import {
  CollectionItem,
  type ContextNode,
  IFF_RETURN2CLIENT,
  IFFCMD,
  IFFERR,
  IFFHandle,
  IFFLCI,
  IFFSLI,
  StoredProperty,
} from '../../../abi/iffparse';
import { pointer, struct } from '../../../abi/struct';
import { APTR, ULONG } from '../../../abi/types';
import { Hook } from '../../../abi/utility';
import { freeSystem, newStruct } from '../../exec/memory/heap';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { CallHookPkt } from '../utility/hooks';
import { readRecords } from './chunks';
import { orNoMemory, resultOf } from './errors';
import {
  Collection,
  contextAt,
  FindLocalItem,
  itemIn,
  type Key,
  LocalItemData,
  newItem,
  StoreItemInContext,
} from './items';

const ACTION = { CALL: 0, STOP: 1, STOP_ON_EXIT: 2, STORE: 3, COLLECT: 4 } as const;

class Handler extends struct('Handler', {
  action: ULONG,
  hook: pointer(() => Hook),
  object: APTR,
}) {}

type Settings = Partial<Pick<Handler, 'action' | 'hook' | 'object'>>;

function install(
  os: Os,
  iff: IFFHandle,
  key: Key,
  position: number,
  settings: Settings,
): Outcome<number> {
  return resultOf(os, () => {
    const context = contextAt(os, iff, position);
    const item = orNoMemory(newItem(os, key, Handler.size));
    Object.assign(new Handler(os.memory, LocalItemData(os, item)), settings);
    return StoreItemInContext(os, iff, item, context);
  });
}

type Declare<Rest extends unknown[] = []> = (
  os: Os,
  iff: IFFHandle,
  type: number,
  id: number,
  ...rest: Rest
) => Outcome<number>;

function customHandler(ident: number): Declare<[position: number, hook: Hook, object: number]> {
  return (os, iff, type, id, position, hook, object) =>
    install(os, iff, [type, id, ident], position, { hook, object });
}

function ownHandler(action: number, ident = IFFLCI.ENTRYHANDLER): Declare {
  return (os, iff, type, id) => install(os, iff, [type, id, ident], IFFSLI.TOP, { action });
}

export const EntryHandler = customHandler(IFFLCI.ENTRYHANDLER);
export const ExitHandler = customHandler(IFFLCI.EXITHANDLER);
export const PropChunk = ownHandler(ACTION.STORE);
export const StopChunk = ownHandler(ACTION.STOP);
export const CollectionChunk = ownHandler(ACTION.COLLECT);
export const StopOnExit = ownHandler(ACTION.STOP_ON_EXIT, IFFLCI.EXITHANDLER);

class Pair extends struct('Pair', { type: ULONG, id: ULONG }) {}

function forEachPair(name: string, declare: Declare): Declare {
  return procedure(name, (iff: IFFHandle, list: number, count: number) => ({
    ...{ iff, list, count },
    error: 0,
  }))
    .while(
      (_, { count, error }) => count > 0 && error === 0,
      (loop) =>
        loop.set('error', (os, own) => {
          const { type, id } = new Pair(os.memory, own.list);
          own.list += Pair.size;
          own.count--;
          return declare(os, own.iff, type, id);
        }),
    )
    .returns((_, { error }) => error);
}

export const PropChunks = forEachPair('PropChunks', PropChunk);
export const StopChunks = forEachPair('StopChunks', StopChunk);
export const CollectionChunks = forEachPair('CollectionChunks', CollectionChunk);

export function FindProp(os: Os, iff: IFFHandle, type: number, id: number): number {
  return LocalItemData(os, FindLocalItem(os, iff, type, id, IFFLCI.PROP));
}

export function FindCollection(os: Os, iff: IFFHandle, type: number, id: number): number {
  const item = FindLocalItem(os, iff, type, id, IFFLCI.COLLECTION);
  return item ? new Collection(os.memory, LocalItemData(os, item)).first : 0;
}

const store = procedure('IffStoresProperty', (iff: IFFHandle, chunk: ContextNode) => ({
  iff,
  chunk,
}))
  .let('context', (os, { iff }) => contextAt(os, iff, IFFSLI.PROP))
  .let('item', (os, { chunk: { cn_Type, cn_ID, cn_Size } }) =>
    orNoMemory(newItem(os, [cn_Type, cn_ID, IFFLCI.PROP], StoredProperty.size + cn_Size)),
  )
  .onError((os, { item }) => freeSystem(os, item))
  .do((os, { iff, chunk, item }) => {
    const property = new StoredProperty(os.memory, LocalItemData(os, item));
    property.sp_Size = chunk.cn_Size;
    property.sp_Data = property.address + StoredProperty.size;
    return readRecords(os, iff, property.sp_Data, 1, property.sp_Size);
  })
  .do((os, { iff, item, context }) => StoreItemInContext(os, iff, item, context))
  .returns(() => 0);

/** Returns the collection that a context has of such chunks, which starts as that of the one outside. */
function collectionIn(
  os: Os,
  iff: IFFHandle,
  context: ContextNode,
  chunk: ContextNode,
): Collection {
  const key = [chunk.cn_Type, chunk.cn_ID, IFFLCI.COLLECTION] as const;
  const known = itemIn(context, key);
  const item = known ?? orNoMemory(newItem(os, key, Collection.size));
  const collection = new Collection(os.memory, LocalItemData(os, item));
  if (known) return collection;
  collection.first = collection.inherited = FindCollection(os, iff, chunk.cn_Type, chunk.cn_ID);
  item.isCollection = true;
  context.items.addHead(item);
  return collection;
}

const collect = procedure('IffCollects', (iff: IFFHandle, chunk: ContextNode) => ({ iff, chunk }))
  .let('context', (os, { iff }) => contextAt(os, iff, IFFSLI.PROP))
  .let('item', (os, { chunk }) => orNoMemory(newStruct(os, CollectionItem, chunk.cn_Size)))
  .onError((os, { item }) => freeSystem(os, item))
  .do((os, { iff, chunk, item }) => {
    item.ci_Size = chunk.cn_Size;
    item.ci_Data = item.address + CollectionItem.size;
    return readRecords(os, iff, item.ci_Data, 1, item.ci_Size);
  })
  .returns((os, { iff, chunk, context, item }) => {
    const collection = collectionIn(os, iff, context, chunk);
    item.ci_Next = collection.first;
    collection.first = item.address;
    return 0;
  });

/** Runs the handler of the current chunk, if it has one, and returns its answer. */
export function runHandler(os: Os, iff: IFFHandle, isEntry: boolean): Outcome<number> {
  const chunk = iff.top;
  const ident = isEntry ? IFFLCI.ENTRYHANDLER : IFFLCI.EXITHANDLER;
  const item = chunk && FindLocalItem(os, iff, chunk.cn_Type, chunk.cn_ID, ident);
  if (!item) return 0;
  const { action, hook, object } = new Handler(os.memory, LocalItemData(os, item));
  if (action === ACTION.STOP) return IFF_RETURN2CLIENT;
  if (action === ACTION.STOP_ON_EXIT) return IFFERR.EOC;
  if (action === ACTION.STORE) return store(os, iff, chunk);
  if (action === ACTION.COLLECT) return collect(os, iff, chunk);
  iff.handlerCommand = isEntry ? IFFCMD.ENTRY : IFFCMD.EXIT;
  return hook ? CallHookPkt(os, hook, object, iff.address + IFFHandle.offsets.handlerCommand) : 0;
}
