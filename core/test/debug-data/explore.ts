/** Asks debug data everything that a user could, for the tests that damage it. */
import { debugInfoOf } from '../../src/debuginfo/debug-info';
import type { Frame } from '../../src/debuginfo/frame';
import { typeName } from '../../src/debuginfo/type-names';
import { isStruct, sizeOf, type Type, underlying } from '../../src/debuginfo/types';
import { computed } from '../../src/debuginfo/unwind/registers';
import { resolveVariable, type Variable } from '../../src/debuginfo/variables';
import type { Executable, SegmentOffset } from '../../src/formats/executable';

export const CODE_ADDRESS = 0x1000;
export const FRAME_TOP = 0x8000;

/** Register n holds 0x100 + n. Memory has the file's first segment, and is zero elsewhere. */
export function frameAt(file: Executable, position: SegmentOffset, caller?: Frame): Frame {
  return {
    position,
    callFrameAddress: FRAME_TOP,
    register: (register) =>
      register < 16 ? computed(0x100 + register) : { bytes: new Uint8Array(12), home: 'register' },
    read(address, size) {
      const bytes = new Uint8Array(size);
      const at = address - CODE_ADDRESS;
      if (at >= 0) bytes.set(file.sections[0]?.data.subarray(at, at + size) ?? []);
      return bytes;
    },
    segmentAddress: (segment) => CODE_ADDRESS * (segment + 1),
    caller: () => caller,
  };
}

function partsOf(type: Type): Type[] {
  if (isStruct(type)) return type.members.map((member) => member.type);
  if (type.kind === 'function') return [type.result, ...(type.parameters ?? [])];
  if (type.kind === 'array') return [type.element];
  return 'target' in type ? [type.target] : [];
}

/** Returns the number of variables that it has met. */
export function explore(file: Executable | undefined, stride = 38): number {
  if (!file) return 0;
  const info = debugInfoOf(file);
  const { variables: index } = info;
  const types = new Set<Type>();
  let count = 0;
  const visit = (variable: Variable | undefined, frame: Frame) => {
    if (!variable) return;
    count += Number(variable.declaredAt?.line !== 0);
    const { type, storage } = resolveVariable(variable, frame);
    types.add(type);
    if (storage.kind === 'implicit-pointer') resolveVariable(storage.target, frame);
  };
  for (let offset = 0; offset < Math.min(file.sections[0]?.size ?? 0, 4000); offset += stride) {
    const position = { segment: 0, offset };
    const frame = frameAt(file, position, frameAt(file, { segment: 0, offset: offset + 1 }));
    info.frameLayoutAt(position);
    index.variableAt(position);
    for (const { parameters, blocks } of index.scopesAt(position))
      for (const variable of [...parameters, ...blocks.flat()]) visit(variable, frame);
    for (const name of ['main', 'counter', 'primes', 'none'])
      visit(index.findGlobal(name, position), frame);
    index.findEnumerator('BLUE', position);
    index.findType('Hidden', position);
  }
  for (const variable of index.globals()) visit(variable, frameAt(file, { segment: 0, offset: 0 }));
  for (const type of types) {
    typeName(underlying(type));
    sizeOf(type);
    for (const part of partsOf(type)) types.add(part);
  }
  return count;
}
