/** utility.library's functions that search, filter, map and clone tag lists. */
import { ULONG } from '../../../abi/types';
import { MAP, TAG, TAGFILTER, TagItem } from '../../../abi/utility';
import { free } from '../../exec/memory/heap';
import type { Os } from '../../kernel/os';
import { allocateForCaller } from '../caller-memory';
import { itemsByTag, readTags, tagItems } from './tag-list';

export function FindTagItem(os: Os, tag: number, tagList: number): TagItem | null {
  for (const item of tagItems(os, tagList)) if (item.ti_Tag === tag) return item;
  return null;
}

export function GetTagData(os: Os, tag: number, defaultValue: number, tagList: number): number {
  return FindTagItem(os, tag, tagList)?.ti_Data ?? defaultValue;
}

/** `cursor` is the address of a pointer into the list. The pointer is advanced past the item. */
export function NextTagItem(os: Os, cursor: number): TagItem | null {
  const [item = null] = tagItems(os, os.memory.read32(cursor));
  os.memory.write32(cursor, item ? item.address + TagItem.size : 0);
  return item;
}

export function PackBoolTags(os: Os, initial: number, tagList: number, boolMap: number): number {
  const masks = readTags(os, boolMap);
  let flags = initial;
  for (const item of tagItems(os, tagList)) {
    const mask = masks.get(item.ti_Tag) ?? 0;
    flags = item.ti_Data ? flags | mask : flags & ~mask;
  }
  return flags;
}

/** Turns each change that equals the original value into TAG_IGNORE. */
export function FilterTagChanges(os: Os, changes: number, original: number, apply: boolean): void {
  const originals = itemsByTag(os, original);
  for (const change of tagItems(os, changes)) {
    const item = originals.get(change.ti_Tag);
    if (item?.ti_Data === change.ti_Data) change.ti_Tag = TAG.IGNORE;
    else if (item && apply) item.ti_Data = change.ti_Data;
  }
}

export function ApplyTagChanges(os: Os, tagList: number, changeList: number): void {
  const changes = readTags(os, changeList);
  for (const item of tagItems(os, tagList)) {
    const data = changes.get(item.ti_Tag);
    if (data !== undefined) item.ti_Data = data;
  }
}

export function MapTags(os: Os, tagList: number, mapList: number, mapType: number): void {
  const mapping = readTags(os, mapList);
  for (const item of tagItems(os, tagList)) {
    const mapped = mapping.get(item.ti_Tag);
    if (mapped !== undefined) item.ti_Tag = mapped === TAG.DONE ? TAG.IGNORE : mapped;
    else if (mapType === MAP.REMOVE_NOT_FOUND) item.ti_Tag = TAG.IGNORE;
  }
}

function* tagsIn(os: Os, tagArray: number): Generator<number> {
  for (let address = tagArray; ; address += ULONG.size) {
    const tag = os.memory.read32(address);
    if (tag === TAG.DONE) return;
    yield tag;
  }
}

export function TagInArray(os: Os, tag: number, tagArray: number): boolean {
  for (const each of tagsIn(os, tagArray)) if (each === tag) return true;
  return false;
}

/** Returns how many items are left. */
export function FilterTagItems(os: Os, tagList: number, tagArray: number, logic: number): number {
  const listed = new Set(tagsIn(os, tagArray));
  let kept = 0;
  for (const item of tagItems(os, tagList)) {
    if (listed.has(item.ti_Tag) === (logic === TAGFILTER.AND)) kept++;
    else item.ti_Tag = TAG.IGNORE;
  }
  return kept;
}

export function AllocateTagItems(os: Os, count: number): number {
  return allocateForCaller(os, count * TagItem.size);
}

export function FreeTagItems(os: Os, tagList: number): void {
  free(os, tagList, null, 'FreeTagItems');
}

/** The clone is one array, without the control tags. */
export function CloneTagItems(os: Os, original: number): number {
  const clone = AllocateTagItems(os, [...tagItems(os, original)].length + 1);
  RefreshTagItemClones(os, clone, original);
  return clone;
}

export function RefreshTagItemClones(os: Os, clone: number, original: number): void {
  if (!clone) return;
  const items = [...tagItems(os, original)];
  const slot = (index: number): TagItem => new TagItem(os.memory, clone + index * TagItem.size);
  items.forEach(({ ti_Tag, ti_Data }, index) => Object.assign(slot(index), { ti_Tag, ti_Data }));
  slot(items.length).ti_Tag = TAG.DONE;
}
