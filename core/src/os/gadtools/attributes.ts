/** Reads the tags that GadTools' functions take. */
import { asWord } from '../intuition/numbers';
import type { Os } from '../kernel/os';
import { itemsByTag } from '../libraries/utility/tag-list';

/** A Map from tags to unsigned data will do. */
export interface Attributes {
  has(tag: number): boolean;
  get(tag: number): number | undefined;
}

/** The data of a tag is read only if it is asked for, since that of others may never have been set. */
export function attributesAt(os: Os, tagList: number): Attributes {
  const items = itemsByTag(os, tagList);
  return { has: (tag) => items.has(tag), get: (tag) => items.get(tag)?.ti_Data };
}

export function wordOf(tags: Attributes, tag: number, otherwise: number): number {
  const data = tags.get(tag);
  return data === undefined ? otherwise : asWord(data);
}

export function flagOf(tags: Attributes, tag: number, otherwise = false): boolean {
  const data = tags.get(tag);
  return data === undefined ? otherwise : data !== 0;
}
