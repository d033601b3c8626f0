/** Builds and patches jump tables. */
import { INIT_FUNCTION } from '../../../abi/callbacks';
import { AN } from '../../../abi/exec/alerts';
import { JMP_OPCODE, JumpVector, LIB_VECTSIZE, LIBF, Library } from '../../../abi/exec/libraries';
import { MEMF } from '../../../abi/exec/memory';
import { GuestError } from '../../../abi/guest-error';
import { longAligned } from '../../../abi/memory';
import { APTR, BPTR, ULONG, WORD } from '../../../abi/types';
import { andThen, callGuest, continuation, type Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { Alert } from '../debugging';
import { allocate, type Request } from '../memory/heap';
import { allocateOrReclaim } from '../memory/mem-handlers';
import { InitStruct } from './init-struct';

const END_OF_TABLE = -1;
/** More vectors would not fit in lib_NegSize. */
const MAX_VECTORS = Math.floor(0xffff / LIB_VECTSIZE);

/**
 * Returns the addresses in a table of pointers or, with a base, in a table of word displacements.
 */
export function readFunctionTable(os: Os, table: number, base: number): number[] {
  const type = base ? WORD : APTR;
  const targets: number[] = [];
  for (let at = table; (type.read(os.memory, at) | 0) !== END_OF_TABLE; at += type.size) {
    if (targets.length === MAX_VECTORS)
      throw new GuestError('A function table has no -1 to end it');
    targets.push(base + type.read(os.memory, at));
  }
  return targets;
}

/** Returns the size of a jump table, rounded up to keep the base long-aligned. */
export function negativeSize(targets: readonly number[]): number {
  return longAligned(targets.length * LIB_VECTSIZE);
}

function setVector({ memory }: Os, address: number, target: number): void {
  memory.write16(address + JumpVector.offsets.opcode, JMP_OPCODE);
  memory.write32(address + JumpVector.offsets.target, target);
}

export function writeJumpTable(os: Os, base: number, targets: readonly number[]): void {
  targets.forEach((target, index) => setVector(os, base - (index + 1) * LIB_VECTSIZE, target));
}

/** Returns the size of the jump table that it wrote below `base`. */
export function MakeFunctions(
  os: Os,
  base: number,
  table: number,
  displacementBase: number,
): number {
  const targets = readFunctionTable(os, table, displacementBase);
  writeJumpTable(os, base, targets);
  return targets.length * LIB_VECTSIZE;
}

function readVectors(os: Os, vectors: number): number[] {
  return WORD.read(os.memory, vectors) === END_OF_TABLE
    ? readFunctionTable(os, vectors + WORD.size, vectors)
    : readFunctionTable(os, vectors, 0);
}

function memoryRequestFor(os: Os, vectors: number, dataSize: number): Request {
  return {
    size: negativeSize(readVectors(os, vectors)) + dataSize,
    requirements: MEMF.PUBLIC | MEMF.CLEAR,
    allocator: 'MakeLibrary',
  };
}

/** Works like MakeLibrary, without the low-memory handlers and the call to the init function. */
export function buildLibrary(
  os: Os,
  vectors: number,
  structure: number,
  dataSize: number,
): Library | null {
  return layOut(
    os,
    allocate(os, memoryRequestFor(os, vectors, dataSize)),
    vectors,
    structure,
    dataSize,
  );
}

function layOut(
  os: Os,
  start: number,
  vectors: number,
  structure: number,
  dataSize: number,
): Library | null {
  if (!start) return null;
  const targets = readVectors(os, vectors);
  const negSize = negativeSize(targets);
  const library = new Library(os.memory, start + negSize);
  writeJumpTable(os, library.address, targets);
  library.lib_NegSize = negSize;
  library.lib_PosSize = dataSize;
  if (structure) InitStruct(os, structure, library.address, 0);
  return library;
}

/** The init function returns the base, or frees it and returns null. */
export function runLibraryInit(
  os: Os,
  library: Library | null,
  init: number,
  segList: number,
): Outcome<Library | null> {
  if (!library) return null;
  os.events.emit('libraryMade', { library });
  const registers = { d0: library, a0: segList, a6: os.sysBase };
  return init ? callGuest(init, registers, { callback: INIT_FUNCTION }) : library;
}

export function MakeLibrary(
  os: Os,
  vectors: number,
  structure: number,
  init: number,
  dataSize: number,
  segList: number,
): Outcome<Library | null> {
  const memory = allocateOrReclaim(os, memoryRequestFor(os, vectors, dataSize));
  return andThen(os, memory, finishLibrary(vectors, structure, init, dataSize, segList));
}

const finishLibrary = continuation(
  'Finish/MakeLibrary',
  [APTR, APTR, APTR, ULONG, BPTR],
  (os, vectors, structure, init, dataSize, segList, start) =>
    runLibraryInit(os, layOut(os, start, vectors, structure, dataSize), init, segList),
);

/** Redirects one vector, and returns where it led before. */
export function SetFunction(os: Os, library: Library, offset: number, target: number): number {
  const old = new JumpVector(os.memory, library.address + offset).target;
  setVector(os, library.address + offset, target);
  os.events.emit('systemChanged', { kind: 'installed', handle: library.address + offset });
  os.events.emit('patched', { library, offset });
  library.lib_Flags |= LIBF.CHANGED;
  SumLibrary(os, library);
  return old;
}

export function SumLibrary(os: Os, library: Library): void {
  if (!(library.lib_Flags & LIBF.SUMUSED)) return;
  let sum = 0;
  const { address, lib_NegSize } = library;
  for (let at = address - lib_NegSize; at < address; at += WORD.size) {
    sum = (sum + os.memory.read16(at)) & 0xffff;
  }
  if (!(library.lib_Flags & LIBF.CHANGED) && library.lib_Sum !== 0 && library.lib_Sum !== sum) {
    Alert(os, AN.LibChkSum);
  }
  library.lib_Sum = sum;
  library.lib_Flags &= ~LIBF.CHANGED;
}
