import { DCIT, DL } from '../../abi/debug';
import { NP, SYS } from '../../abi/dos/tags';
import { GuestError } from '../../abi/guest-error';
import { collectWalk } from '../../abi/list-walks';
import { hex } from '../../abi/memory';
import { TAG, TagItem } from '../../abi/utility';
import type { PagedMemory } from '../../machine/paged-memory';
import { type MonitorCommand, tabulate } from './command';
import { addressIn } from './parse';

const MAX_ITEMS = 500;
const TAG_NAMES = new Map<number, string>(
  Object.entries({ TAG, NP, SYS, DL, DCIT }).flatMap(([prefix, tags]) =>
    Object.entries(tags).map(
      ([name, tag]: [string, number]) => [tag, `${prefix}_${name}`] as const,
    ),
  ),
);

/** Yields each item. Unlike NextTagItem, it includes the control tags such as TAG_MORE. */
function* everyItem(memory: PagedMemory, start: number): Generator<TagItem> {
  const seen = new Set<number>();
  for (let address = start; address !== 0; address >>>= 0) {
    if (seen.has(address)) throw new GuestError('The tag list is circular');
    if (seen.size === MAX_ITEMS) throw new GuestError('The tag list is implausibly long');
    if (!memory.regionAt(memory.physical(address)))
      throw new GuestError(`There is no memory at ${hex(address)}`);
    seen.add(address);
    const item = new TagItem(memory, address);
    yield item;
    const { ti_Tag, ti_Data } = item;
    if (ti_Tag === TAG.DONE) return;
    if (ti_Tag === TAG.MORE) address = ti_Data;
    else address += TagItem.size * (ti_Tag === TAG.SKIP ? ti_Data + 1 : 1);
  }
}

export const printtaglist: MonitorCommand = {
  name: 'printtaglist',
  parameter: { kind: 'address' },
  summary: 'The TagItems at an address, through TAG_MORE and TAG_SKIP',
  run: ({ system }, [word = '']) => {
    const start = addressIn(system, word);
    const dataOf = (item: TagItem): number | null =>
      item.ti_Tag === TAG.DONE ? null : item.ti_Data;
    return tabulate(
      collectWalk(() => everyItem(system.os.memory.raw, start)),
      {
        Address: ({ address }) => hex(address),
        Tag: ({ ti_Tag }) => hex(ti_Tag),
        Name: ({ ti_Tag }) => TAG_NAMES.get(ti_Tag) ?? '',
        Data: (item) => (dataOf(item) === null ? '' : hex(item.ti_Data)),
        Decimal: (item) => (dataOf(item) === null ? '' : item.ti_Data | 0),
      },
    );
  },
};
