/** Writes the value of a variable as record.py does, so that the two can be compared. */
import { debugInfoOf } from '../../src/debuginfo/debug-info';
import type { Frame } from '../../src/debuginfo/frame';
import { convertFloat, integerOf, readStorage } from '../../src/debuginfo/storage';
import { isStruct, type Member, sizeOf, type Type, underlying } from '../../src/debuginfo/types';
import {
  type ResolvedVariable,
  resolveVariable,
  type Storage,
  type Variable,
} from '../../src/debuginfo/variables';
import type { TaskFrame } from '../../src/inspect/debug/task-frames';

const MAX_ELEMENTS = 16;

export interface Scalar {
  /** This is a number, @ and an address, - if it is optimised away, or ? if it is not known. */
  readonly text: string;
  readonly storage: Storage;
  readonly size: number;
}

function slice(storage: Storage, offset: number, size: number): Storage {
  if (storage.kind === 'memory') return { ...storage, address: storage.address + offset };
  if (storage.kind === 'register' || storage.kind === 'constant')
    return { ...storage, bytes: storage.bytes.slice(offset, offset + size) };
  if (storage.kind !== 'pieces') return storage;
  let start = 0;
  const pieces = storage.pieces.flatMap((piece) => {
    const from = Math.max(0, offset - start);
    const length = Math.min(piece.size, offset + size - start) - from;
    start += piece.size;
    return length > 0 ? { size: length, storage: slice(piece.storage, from, length) } : [];
  });
  const lacking = pieces.find(({ storage: { kind } }) => /optimised-away|unknown/.test(kind));
  return (pieces.length === 1 ? pieces[0] : lacking)?.storage ?? { kind: 'pieces', pieces };
}

function floatOf(bytes: Uint8Array): number {
  return Buffer.from(convertFloat(bytes, 8) ?? new Uint8Array(8)).readDoubleBE();
}

function textOf(bytes: Uint8Array, type: Type, bits?: Member['bits']): string {
  const plain = underlying(type);
  const encoding = plain.kind === 'base' ? plain.encoding : '';
  if (plain.kind === 'pointer') return `@${integerOf(bytes)}`;
  if (encoding === 'float') return String(floatOf(bytes));
  const half = bytes.length / 2;
  if (encoding === 'complex')
    return `${floatOf(bytes.slice(0, half))}+${floatOf(bytes.slice(half))}i`;
  const { offset = 0, size = bytes.length * 8 } = bits ?? {};
  const value = integerOf(bytes) >> BigInt(bytes.length * 8 - offset - size);
  const isSigned = plain.kind === 'enum' ? plain.isSigned : encoding.startsWith('signed');
  return String(isSigned ? BigInt.asIntN(size, value) : BigInt.asUintN(size, value));
}

function scalarsIn(
  frame: Frame,
  whole: Storage,
  type: Type,
  at: number,
  bits?: Member['bits'],
): Scalar[] {
  const plain = underlying(type);
  if (isStruct(plain))
    return plain.members.flatMap((each) =>
      scalarsIn(frame, whole, each.type, at + each.offset, each.bits),
    );
  if (plain.kind === 'array') {
    const stride = sizeOf(plain.element) ?? 0;
    const length = stride && Math.min(plain.count ?? 0, MAX_ELEMENTS);
    return Array.from({ length }, (_, index) =>
      scalarsIn(frame, whole, plain.element, at + index * stride),
    ).flat();
  }
  const size = bits ? Math.ceil((bits.offset + bits.size) / 8) : (sizeOf(type) ?? 0);
  const storage = slice(whole, at, size);
  if (storage.kind === 'implicit-pointer') {
    const { storage: home } = resolveVariable(storage.target, frame);
    const pointed = plain.kind === 'pointer' ? plain.target : plain;
    const target = scalarsIn(frame, home, pointed, storage.offset).map(({ text }) => text);
    return [{ text: `&${target.join(',')}`, storage, size }];
  }
  const bytes = readStorage(frame, storage, size);
  const lack = storage.kind === 'optimised-away' ? '-' : '?';
  return [{ text: bytes ? textOf(bytes, type, bits) : lack, storage, size }];
}

export function scalarsOf(variable: Variable, frame: Frame): Scalar[] {
  const { type, storage } = resolveVariable(variable, frame);
  return scalarsIn(frame, storage, type, 0);
}

function memberOf(
  { type, storage }: ResolvedVariable,
  name: string,
  frame: Frame,
): ResolvedVariable | undefined {
  const outer = underlying(type);
  const isPointer = outer.kind === 'pointer';
  const struct = isPointer ? underlying(outer.target) : outer;
  const pointer = isPointer ? readStorage(frame, storage, 4) : undefined;
  const whole: Storage = pointer
    ? { kind: 'memory', address: Number(integerOf(pointer)) }
    : storage;
  const member = isStruct(struct) ? struct.members.find((each) => each.name === name) : undefined;
  return (
    member && { type: member.type, storage: slice(whole, member.offset, sizeOf(member.type) ?? 0) }
  );
}

/** The path is a variable of the frame or a global, and perhaps one of its members. */
export function evaluate(taskFrame: TaskFrame | undefined, path: string): string | undefined {
  if (!taskFrame?.module) return undefined;
  const { module, scope, frame } = taskFrame;
  const [name = '', member] = path.split(/->|\./);
  const variable =
    [...(scope?.blocks.flat() ?? []), ...(scope?.parameters ?? [])].find(
      (each) => each.name === name,
    ) ?? debugInfoOf(module.symbolFile).variables.findGlobal(name, frame.position);
  const whole = variable && resolveVariable(variable, frame);
  const value = whole && member ? memberOf(whole, member, frame) : whole;
  return (
    value &&
    scalarsIn(frame, value.storage, value.type, 0)
      .map(({ text }) => text)
      .join(' ')
  );
}
