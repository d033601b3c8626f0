/** Declares the types that every program has, as the Amiga's C compilers lay them out. */
import {
  type BaseType,
  type Encoding,
  type PointerType,
  type Type,
  underlying,
  VOID,
} from '../../debuginfo/types';

function base(name: string, size: number, encoding: Encoding): BaseType {
  return { kind: 'base', name, size, encoding };
}

export const CHAR = base('char', 1, 'signed char');
export const SIGNED_CHAR = base('signed char', 1, 'signed char');
export const UNSIGNED_CHAR = base('unsigned char', 1, 'unsigned char');
export const SHORT = base('short', 2, 'signed');
export const UNSIGNED_SHORT = base('unsigned short', 2, 'unsigned');
export const INT = base('int', 4, 'signed');
export const UNSIGNED_INT = base('unsigned int', 4, 'unsigned');
export const LONG = base('long', 4, 'signed');
export const UNSIGNED_LONG = base('unsigned long', 4, 'unsigned');
export const LONG_LONG = base('long long', 8, 'signed');
export const UNSIGNED_LONG_LONG = base('unsigned long long', 8, 'unsigned');
export const FLOAT = base('float', 4, 'float');
export const DOUBLE = base('double', 8, 'float');
export const LONG_DOUBLE = base('long double', 12, 'float');
/** A character constant is an int, but is shown with its character. */
export const CHARACTER_CONSTANT = base('int', 4, 'signed char');

export function pointerTo(target: Type): PointerType {
  return { kind: 'pointer', target };
}

export function typedef(name: string, target: Type): Type {
  return { kind: 'typedef', name, target };
}

export const VOID_POINTER = pointerTo(VOID);
export const CODE: Type = {
  kind: 'function',
  result: VOID,
  parameters: undefined,
  isVariadic: false,
};

/** The keys have their keywords in alphabetical order, and no `int` that could be left out. */
const BY_KEYWORDS = new Map<string, Type>([
  ['void', VOID],
  ['_Bool', base('_Bool', 1, 'boolean')],
  ['char', CHAR],
  ['char signed', SIGNED_CHAR],
  ['char unsigned', UNSIGNED_CHAR],
  ['short', SHORT],
  ['short signed', SHORT],
  ['short unsigned', UNSIGNED_SHORT],
  ['int', INT],
  ['signed', INT],
  ['unsigned', UNSIGNED_INT],
  ['long', LONG],
  ['long signed', LONG],
  ['long unsigned', UNSIGNED_LONG],
  ['long long', LONG_LONG],
  ['long long signed', LONG_LONG],
  ['long long unsigned', UNSIGNED_LONG_LONG],
  ['float', FLOAT],
  ['double', DOUBLE],
  ['double long', LONG_DOUBLE],
]);

export const TYPE_KEYWORDS = new Set([...BY_KEYWORDS.keys()].flatMap((key) => key.split(' ')));

/** Finds the type that keywords such as `long unsigned int` spell, in any order. */
export function typeOfKeywords(keywords: readonly string[]): Type | undefined {
  const key = keywords.toSorted().join(' ');
  const takesInt = !/char|void|float|double|_Bool/.test(key);
  return BY_KEYWORDS.get(takesInt ? key.replace(/^int (?!int)/, '') : key);
}

/** These names of exec/types.h, dos/dos.h and stdint.h work without debug data too. */
export const COMMON_TYPEDEFS: ReadonlyMap<string, Type> = new Map(
  Object.entries<Type>({
    ...{ BYTE: SIGNED_CHAR, UBYTE: UNSIGNED_CHAR, WORD: SHORT, UWORD: UNSIGNED_SHORT },
    ...{ LONG, ULONG: UNSIGNED_LONG, BOOL: SHORT, FLOAT, DOUBLE, TEXT: UNSIGNED_CHAR },
    ...{ APTR: VOID_POINTER, STRPTR: pointerTo(UNSIGNED_CHAR), BPTR: LONG, BSTR: LONG },
    ...{ int8_t: SIGNED_CHAR, uint8_t: UNSIGNED_CHAR, int16_t: SHORT, uint16_t: UNSIGNED_SHORT },
    ...{ int32_t: LONG, uint32_t: UNSIGNED_LONG, int64_t: LONG_LONG, uint64_t: UNSIGNED_LONG_LONG },
    size_t: UNSIGNED_LONG,
  }).map(([name, target]) => [name, typedef(name, target)]),
);

/** Stabs do not tell a character from an integer of one byte, so this does not either. */
export function isCharacter(type: Type): boolean {
  const plain = underlying(type);
  return plain.kind === 'base' && plain.size === 1 && plain.encoding !== 'boolean';
}
