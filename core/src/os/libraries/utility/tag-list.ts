/** Reads tag lists on behalf of every library that takes one. */
import { CycleGuard } from '../../../abi/guest-error';
import { TAG, TagItem } from '../../../abi/utility';
import type { Os } from '../../kernel/os';

/** Yields the items that carry data, in order. Throws a GuestError if the list is circular. */
export function* tagItems(os: Os, tagList: number): Generator<TagItem, void> {
  const guard = new CycleGuard('A tag list');
  for (let address = tagList; address !== 0; address >>>= 0) {
    guard.visit(address);
    const item = new TagItem(os.memory, address);
    const tag = item.ti_Tag;
    address += TagItem.size;
    if (tag === TAG.DONE) return;
    if (tag === TAG.MORE) address = item.ti_Data;
    else if (tag === TAG.SKIP) address += item.ti_Data * TagItem.size;
    else if (tag !== TAG.IGNORE) yield item;
  }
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
