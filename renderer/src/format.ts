const grouped = new Intl.NumberFormat('en');
const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });

export function formatNumber(value: number): string {
  return grouped.format(value);
}

export function formatCompact(value: number): string {
  return compact.format(value);
}

/** Rounds a size, for where space matters more than the last byte. */
export function formatBytes(bytes: number): string {
  if (bytes < 1024) return `${bytes} B`;
  const [value, unit] = bytes < 1024 ** 2 ? [bytes / 1024, 'KB'] : [bytes / 1024 ** 2, 'MB'];
  return `${Number(value.toPrecision(value < 1000 ? 3 : 4))} ${unit}`;
}
