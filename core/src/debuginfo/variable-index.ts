/** Answers questions about an executable's variables and types, from all its readers. */
import { comparePositions, type SegmentOffset } from '../formats/executable';
import { partitionPoint } from '../formats/search';
import { sizeOf, type Type } from './types';
import type {
  Declarations,
  FoundEnumerator,
  FunctionScope,
  Namespace,
  Variable,
  VariableReader,
} from './variables';

const TAGGED = /^(struct|union|class|enum)\s+(.+)$/;

export interface PlaceInVariable {
  readonly variable: Variable;
  /** This counts bytes from the start of the variable. */
  readonly offset: number;
}

/** Wherever a query takes `near`, what that instruction's source file declares comes first. */
export class VariableIndex {
  private byPosition?: readonly { position: SegmentOffset; variable: Variable }[];

  constructor(private readonly readers: readonly VariableReader[]) {}

  /** This is false if no debug data could describe any. Asking decodes nothing. */
  get exist(): boolean {
    return this.readers.length > 0;
  }

  /**
   * Returns a scope for each of the frames that `framesAt` gives, in the same order. The list is
   * empty if the debug data does not describe the function.
   */
  scopesAt(position: SegmentOffset): FunctionScope[] {
    for (const reader of this.readers) {
      const scopes = reader.scopesAt(position);
      if (scopes.length > 0) return scopes;
    }
    return [];
  }

  /** Finds a variable outside any function, or a function. */
  findGlobal(name: string, near?: SegmentOffset): Variable | undefined {
    return this.find('variable', name, near);
  }

  /** Finds `struct Node`, `enum Colour` or `ULONG`. A tag may lack its keyword, as in C++. */
  findType(name: string, near?: SegmentOffset): Type | undefined {
    const [, keyword, tag] = TAGGED.exec(name) ?? [];
    if (tag === undefined) return this.find('type', name, near) ?? this.find('tag', name, near);
    const type = this.find('tag', tag, near);
    return type?.kind === keyword || (type?.kind === 'class' && keyword === 'struct')
      ? type
      : undefined;
  }

  findEnumerator(name: string, near?: SegmentOffset): FoundEnumerator | undefined {
    return this.find('enumerator', name, near);
  }

  /** Lists the variables that an instruction's source file defines outside functions, or else all. */
  globals(near?: SegmentOffset): Variable[] {
    return this.readers.flatMap((reader) => reader.globals(near));
  }

  /** Finds the global or static variable that holds a byte. The first call reads every unit. */
  variableAt(position: SegmentOffset): PlaceInVariable | undefined {
    this.byPosition ??= this.readers
      .flatMap((reader) => reader.fixedVariables())
      .flatMap((variable) => (variable.position ? { position: variable.position, variable } : []))
      .sort((a, b) => comparePositions(a.position, b.position));
    const after = partitionPoint(
      this.byPosition,
      (each) => comparePositions(each.position, position) <= 0,
    );
    const found = this.byPosition[after - 1];
    if (found?.position.segment !== position.segment) return undefined;
    const offset = position.offset - found.position.offset;
    const { variable } = found;
    return offset < (sizeOf(variable.type) ?? 0) ? { variable, offset } : undefined;
  }

  private find<N extends Namespace>(
    namespace: N,
    name: string,
    near?: SegmentOffset,
  ): Declarations[N] | undefined {
    let found: Declarations[N] | undefined;
    if (near) for (const reader of this.readers) found ??= reader.findNear(namespace, name, near);
    for (const reader of this.readers) found ??= reader.find(namespace, name);
    return found;
  }
}
