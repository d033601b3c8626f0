/** Variables and where their values are, whatever the format of the debug data. */
import type { SegmentOffset } from '../formats/executable';
import type { Frame } from './frame';
import type { FunctionEntry, SourceLine } from './model';
import { type EnumType, MAX_TYPE_DEPTH, type Type } from './types';

/** Wherever there are `bytes`, they are the value as it would lie in memory. */
export type Storage =
  | {
      readonly kind: 'memory';
      readonly address: number;
      /** The variable lives in this register, which an inner call has saved at the address. */
      readonly savedRegister?: number;
    }
  /** The value is in one of the task's registers now. In D0 to A7 it takes the low bytes. */
  | { readonly kind: 'register'; readonly register: number; readonly bytes: Uint8Array }
  /** The value is stored nowhere, but the debug data gives it or says how to compute it. */
  | { readonly kind: 'constant'; readonly bytes: Uint8Array }
  /** The pieces follow each other from the value's first byte. None has pieces of its own. */
  | { readonly kind: 'pieces'; readonly pieces: readonly Piece[] }
  /** The pointer has no value, but would point `offset` bytes into a variable of the same frame. */
  | { readonly kind: 'implicit-pointer'; readonly target: Variable; readonly offset: number }
  | { readonly kind: 'optimised-away' }
  /** The reason is a phrase such as "D2 is not known in this frame". */
  | { readonly kind: 'unknown'; readonly reason: string };

export interface Piece {
  readonly size: number;
  readonly storage: Storage;
}

export const OPTIMISED_AWAY: Storage = { kind: 'optimised-away' };

export interface Variable {
  readonly name: string;
  /** A static variable belongs to a file or to a function. A function's storage is its code. */
  readonly kind: 'parameter' | 'local' | 'static' | 'global' | 'function';
  readonly type: Type;
  readonly declaredAt?: SourceLine;
  /** Only what has a fixed place in its module has this. */
  readonly position?: SegmentOffset;
  /** The debug data says for each instruction whether a register still holds this. Stabs do not. */
  readonly isTracked?: boolean;
  /** Readers implement this, and never throw. Others call `resolveVariable`. */
  locate(frame: Frame): Storage;
}

/** What one function can see of its own at some instruction. The function may have been inlined. */
export interface FunctionScope {
  readonly parameters: readonly Variable[];
  /** The locals of each enclosing block, innermost first. A name hides those of later blocks. */
  readonly blocks: readonly (readonly Variable[])[];
}

export interface FoundEnumerator {
  readonly type: EnumType;
  readonly value: bigint;
}

export function enumeratorIn(type: Type, name: string | undefined): FoundEnumerator | undefined {
  if (type.kind !== 'enum') return undefined;
  const found = type.enumerators.find((each) => each.name === name);
  return found && { type, value: found.value };
}

/** What a reader may ask of the symbols and functions of its file. */
export interface Symbols {
  /** The name may lack the prefix that C compilers add. */
  findSymbol(name: string): readonly SegmentOffset[];
  functionAt(segment: number, offset: number): FunctionEntry | undefined;
}

/** A name in C is a tag, a typedef or base type, an enumerator, or else a variable or function. */
export interface Declarations {
  readonly variable: Variable;
  readonly type: Type;
  readonly tag: Type;
  readonly enumerator: FoundEnumerator;
}

export type Namespace = keyof Declarations;

/** Decodes the variables and types in debug data of one format, as late and as little as it can. */
export interface VariableReader {
  /** Returns a scope for each frame of the instruction, innermost first, or none if it has no data. */
  scopesAt(position: SegmentOffset): FunctionScope[];
  /** Looks a name up in the source file of an instruction. Local variables are left to `scopesAt`. */
  findNear<N extends Namespace>(
    namespace: N,
    name: string,
    position: SegmentOffset,
  ): Declarations[N] | undefined;
  /** Looks a name up in every source file. A global variable wins over a static one. */
  find<N extends Namespace>(namespace: N, name: string): Declarations[N] | undefined;
  /** Lists the variables outside functions: those of an instruction's source file, or else all. */
  globals(position?: SegmentOffset): Variable[];
  /** Lists every variable that has a `position`, including the static ones inside functions. */
  fixedVariables(): Variable[];
}

export interface ResolvedVariable {
  /** Variable-length arrays have the counts that they have in the frame. */
  readonly type: Type;
  readonly storage: Storage;
}

/** For a global, the frame needs no position and no registers. */
export function resolveVariable(variable: Variable, frame: Frame): ResolvedVariable {
  return { type: withCounts(variable.type, frame, 0), storage: variable.locate(frame) };
}

/** Returns the very same type unless it is derived from a variable-length array. */
function withCounts(type: Type, frame: Frame, depth: number): Type {
  if (depth >= MAX_TYPE_DEPTH) return type;
  if (type.kind === 'array') {
    const element = withCounts(type.element, frame, depth + 1);
    if (element === type.element && !type.countIn) return type;
    return { kind: 'array', element, count: type.countIn ? type.countIn(frame) : type.count };
  }
  if (type.kind !== 'pointer' && type.kind !== 'typedef' && type.kind !== 'qualified') return type;
  const target = withCounts(type.target, frame, depth + 1);
  return target === type.target ? type : { ...type, target };
}
