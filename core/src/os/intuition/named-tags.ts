/** Reads the tags of screens and windows into plain records, which a waiting call can keep. */
import type { Names } from '../../abi/types';
import { Os } from '../kernel/os';
import { tagItems } from '../libraries/utility/tag-list';

export type NamedTags<N extends Names> = { readonly [Name in keyof N]?: number };

/** Of two items with one tag, the later counts. Tags that are not in `names` are not looked at. */
export function namedTags<N extends Names>(os: Os, names: N, tagList: number): NamedTags<N> {
  const nameOf = new Map(Object.entries(names).map(([name, tag]) => [tag, name]));
  const tags: Record<string, number> = {};
  for (const item of tagItems(os, tagList)) {
    const name = nameOf.get(item.ti_Tag);
    if (name) tags[name] = item.ti_Data;
  }
  return tags;
}

/** Sets or clears the bit of each boolean tag that is present. */
export function withFlagTags<Name extends string>(
  flags: number,
  tags: Partial<Record<NoInfer<Name>, number>>,
  bits: Readonly<Record<Name, number>>,
): number {
  let result = flags;
  for (const name of Object.keys(bits) as Name[]) {
    if (tags[name] !== undefined) result = tags[name] ? result | bits[name] : result & ~bits[name];
  }
  return result >>> 0;
}
