/** Walks tag lists, for the OS and for the rules that judge its calls. */
import { CycleGuard } from './guest-error';
import type { Memory } from './memory';
import { TAG, TagItem } from './utility';

/** Yields the items that carry data, in order. Throws a GuestError if the list is circular. */
export function* tagItemsAt(memory: Memory, tagList: number): Generator<TagItem, void> {
  const guard = new CycleGuard('A tag list');
  for (let address = tagList; address !== 0; address >>>= 0) {
    guard.visit(address);
    const item = new TagItem(memory, address);
    const tag = item.ti_Tag;
    address += TagItem.size;
    if (tag === TAG.DONE) return;
    if (tag === TAG.MORE) address = item.ti_Data;
    else if (tag === TAG.SKIP) address += item.ti_Data * TagItem.size;
    else if (tag !== TAG.IGNORE) yield item;
  }
}
