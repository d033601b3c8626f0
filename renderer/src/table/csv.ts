import Papa from 'papaparse';

/** What a spreadsheet would take for a formula, even after blanks. */
const FORMULA = /^\s*[=+\-@\t\r]/;

export type Cells = readonly (string | number)[];

/** Numbers stay numbers, and a guest's `=name` stays text. */
export function toCsv(rows: readonly Cells[], delimiter: ',' | '\t'): string {
  return Papa.unparse(
    rows.map((row) => [...row]),
    { delimiter, escapeFormulae: FORMULA },
  );
}
