/** The first row is the heading. */
export type Table = readonly (readonly string[])[];

/** Formats a table as Markdown, with the columns lined up. */
export function formatTable([heading = [], ...rows]: Table): string {
  const widths = heading.map((_, column) =>
    Math.max(...[heading, ...rows].map((row) => row[column]?.length ?? 0)),
  );
  const line = (cells: readonly string[]): string =>
    `| ${widths.map((width, column) => (cells[column] ?? '').padEnd(width)).join(' | ')} |`;
  return [heading, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('\n');
}

export function seconds(value: number): string {
  return `${value.toPrecision(3)} s`;
}
