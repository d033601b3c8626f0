/** Reads tag lists on behalf of every library that takes one. */
import { tagItemsAt } from '../../../abi/tag-lists';
import type { TagItem } from '../../../abi/utility';
import type { Os } from '../../kernel/os';

export function tagItems(os: Os, tagList: number): Generator<TagItem, void> {
  return tagItemsAt(os.memory, tagList);
}

/** Maps each tag to the first item that has it. */
export function itemsByTag(os: Os, tagList: number): Map<number, TagItem> {
  const items = new Map<number, TagItem>();
  for (const item of tagItems(os, tagList)) {
    if (!items.has(item.ti_Tag)) items.set(item.ti_Tag, item);
  }
  return items;
}

/** Maps each tag to the data of its first item. Tags and data are unsigned. */
export function readTags(os: Os, tagList: number): Map<number, number> {
  return new Map([...itemsByTag(os, tagList)].map(([tag, item]) => [tag, item.ti_Data]));
}
