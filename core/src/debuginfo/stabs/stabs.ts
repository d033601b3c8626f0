/** Reads stabs: the a.out symbol table that amiga-gcc's linker puts in a HUNK_DEBUG block. */
import { byOffset } from '../../formats/executable';
import { partitionPoint } from '../../formats/search';
import type { DebugReader, FunctionEntry, LineEntry } from '../model';
import type { Hunks } from './hunks';
import { N, StabTable } from './table';
import { StabsVariables } from './variables';

/** After a name and a colon, F marks a global function and f a static one. */
const FUNCTION = /^([^:]+):[Ff]/;
/** gcc's labels, such as `___gnu_compiled_c`, and its static constants, such as `_table.2`. */
const NOT_A_FUNCTION = /^___gnu_compiled|\.\d+$/;

/** The offsets of code count from the start of the first code hunk. */
export function stabsReader(block: Uint8Array, hunks: Hunks): DebugReader {
  return {
    readLineTable(add) {
      for (const line of linesIn(new StabTable(block))) add(hunks.code, line);
    },
    readFunctions(add) {
      for (const entry of functionsIn(new StabTable(block))) add(hunks.code, entry);
    },
    openVariables: (symbols) => new StabsVariables(new StabTable(block), hunks, symbols),
  };
}

function linesIn(table: StabTable): LineEntry[] {
  const lines: LineEntry[] = [];
  /** These are the offsets at which a function or a source file ends. */
  const ends: number[] = [];
  let file = '';
  let functionStart = 0;
  for (const { type, description: line, value, text } of table.stabs()) {
    if (type === N.SLINE && file !== '' && line > 0) lines.push({ file, line, offset: value });
    // One N_SO names a compilation unit's folder and the next its file. An empty one ends the unit.
    if (type === N.SO || type === N.SOL) file = text();
    if (type === N.SO) ends.push(value);
    // A nameless N_FUN holds the size of the function before it.
    if (type === N.FUN && text() === '') ends.push(functionStart + value);
    else if (type === N.FUN) functionStart = value;
  }
  ends.sort((a, b) => a - b);
  return lines.sort(byOffset).map((entry) => {
    const end = ends[partitionPoint(ends, (each) => each <= entry.offset)];
    return end === undefined ? entry : { ...entry, end };
  });
}

/** gcc 2.95 gives no sizes, but its local symbols name the static functions of libraries too. */
function functionsIn(table: StabTable): FunctionEntry[] {
  const byStart = new Map<number, FunctionEntry>();
  let latest: FunctionEntry | undefined;
  for (const { type, value, text } of table.stabs()) {
    if (type !== N.TEXT && type !== N.FUN) continue;
    const name = text();
    if (type === N.TEXT) {
      const isFunction = name.startsWith('_') && !NOT_A_FUNCTION.test(name);
      if (isFunction && !byStart.has(value)) byStart.set(value, { name, offset: value });
    } else if (name === '') {
      if (latest) byStart.set(latest.offset, { ...latest, end: latest.offset + value });
      latest = undefined;
    } else {
      const [, inSource] = FUNCTION.exec(name) ?? [];
      latest = inSource === undefined ? undefined : { name: `_${inSource}`, offset: value };
      if (latest) byStart.set(value, latest);
    }
  }
  return [...byStart.values()];
}
