/** Filters and sorts rows, in the same way for every table. */
import { hex } from '../abi/memory';
import type { Listing, Row, RowQuery, Rows } from './views';

const collator = new Intl.Collator('en', { numeric: true });

function cell(row: Row, column: string): unknown {
  return (row as unknown as Record<string, unknown>)[column];
}

/** A number also matches by its hexadecimal form, since a column may show it that way. */
export function numberMatcher(text: string): (value: number) => boolean {
  const isDecimal = /^[\d.-]+$/.test(text);
  const isHex = /^(\$|[\da-f]{4})[\da-f]*$/.test(text);
  const upperCase = text.toUpperCase();
  return (value) =>
    (isDecimal && String(value).includes(text)) || (isHex && hex(value).includes(upperCase));
}

function matcher(text: string): (row: Row) => boolean {
  const inNumber = numberMatcher(text);
  return (row) =>
    Object.values(row).some((value: unknown) => {
      if (typeof value === 'string') return value.toLowerCase().includes(text);
      return typeof value === 'number' && inNumber(value);
    });
}

/** Ranks each distinct text once, because collating is slow and a long column has few of them. */
export function sortKeys(values: readonly unknown[]): number[] {
  const texts = [...new Set(values.filter((value) => typeof value === 'string'))];
  const ranks = new Map<unknown, number>(
    texts.sort(collator.compare).map((each, rank) => [each, rank]),
  );
  return values.map((value) =>
    typeof value === 'string' ? (ranks.get(value) ?? 0) : Number(value) || 0,
  );
}

export function arrange<T extends Row>(
  listing: Listing<T, Rows<T>>,
  { filter, sort }: RowQuery,
): Listing<T, Rows<T>> {
  const text = filter.trim().toLowerCase();
  if (listing.isArranged || (!text && !sort)) return listing;
  const { rows: source, problem } = listing;
  const all = Array.from({ length: source.length }, (_, index) => source.at(index) as T);
  const rows = text ? all.filter(matcher(text)) : all;
  if (!sort) return { rows, problem };
  const keys = sortKeys(rows.map((row) => cell(row, sort.column)));
  const direction = sort.descending ? -1 : 1;
  const order = [...rows.keys()].sort((a, b) => direction * ((keys[a] ?? 0) - (keys[b] ?? 0)));
  return { rows: order.map((index) => rows[index] as T), problem };
}
