/** Callers keep the names that they are given, so each is copied to guest memory once, for good. */
import { LIBRARY_HEADER } from '../../../abi/exec/libraries';
import { MinList, Node } from '../../../abi/exec/lists';
import { writeString } from '../../../abi/memory';
import { embedded, struct } from '../../../abi/struct';
import { array } from '../../../abi/types';
import { REGISTER } from '../../../cpu/registers';
import { newStruct } from '../../exec/memory/heap';
import type { Os } from '../../kernel/os';

const BUCKETS = 61;
export const MAX_NAME_LENGTH = 1024;

export class DebugBase extends struct('DebugBase', {
  db_Lib: LIBRARY_HEADER,
  db_Names: array(embedded(MinList), BUCKETS),
}) {}

/** Returns the base that the current call was made through. */
export function debugBase(os: Os): DebugBase {
  return new DebugBase(os.memory, os.cpu.registers.get(REGISTER.a6) >>> 0);
}

function bucketOf(name: string): number {
  let hash = 0;
  for (const character of name) hash = (hash * 31 + character.charCodeAt(0)) % BUCKETS;
  return hash;
}

/** Returns the address of a name's copy, or 0 if there is no name or no memory. */
export function addressOfName(os: Os, base: DebugBase, fullName: string | undefined): number {
  if (fullName === undefined) return 0;
  const name = fullName.slice(0, MAX_NAME_LENGTH);
  const bucket = base.db_Names.at(bucketOf(name));
  const known = bucket.findName(Node, name);
  if (known) return known.ln_Name;
  const node = newStruct(os, Node, name.length + 1);
  if (!node) return 0;
  node.ln_Name = node.address + Node.size;
  writeString(os.memory, node.ln_Name, name);
  bucket.addHead(node);
  return node.ln_Name;
}
