/** Most attributes are simply a field of a struct, or a bit in one. Tables say which. */
import type { Struct } from '../../../abi/struct';
import type { Os } from '../../kernel/os';
import { tagItems } from '../../libraries/utility/tag-list';

type NumberField<T> = { [Name in keyof T]: T[Name] extends number ? Name : never }[keyof T];

export type FieldTags<T> = Readonly<Partial<Record<number, NumberField<T>>>>;

/** Says whether any of the tags was in the list. */
export function setFields<T extends Struct>(
  os: Os,
  target: T,
  fields: FieldTags<T>,
  tags: number,
): boolean {
  let isSet = false;
  for (const item of tagItems(os, tags)) {
    const field = fields[item.ti_Tag];
    if (field === undefined) continue;
    (target[field] as number) = item.ti_Data;
    isSet = true;
  }
  return isSet;
}

export function getField<T>(source: T, fields: FieldTags<T>, tag: number): number | undefined {
  const field = fields[tag];
  return field === undefined ? undefined : (source[field] as number);
}
