/** Declares the functions of a C runtime that are followed, and reads those that a user names. */
import { REGISTER, type RegisterName } from '../../cpu/registers';
import { FormatError } from '../../formats/format-error';

const MEANINGS = ['size', 'count', 'block', '_'] as const;
/** A block has `count` times `size` bytes. `_` stands for an argument that does not matter. */
export type Meaning = (typeof MEANINGS)[number];

export interface Parameter {
  readonly meaning: Meaning;
  /** This is given only if the user named a register. Otherwise the function's code tells. */
  readonly register?: number;
}

/** A block must be freed by a function of the family that allocated it. */
export type Family = 'malloc' | 'new' | 'new[]' | 'named';

export interface Signature {
  readonly symbol: string;
  readonly parameters: readonly Parameter[];
}

export interface HeapFunction extends Signature {
  /** Messages call the function by this name. */
  readonly name: string;
  readonly role:
    | 'allocate'
    | 'resize'
    | 'free'
    /** It says how large a block is. */
    | 'measure'
    /** It gets its block from `malloc`, and the block is then named after it. */
    | 'wrap'
    | 'open'
    /** It may hand out a FILE that was closed before, but its own are not followed. */
    | 'reopen'
    | 'close'
    | 'main'
    | 'exit';
  readonly family: Family;
}

/** As the name of an allocator, this word turns the checks of the C heap off. */
export const NO_ALLOCATOR = 'none';

const SIGNATURE = /^\s*([^\s(),]+)\s*\(([^()]*)\)\s*$/;
const EXAMPLE = 'such as my_alloc(size), my_free(block) or my_realloc(block, size)';

function parseParameter(text: string): Parameter {
  const [word = '', register, ...rest] = text.split(':').map((part) => part.trim().toLowerCase());
  const meaning = MEANINGS.find((each) => each === word);
  if (!meaning || rest.length > 0)
    throw new FormatError(`expected size, count, block or _ in place of "${text.trim()}"`);
  if (register === undefined) return { meaning };
  if (!/^(d[0-7]|a[0-6])$/.test(register))
    throw new FormatError(`expected a register from d0 to a6 in place of "${register}"`);
  return { meaning, register: REGISTER[register as RegisterName] };
}

function parseSignature(text: string): Signature {
  const [, symbol, list = ''] = SIGNATURE.exec(text) ?? [];
  if (symbol === undefined)
    throw new FormatError(`expected a function with its arguments, ${EXAMPLE}`);
  return { symbol, parameters: list.trim() ? list.split(',').map(parseParameter) : [] };
}

function roleOf({ parameters }: Signature): 'allocate' | 'resize' | 'free' {
  const meanings = parameters.map(({ meaning }) => meaning).filter((each) => each !== '_');
  const [hasSize, hasBlock] = [meanings.includes('size'), meanings.includes('block')];
  if (new Set(meanings).size < meanings.length)
    throw new FormatError('expected each of size, count and block at most once');
  if (!hasSize && (!hasBlock || meanings.includes('count')))
    throw new FormatError(`expected a size or a block among the arguments, ${EXAMPLE}`);
  if (!hasSize) return 'free';
  return hasBlock ? 'resize' : 'allocate';
}

/** Reads a function as the user names it, such as `pool_alloc(_, size)`. Throws a FormatError. */
export function parseAllocator(text: string): HeapFunction {
  const signature = parseSignature(text);
  return { ...signature, name: signature.symbol, role: roleOf(signature), family: 'named' };
}

/** Returns what is wrong with a function that the user names, or null if nothing is. */
export function allocatorProblem(text: string): string | null {
  try {
    if (text !== NO_ALLOCATOR) parseAllocator(text);
    return null;
  } catch (error) {
    if (error instanceof FormatError) return error.message;
    throw error;
  }
}

function declare(
  role: HeapFunction['role'],
  signatures: string[],
  { name, family = 'malloc' }: { name?: string; family?: Family } = {},
): HeapFunction[] {
  return signatures
    .map(parseSignature)
    .map((signature) => ({ ...signature, name: name ?? signature.symbol, role, family }));
}

/**
 * Declares `new` and `delete`, or their forms for arrays. The Itanium ABI spells `size_t` as j or m.
 * The placement forms allocate nothing, and are left out.
 */
function operators(family: 'new' | 'new[]'): HeapFunction[] {
  const [create, destroy, oldCreate, builtin, name] =
    family === 'new'
      ? ['_Znw', '_ZdlPv', '__nw', '__builtin_', 'delete']
      : ['_Zna', '_ZdaPv', '__vn', '__builtin_vec_', 'delete[]'];
  const nothrow = 'RKSt9nothrow_t';
  const creators = [
    ...['j', 'm'].flatMap((size) => [create + size, create + size + nothrow]),
    ...['Ui', 'Ul'].map((size) => `${oldCreate}__F${size}RC9nothrow_t`),
    `${builtin}new`,
  ];
  const destroyers = [...['', 'j', 'm', nothrow].map((rest) => destroy + rest), `${builtin}delete`];
  const taking = (meaning: Meaning) => (symbol: string) => `${symbol}(${meaning})`;
  return [
    ...declare('allocate', creators.map(taking('size')), { name: family, family }),
    ...declare('free', destroyers.map(taking('block')), { name, family }),
  ];
}

/** Newlib's own code calls the forms that end in `_r`, even on blocks that the program allocated. */
export const STANDARD_FUNCTIONS: readonly HeapFunction[] = [
  ...declare('allocate', ['malloc(size)', '_malloc_r(_, size)'], { name: 'malloc' }),
  ...declare('allocate', ['calloc(count, size)', '_calloc_r(_, count, size)'], { name: 'calloc' }),
  ...declare('resize', ['realloc(block, size)', '_realloc_r(_, block, size)'], { name: 'realloc' }),
  ...declare('free', ['free(block)', '_free_r(_, block)'], { name: 'free' }),
  ...declare('measure', ['malloc_usable_size(block)', 'malloc_size(block)', '_msize(block)']),
  ...operators('new'),
  ...operators('new[]'),
  ...declare('wrap', ['strdup()', 'strndup()']),
  ...declare('open', ['fopen()']),
  ...declare('reopen', ['freopen()', 'fdopen()', 'tmpfile()', 'popen()']),
  ...declare('close', ['fclose(block)']),
  ...declare('main', ['main()']),
  ...declare('exit', ['exit()', '_exit()', '__exit()', '_Exit()', '_XCEXIT()', 'abort()']),
];
