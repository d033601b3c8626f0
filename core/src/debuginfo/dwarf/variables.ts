/** Finds the variables and types in DWARF 2 to 5, and reads only the units that a question needs. */
import type { SegmentOffset } from '../../formats/executable';
import { unlessDamaged } from '../../formats/format-error';
import type { Frame } from '../frame';
import { lazy, withLazy } from '../lazy';
import { DAMAGED, inSegment } from '../storage';
import { sizeOf, type Type } from '../types';
import {
  type Declarations,
  enumeratorIn,
  type FunctionScope,
  type Namespace,
  type Storage,
  type Symbols,
  type Variable,
  type VariableReader,
} from '../variables';
import { DW_AT, DW_TAG } from './constants';
import { type Entry, EntryTree, type Unit } from './entries';
import { FrameContext, type Program } from './locations';
import { isExternal, Positions } from './positions';
import { scopesWithin, variablesOf } from './scopes';
import type { DwarfSections } from './sections';
import { Unavailable } from './stack-values';
import { TypeReader } from './types';
import { NameTable, UnitIndex } from './unit-index';
import { isDeclaration, sourceNameOf } from './vbcc';

/** Of several entries with one name, that with the highest rank is meant. */
const RANK = { declared: 0, optimisedAway: 1, static: 2, defined: 3 } as const;

function rankOf(entry: Entry): number {
  if (isDeclaration(entry)) return RANK.declared;
  if (entry.tag !== DW_TAG.variable && entry.tag !== DW_TAG.subprogram) return RANK.defined;
  const places = [DW_AT.location, DW_AT.low_pc, DW_AT.ranges];
  if (!places.some((each) => entry.value(each)) && !entry.ownerOf(DW_AT.const_value))
    return RANK.optimisedAway;
  return isExternal(entry) ? RANK.defined : RANK.static;
}

/** Stops at the first entry that none can outrank, so that later units are not read. */
function best(entries: Iterable<Entry>): Entry | undefined {
  let [found, highest]: [Entry | undefined, number] = [undefined, -1];
  for (const entry of entries) {
    const rank = rankOf(entry);
    if (rank === RANK.defined) return entry;
    if (rank > highest) [found, highest] = [entry, rank];
  }
  return found;
}

/** With link-time optimisation, code is in one unit and its source file is described in another. */
function sourceUnitOf(entry: Entry): Unit {
  return entry.withOrigins().at(-1)?.unit ?? entry.unit;
}

export class DwarfVariables implements VariableReader, Program {
  private readonly indexes = lazy(() => {
    const { dwarf } = this;
    const units = dwarf.all('.debug_info').flatMap((each) => new EntryTree(dwarf, each).units);
    return new Map(units.map((unit) => [unit, new UnitIndex(unit)]));
  });
  readonly positions: Positions;
  private readonly types: TypeReader;
  private lastFunction?: { readonly position: SegmentOffset; readonly entry: Entry | undefined };

  constructor(
    private readonly dwarf: DwarfSections,
    symbols: Symbols,
    readonly layoutAt: Program['layoutAt'],
  ) {
    this.positions = new Positions(symbols, () =>
      [...this.indexes().values()].flatMap((index) => index.names().variables),
    );
    this.types = new TypeReader(dwarf, {
      fullName: (entry) => this.fullName(entry),
      definitionOf: (name) => {
        const entry = best(this.entriesNamed('tag', name));
        return entry && !isDeclaration(entry) ? entry : undefined;
      },
      valueIn: (frame, entry, attribute) =>
        dwarf.query(() => Number(new FrameContext(frame, this).attributeOf(entry, attribute).bits)),
    });
  }

  scopesAt(position: SegmentOffset): FunctionScope[] {
    const scopes: { parameters: Variable[]; blocks: Variable[][] }[] = [];
    const add = (scope: Entry): void => {
      const variables = variablesOf(scope).map((entry) => this.variableOf(entry, true));
      const parameters = variables.filter(({ kind }) => kind === 'parameter');
      if (scope.tag !== DW_TAG.lexical_block) scopes.unshift({ parameters, blocks: [] });
      const locals = variables.filter(({ kind }) => kind !== 'parameter');
      if (locals.length > 0) scopes[0]?.blocks.unshift(locals);
    };
    const read = (): FunctionScope[] => {
      this.chainAt(position).forEach(add);
      return scopes;
    };
    return this.dwarf.query(read) ?? [];
  }

  findNear<N extends Namespace>(
    namespace: N,
    name: string,
    position: SegmentOffset,
  ): Declarations[N] | undefined {
    return this.dwarf.query(() => {
      const chain = this.chainAt(position);
      const inside = chain.slice(Math.max(0, chain.findLastIndex(isInlinedCall)));
      const entry =
        (namespace === 'variable' ? undefined : this.findInBlocks(namespace, name, inside)) ??
        (inside[0] && this.findInFile(namespace, name, inside[0]));
      return entry && this.declarationOf(namespace, name, entry);
    });
  }

  find<N extends Namespace>(namespace: N, name: string): Declarations[N] | undefined {
    return this.dwarf.query(() => {
      const entry = best(this.entriesNamed(namespace, name));
      return entry && this.declarationOf(namespace, name, entry);
    });
  }

  globals(position?: SegmentOffset): Variable[] {
    const list = (): Variable[] => {
      const subprogram = position && this.functionAt(position);
      if (position && !subprogram) return [];
      const source = subprogram && sourceUnitOf(subprogram);
      const units =
        subprogram && source ? new Set([source, subprogram.unit]) : this.indexes().keys();
      const entries = [...units]
        .flatMap((unit) => this.indexOf(unit).names().variables)
        .filter((entry) => entry.name && rankOf(entry) > RANK.declared)
        .filter((entry) => !source || sourceUnitOf(entry) === source);
      // With link-time optimisation, a variable that has a place has a second entry for that.
      const originals = new Set(
        entries.map((each) => each.reference(DW_AT.abstract_origin)?.offset),
      );
      return entries
        .filter(({ offset }) => !originals.has(offset))
        .map((each) => this.variableOf(each));
    };
    return this.dwarf.query(list) ?? [];
  }

  fixedVariables(): Variable[] {
    const found: Variable[] = [];
    const addFrom = ({ root }: Unit): void => {
      for (const [entry] of root.descendants())
        if (
          entry.tag === DW_TAG.variable &&
          entry.value(DW_AT.location) &&
          this.positions.of(entry)
        )
          found.push(this.variableOf(entry));
    };
    this.dwarf.query(() => {
      for (const unit of this.indexes().keys()) unlessDamaged(() => addFrom(unit));
    });
    return found;
  }

  /** Each variable of a frame asks for its function, so the last answer is kept. */
  functionAt(position: SegmentOffset): Entry | undefined {
    const last = this.lastFunction;
    if (last?.position.segment === position.segment && last.position.offset === position.offset)
      return last.entry;
    let entry: Entry | undefined;
    for (const index of this.indexes().values()) entry ??= index.functionAt(position);
    this.lastFunction = { position, entry };
    return entry;
  }

  variableOf(entry: Entry, isInFunction = false): Variable {
    const position = this.positions.of(entry);
    const [file, line] = [DW_AT.decl_file, DW_AT.decl_line].map((each) => entry.ownerOf(each));
    const fields = {
      name: (isInFunction ? entry.name : this.fullName(entry)) ?? '?',
      kind: kindOf(entry, isInFunction && !position),
      position,
      // The compilers that know only DWARF 2 give one place for a whole scope, and never a list.
      isTracked: entry.unit.version > 2 || entry.value(DW_AT.location)?.kind !== 'block',
      locate: (frame: Frame): Storage =>
        position ? inSegment(frame, position) : this.locate(entry, frame),
    };
    const type =
      entry.tag === DW_TAG.subprogram ? () => this.types.typeAt(entry) : this.types.typeOf(entry);
    return withLazy(withLazy(fields, 'type', type), 'declaredAt', () =>
      this.dwarf.query(() =>
        file?.unit.sourceLine(file.number(DW_AT.decl_file), line?.number(DW_AT.decl_line)),
      ),
    );
  }

  private locate(entry: Entry, frame: Frame): Storage {
    const storage = this.dwarf.query(() => {
      try {
        return new FrameContext(frame, this).storageOf(entry);
      } catch (error) {
        if (error instanceof Unavailable) return error.storage;
        throw error;
      }
    });
    return storage ?? DAMAGED;
  }

  private chainAt(position: SegmentOffset): Entry[] {
    const subprogram = this.functionAt(position);
    return subprogram ? scopesWithin(subprogram, position) : [];
  }

  private findInBlocks(namespace: Namespace, name: string, blocks: Entry[]): Entry | undefined {
    const scopes = blocks.flatMap((block) => block.reference(DW_AT.abstract_origin) ?? block);
    return scopes
      .flatMap((scope) => new NameTable(scope, false).find(namespace, name))
      .findLast((entry) => rankOf(entry) === RANK.defined);
  }

  /** In C++, a name is first looked for in the class and the namespaces around the function. */
  private findInFile(namespace: Namespace, name: string, subprogram: Entry): Entry | undefined {
    const source = sourceUnitOf(subprogram);
    const units = [...new Set([source, subprogram.unit])];
    const around = this.prefixOf(subprogram).split('::');
    for (let depth = around.length - 1; depth >= 0; depth--) {
      const fullName = [...around.slice(0, depth), name].join('::');
      const entries = units.flatMap((unit) => this.indexOf(unit).names().find(namespace, fullName));
      const entry = best(entries.filter((each) => sourceUnitOf(each) === source));
      if (!entry) continue;
      const rank = rankOf(entry);
      if (rank >= RANK.static || (rank === RANK.optimisedAway && units.length === 1)) return entry;
      // A declaration and a symbol say all there is, unless the type is incomplete as in `int a[]`.
      const declared = namespace === 'variable' ? this.variableOf(entry) : undefined;
      if (declared?.position && sizeOf(declared.type) !== undefined) return entry;
      return best(this.entriesNamed(namespace, fullName));
    }
    return undefined;
  }

  private *entriesNamed(namespace: Namespace, name: string): Generator<Entry> {
    for (const index of this.indexes().values()) yield* index.names().find(namespace, name);
  }

  private declarationOf<N extends Namespace>(
    namespace: N,
    name: string,
    entry: Entry,
  ): Declarations[N] | undefined {
    const type = (): Type => this.types.typeAt(entry);
    const readers: { [Each in Namespace]: () => Declarations[Each] | undefined } = {
      variable: () => {
        const variable = this.variableOf(entry);
        return variable.position || rankOf(entry) > RANK.declared ? variable : undefined;
      },
      type,
      tag: type,
      enumerator: () => enumeratorIn(type(), name.split('::').at(-1)),
    };
    return readers[namespace]();
  }

  private fullName(entry: Entry): string | undefined {
    const name = sourceNameOf(entry);
    return name === undefined ? undefined : this.prefixOf(entry) + name;
  }

  private prefixOf(entry: Entry): string {
    const origin = entry.withOrigins().at(-1) ?? entry;
    const index = this.indexOf(origin.unit);
    return index.isCplusplus ? index.names().prefixOf(origin) : '';
  }

  private indexOf(unit: Unit): UnitIndex {
    return this.indexes().get(unit) ?? new UnitIndex(unit);
  }
}

function isInlinedCall({ tag }: Entry): boolean {
  return tag === DW_TAG.inlined_subroutine;
}

function kindOf(entry: Entry, isAutomatic: boolean): Variable['kind'] {
  if (entry.tag === DW_TAG.subprogram) return 'function';
  if (entry.tag === DW_TAG.formal_parameter) return 'parameter';
  if (isAutomatic) return 'local';
  return isExternal(entry) ? 'global' : 'static';
}
