/** Finds the variables and types in stabs, and reads only the source files that a question needs. */
import { byOffset, type SegmentOffset } from '../../formats/executable';
import { partitionPoint } from '../../formats/search';
import type { Frame } from '../frame';
import { lazy, withLazy } from '../lazy';
import { readableName } from '../names';
import { inSegment, unknown } from '../storage';
import type { Type } from '../types';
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
import type { Hunks } from './hunks';
import { locateInFrame, scopeAt } from './scopes';
import { N, type StabTable } from './table';
import { type Declaration, type StabFunction, Unit } from './unit';

interface Outline {
  readonly units: readonly (() => Unit)[];
  /** The functions are in order of offset. */
  readonly functions: readonly { readonly offset: number; readonly unit: () => Unit }[];
}

const FIXED = ['G', 'S', 'V'];

export class StabsVariables implements VariableReader {
  private readonly outline = lazy(() => this.readOutline());

  constructor(
    private readonly table: StabTable,
    private readonly hunks: Hunks,
    private readonly symbols: Symbols,
  ) {}

  scopesAt(position: SegmentOffset): FunctionScope[] {
    const { unit, owner } = this.functionAt(position) ?? {};
    if (!unit || !owner) return [];
    const variableOf = (declaration: Declaration, kind: 'parameter' | 'local'): Variable => {
      if (FIXED.includes(declaration.code)) return this.fixed(unit, declaration);
      const place = { unit, owner, segment: position.segment };
      const locate = (frame: Frame): Storage => locateInFrame(frame, place, declaration);
      const { name, declaredAt, type } = declaration;
      return withLazy({ name, kind, declaredAt, locate }, 'type', () => unit.types.resolve(type));
    };
    const scope = scopeAt(unit, owner, position.offset);
    const parameters = scope.parameters.map((each) => variableOf(each, 'parameter'));
    const blocks = scope.blocks.map((block) => block.map((each) => variableOf(each, 'local')));
    return [{ parameters, blocks }];
  }

  findNear<N extends Namespace>(
    namespace: N,
    name: string,
    position: SegmentOffset,
  ): Declarations[N] | undefined {
    const unit = this.functionAt(position)?.unit;
    return unit && this.findIn(unit, namespace, name);
  }

  find<N extends Namespace>(namespace: N, name: string): Declarations[N] | undefined {
    let fallback: Declarations[N] | undefined;
    for (const unit of this.outline().units) {
      const found = this.findIn(unit(), namespace, name);
      if (found && 'locate' in found && found.kind === 'static') fallback ??= found;
      else if (found) return found;
    }
    return fallback;
  }

  globals(position?: SegmentOffset): Variable[] {
    const units = position
      ? [this.functionAt(position)?.unit ?? []].flat()
      : this.outline().units.map((unit) => unit());
    // A variable that several files define without a value is declared in each of them.
    const seen = new Set<string>();
    const isNew = ({ code, name }: Declaration): boolean =>
      code !== 'G' || seen.size < seen.add(name).size;
    return units.flatMap((unit) =>
      unit.variables.filter(isNew).map((each) => this.fixed(unit, each)),
    );
  }

  fixedVariables(): Variable[] {
    const inFunctions = (unit: Unit): Variable[] =>
      unit.functions
        .flatMap(({ variables, blocks }) =>
          [variables, ...blocks.map((block) => block.variables)].flat(),
        )
        .filter(({ code }) => FIXED.includes(code))
        .map((each) => this.fixed(unit, each));
    return [...this.globals(), ...this.outline().units.flatMap((unit) => inFunctions(unit()))];
  }

  /** Finds where each source file's stabs are, and which has which function, and decodes few strings. */
  private readOutline(): Outline {
    const starts: number[] = [];
    const functions: { offset: number; unit: () => Unit }[] = [];
    const units: (() => Unit)[] = [];
    const read = (number: number): Unit =>
      new Unit([...this.table.stabs(starts[number], starts[number + 1])], (name) =>
        this.find('tag', name),
      );
    let previous = 0;
    for (const { index, type, value, text } of this.table.stabs()) {
      // One N_SO names the folder and the next the file. An empty one ends the file.
      const startsUnit = type === N.SO && text() !== '';
      if (startsUnit && previous !== N.SO) {
        const number = starts.push(index) - 1;
        units.push(lazy(() => read(number)));
      }
      previous = type === N.SO && !startsUnit ? 0 : type;
      const unit = units.at(-1);
      if (type === N.FUN && unit && /:[Ff]/.test(text())) functions.push({ offset: value, unit });
    }
    return { units, functions: functions.sort(byOffset) };
  }

  private functionAt({
    segment,
    offset,
  }: SegmentOffset): { unit: Unit; owner: StabFunction } | undefined {
    if (segment !== this.hunks.code) return undefined;
    const { functions } = this.outline();
    const found = functions[partitionPoint(functions, (each) => each.offset <= offset) - 1];
    const unit = found?.unit();
    const owner = unit?.functions.find(
      ({ declaration }) => declaration.stab.value === found?.offset,
    );
    if (!found || !unit || !owner) return undefined;
    const isInside =
      owner.size === undefined
        ? this.symbols.functionAt(segment, offset)?.offset === found.offset
        : offset < found.offset + owner.size;
    return isInside ? { unit, owner } : undefined;
  }

  private findIn<N extends Namespace>(
    unit: Unit,
    namespace: N,
    name: string,
  ): Declarations[N] | undefined {
    const finders: { [Each in Namespace]: () => Declarations[Each] | undefined } = {
      variable: () => {
        const variable = unit.variables.find((each) => sourceName(each) === name);
        if (variable) return this.fixed(unit, variable);
        const owner = unit.functions.find(({ declaration }) => declaration.name === name);
        return owner && this.asVariable(unit, owner);
      },
      type: () => {
        const ref = unit.typeNames.get(name);
        return ref === undefined ? undefined : unit.types.resolve(ref);
      },
      tag: () => unit.types.tags.get(name),
      enumerator: () => unit.types.enums.map((each) => enumeratorIn(each, name)).find(Boolean),
    };
    return finders[namespace]();
  }

  private asVariable(unit: Unit, { declaration, parameters }: StabFunction): Variable {
    const { name, declaredAt, stab } = declaration;
    const position = { segment: this.hunks.code, offset: stab.value };
    const type: Type = {
      kind: 'function',
      result: unit.types.resolve(declaration.type),
      parameters: parameters.map((each) => unit.types.resolve(each.type)),
      isVariadic: false,
    };
    return {
      name,
      kind: 'function',
      type,
      declaredAt,
      position,
      locate: (frame) => inSegment(frame, position),
    };
  }

  private fixed(unit: Unit, declaration: Declaration): Variable {
    const position = lazy(() => this.positionOf(declaration));
    const locate = (frame: Frame): Storage => {
      const found = position();
      return found ? inSegment(frame, found) : unknown('the program does not say where it is');
    };
    const { code, declaredAt, type } = declaration;
    const fields = {
      name: sourceName(declaration),
      kind: code === 'G' ? 'global' : 'static',
      declaredAt,
      locate,
    } as const;
    return withLazy(withLazy(fields, 'position', position), 'type', () => unit.types.resolve(type));
  }

  /** The stab of a global variable has no address. That of a static one has an offset into a hunk. */
  private positionOf({
    name,
    code,
    stab: { type, value: offset },
  }: Declaration): SegmentOffset | undefined {
    if (code === 'G') return this.symbols.findSymbol(`_${name}`)[0];
    const { hunks } = this;
    const segment =
      type === N.FUN ? hunks.code : hunks.holderOf(type === N.LCSYM ? 'bss' : 'data', offset);
    return segment === undefined ? undefined : { segment, offset };
  }
}

/** In C++, the stab of a variable in a class or a namespace has its mangled name. */
function sourceName({ name }: Declaration): string {
  return name.startsWith('_Z') ? readableName(name).replace('(anonymous namespace)::', '') : name;
}
