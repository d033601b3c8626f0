/** vbcc 0.9h departs from DWARF in a few ways, which this file puts right. */
import { type Frame, REGISTER } from '../frame';
import { inSegment } from '../storage';
import { type BaseType, type Member, sizeOf, UNKNOWN } from '../types';
import { readPrologue } from '../unwind/prologue';
import { DW_AT, DW_OP, DW_TAG } from './constants';
import type { Entry, Unit } from './entries';
import { codeRangesOf } from './ranges';

const byUnit = new WeakMap<Unit, boolean>();

export function isFromVbcc({ unit }: Entry): boolean {
  const answer = byUnit.get(unit) ?? unit.root.string(DW_AT.producer)?.startsWith('vbcc') ?? false;
  byUnit.set(unit, answer);
  return answer;
}

/** vbcc names a function as its symbol is spelt. */
export function sourceNameOf(entry: Entry): string | undefined {
  const { name, tag } = entry;
  return tag === DW_TAG.subprogram && isFromVbcc(entry) ? name?.replace(/^_/, '') : name;
}

/** vbcc describes a struct that is only declared as one without a size. */
export function isDeclaration(entry: Entry): boolean {
  if (entry.flag(DW_AT.declaration)) return true;
  const isStruct = entry.tag === DW_TAG.structure_type || entry.tag === DW_TAG.union_type;
  return isStruct && entry.number(DW_AT.byte_size) === 0 && isFromVbcc(entry);
}

/** vbcc leaves `unsigned` out of the name of a type. */
export function withFullName(type: BaseType): BaseType {
  return type.encoding.startsWith('unsigned') ? { ...type, name: `unsigned ${type.name}` } : type;
}

/**
 * vbcc lays bit fields out as if they were whole members. Where that makes the members overrun
 * their struct, none of them is given a type, because it cannot be told which are wrong.
 */
export function unlessMisplaced(members: Member[], size: number): Member[] {
  const last = members.at(-1);
  const fits = !last || last.offset + (sizeOf(last.type) ?? 0) <= size;
  return fits ? members : members.map(({ name }) => ({ name, offset: 0, type: UNKNOWN }));
}

/** vbcc gives the stack pointer as the frame base, but means its value just after the prologue. */
export function hasFixedStackBase(subprogram: Entry): boolean {
  const value = subprogram.value(DW_AT.frame_base);
  const operation = value?.kind === 'block' ? value.bytes.copy().byte() : undefined;
  return operation === DW_OP.reg0 + REGISTER.SP && isFromVbcc(subprogram);
}

export function fixedStackBase(subprogram: Entry, frame: Frame): number | undefined {
  const [code] = codeRangesOf(subprogram);
  const [start, top] = [code && inSegment(frame, code), frame.callFrameAddress];
  if (start?.kind !== 'memory' || top === undefined) return undefined;
  return top - readPrologue((address, size) => frame.read(address, size), start.address).depth;
}
