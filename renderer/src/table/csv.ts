import Papa from 'papaparse';

/** A spreadsheet would take a cell that starts like this for a formula, even after blanks. */
const FORMULA = /^\s*[=+\-@\t\r]/;

export type Cells = readonly (string | number)[];

/** Numbers stay numbers, and a guest's `=name` stays text. */
export function toCsv(rows: readonly Cells[], delimiter: ',' | '\t'): string {
  return Papa.unparse(
    rows.map((row) => [...row]),
    { delimiter, escapeFormulae: FORMULA },
  );
}
