/** The vocabulary of the vector tables, which give each function's offset, registers and types. */
import { APTR, MASK, type Names, type ValueType, valueType } from '../types';
import type { Facts } from './facts';

/**
 * A function leaves these values in the registers. Without `ccr`, the condition codes are those of
 * D0.
 */
export interface Returned {
  readonly d0: number;
  readonly d1?: number;
  readonly ccr?: number;
}

/** This is the type of an argument or result that may need more than one register's integer. */
export interface RegisterType<T> extends ValueType<T> {
  /** An argument of this type also takes the register after its own. */
  decodePair?(first: number, second: number): T;
  returned?(value: T): Returned;
  /** The argument points to a tag list, whose tags may have these names. */
  readonly tags?: readonly Names[];
  /**
   * The argument points to bytes that the function reads. The parameter named here has their count.
   */
  readonly lengthIn?: string;
  /** The function depends only on these bits of the argument, or on those set in another one. */
  readonly used?: number | { readonly selectedBy: string };
  /** A result of this type is in D1 as well as D0. */
  readonly fillsD1?: boolean;
}

export function tagsOf(...tags: Names[]): RegisterType<number> {
  return { ...APTR, tags };
}

export function bytesOf(lengthIn: string): RegisterType<number> {
  return { ...APTR, lengthIn };
}

/** The argument must not be null. `ref` and `STRING` say so already. */
export function required<T>(type: RegisterType<T>): RegisterType<T> {
  return { ...type, isRequired: true };
}

/** The function does not always use the argument, which may then be null. */
export function optional<T>(type: RegisterType<T>): RegisterType<T> {
  return { ...type, isRequired: false };
}

/** The address must be even. That goes without saying for a pointer to a struct. */
export function evenAligned<T>(type: RegisterType<T>): RegisterType<T> {
  return { ...type, alignment: 2 };
}

/** The address must be a multiple of four, as for anything that is handed on as a BPTR. */
export function longAligned<T>(type: RegisterType<T>): RegisterType<T> {
  return { ...type, alignment: 4 };
}

/** The function ignores this argument or only hands it on, so it need not have been set. */
export function unchecked<T>(type: RegisterType<T>): RegisterType<T> {
  return { ...type, used: 0 };
}

/** Only the bits count that are set in the named argument. */
export function maskedBy<T>(selectedBy: string, type: RegisterType<T>): RegisterType<T> {
  return { ...type, used: { selectedBy } };
}

/** Declares a result that has condition codes of its own. */
export function resultType<T>(name: string, returned: (value: T) => Returned): RegisterType<T> {
  const decode = (): never => {
    throw new Error(`${name} can be a result, but not an argument`);
  };
  return { ...valueType<T>(name, 4, MASK.shape, decode, (value) => returned(value).d0), returned };
}

/** Declares a result that takes both D0 and D1. */
export function pairType<T>(name: string, returned: (value: T) => Returned): RegisterType<T> {
  return { ...resultType(name, returned), fillsD1: true };
}

export interface Parameter<T> {
  readonly name: string;
  /** Registers are numbered 0 to 15, for D0 to D7 and A0 to A7. */
  readonly register: number;
  readonly type: RegisterType<T>;
}

export interface Vector<Args extends unknown[] = unknown[], Result = unknown> extends Facts<Args> {
  readonly offset: number;
  /** This is null for a function without a result, which leaves every register as it was. */
  readonly result: RegisterType<Result> | null;
  readonly parameters: { readonly [Index in keyof Args]: Parameter<Args[Index]> };
  /** Returns the same declaration with more facts. */
  with(facts: Facts<Args>): Vector<Args, Result>;
}

export type VectorTable = Readonly<Record<string, Vector>>;

export const VOID = null as ValueType<void> | null;

export function fn<Args extends unknown[], Result>(
  offset: number,
  result: ValueType<Result> | null,
  ...parameters: { [Index in keyof Args]: Parameter<Args[Index]> }
): Vector<Args, Result> {
  return {
    offset,
    result,
    parameters,
    with(facts) {
      return { ...this, ...facts };
    },
  };
}

/** Gives these facts to each function of a table that does not state them itself. */
export function withDefaults<Table extends VectorTable>(facts: Facts, table: Table): Table {
  const entries = Object.entries(table).map(([name, each]) => [name, { ...facts, ...each }]);
  return Object.fromEntries(entries) as Table;
}

/** Declares the library version that introduced these functions, unless one names its own. */
export function since<Table extends VectorTable>(version: number, table: Table): Table {
  return withDefaults({ since: version }, table);
}

function inRegister(register: number): <T>(name: string, type: RegisterType<T>) => Parameter<T> {
  return (name, type) => ({ name, register, type });
}

export const d0 = inRegister(0);
export const d1 = inRegister(1);
export const d2 = inRegister(2);
export const d3 = inRegister(3);
export const d4 = inRegister(4);
export const d5 = inRegister(5);
export const d6 = inRegister(6);
export const d7 = inRegister(7);
export const a0 = inRegister(8);
export const a1 = inRegister(9);
export const a2 = inRegister(10);
export const a3 = inRegister(11);
export const a4 = inRegister(12);
export const a5 = inRegister(13);
export const a6 = inRegister(14);
