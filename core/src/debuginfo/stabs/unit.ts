/** Reads what the stabs of one source file declare. */
import { unlessDamaged } from '../../formats/format-error';
import type { SourceLine } from '../model';
import type { Type } from '../types';
import { Scanner } from './scanner';
import { N, type Stab } from './table';
import { type TypeRef, TypeTable } from './types';

const WITH_NAMES: readonly number[] = [N.GSYM, N.FUN, N.STSYM, N.LCSYM, N.RSYM, N.LSYM, N.PSYM];
const CONTINUED = '\\';
const MAX_NESTING = 256;
/** These are the letters after a name. A variable on the stack has none. */
const FUNCTIONS = ['F', 'f'];
const FILE_VARIABLES = ['G', 'S'];
const PARAMETERS = ['p', 'P', 'R', 'v', 'a'];
const LOCALS = ['', 'r', 'V'];

export interface Declaration {
  readonly name: string;
  /** This letter says what is declared, and what the stab's value means. */
  readonly code: string;
  readonly stab: Stab;
  readonly type: TypeRef;
  readonly declaredAt?: SourceLine;
}

/** The offsets of a block are as the stabs have them. `Unit.blockBase` must be added. */
export interface Block {
  readonly start: number;
  end: number;
  readonly variables: readonly Declaration[];
}

export interface StabFunction {
  readonly declaration: Declaration;
  /** gcc 2.95 does not give this. */
  size?: number;
  readonly parameters: Declaration[];
  /** These variables lie in no block. Among them are the places that parameters are moved to. */
  readonly variables: Declaration[];
  /** A block comes before those inside it. */
  readonly blocks: Block[];
}

export class Unit {
  readonly types: TypeTable;
  readonly functions: StabFunction[] = [];
  readonly variables: Declaration[] = [];
  readonly typeNames = new Map<string, TypeRef>();
  /** These are the offsets at which lines start, in ascending order. */
  readonly lineStarts: number[] = [];
  readonly blockBase: number;
  /** gcc 2.95 and 3 leave two numbers out between A7 and FP0. Later ones state the language. */
  readonly skipsRegisters: boolean;
  private file = '';
  private open: Block[] = [];

  /** The first stab is an N_SO. A malformed one is skipped. */
  constructor(stabs: readonly Stab[], findTag: (name: string) => Type | undefined) {
    this.types = new TypeTable(findTag);
    this.skipsRegisters = stabs[0]?.description === 0;
    let text = '';
    for (const stab of stabs) {
      if (!WITH_NAMES.includes(stab.type)) this.mark(stab);
      else if (stab.text().endsWith(CONTINUED)) text += stab.text().slice(0, -1);
      else {
        const whole = text + stab.text();
        unlessDamaged(() => this.declare(stab, whole));
        text = '';
      }
    }
    this.lineStarts.sort((a, b) => a - b);
    this.blockBase = this.likeliestBase(stabs[0]?.value ?? 0);
  }

  /** The variables of a block come just before its start. */
  private mark({ type, value, text }: Stab): void {
    const current = this.functions.at(-1);
    if (type === N.SO || type === N.SOL) this.file = text();
    else if (type === N.SLINE) this.lineStarts.push(value);
    else if (type === N.LBRAC && current && this.open.length < MAX_NESTING) {
      const block = { start: value, end: value, variables: current.variables.splice(0) };
      current.blocks.push(block);
      this.open.push(block);
    } else if (type === N.RBRAC) {
      const block = this.open.pop();
      if (block) block.end = value;
    }
  }

  private declare(stab: Stab, text: string): void {
    const current = this.functions.at(-1);
    if (text === '') {
      if (current && stab.type === N.FUN) current.size ??= stab.value;
      return;
    }
    const scanner = new Scanner(text);
    const [name, code] = [scanner.name().trim(), scanner.match(/Tt|[a-zA-Z]/y) ?? ''];
    const type = this.types.read(scanner, code.startsWith('T') && name ? name : undefined);
    const line = stab.description;
    const declaration = {
      name,
      code,
      stab,
      type,
      ...(line > 0 && { declaredAt: { file: this.file, line } }),
    };
    if (code === 't') this.typeNames.set(name, this.types.giveName(type, name));
    else if (FILE_VARIABLES.includes(code)) this.variables.push(declaration);
    else if (PARAMETERS.includes(code)) current?.parameters.push(declaration);
    else if (LOCALS.includes(code)) current?.variables.push(declaration);
    else if (FUNCTIONS.includes(code)) {
      this.functions.push({ declaration, parameters: [], variables: [], blocks: [] });
      this.open = [];
    }
  }

  /**
   * The linker of gcc 2.95 does not relocate the bounds of blocks, so they count from the start of
   * the file's code. Later ones do. The right base puts blocks at the starts of lines.
   */
  private likeliestBase(fileStart: number): number {
    const lineStarts = new Set(this.lineStarts);
    const score = (base: number): number =>
      this.functions
        .flatMap(({ declaration, blocks }) =>
          blocks.map(({ start }) => [declaration.stab.value, base + start] as const),
        )
        .reduce(
          (sum, [entry, start]) => sum + (start < entry ? -2 : Number(lineStarts.has(start))),
          0,
        );
    const [relocated, unrelocated] = [score(0), score(fileStart)];
    if (relocated === unrelocated) return this.skipsRegisters ? fileStart : 0;
    return relocated > unrelocated ? 0 : fileStart;
  }
}
