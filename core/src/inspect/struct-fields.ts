/** Lists the fields of any declared struct. */
import { Broker } from '../abi/commodities';
import { DosList } from '../abi/dos/dos-list';
import { DosPacket } from '../abi/dos/packets';
import { DosLibrary, Process, SegmentHeader } from '../abi/dos/process';
import { ExecBase } from '../abi/exec/execbase';
import { Interrupt } from '../abi/exec/interrupts';
import { Library, Resident } from '../abi/exec/libraries';
import { SignalSemaphore } from '../abi/exec/semaphores';
import { TextFont } from '../abi/graphics/text';
import { IClass } from '../abi/intuition/classes';
import { Gadget } from '../abi/intuition/gadgets';
import { Screen } from '../abi/intuition/screens';
import { Window } from '../abi/intuition/windows';
import { hex, type Memory, readBString, readString } from '../abi/memory';
import { TimeRequest } from '../abi/timer';
import { type FieldType, fromBptr, type Layout, type Names } from '../abi/types';
import { TimerBase } from '../os/devices/timer/time';
import type { Inspected } from './inspected';
import { nameOf } from './listing';
import { BLOCK_LAYOUTS } from './memory/block-struct';
import { isPointer, POINTER_TARGETS, pointerLink } from './pointers';
import type { Field, Link } from './views';

const MAX_TEXT = 80;

function reachableFrom(roots: readonly Layout[]): ReadonlyMap<string, Layout> {
  const layouts = new Map(roots.map((layout) => [layout.structName, layout]));
  for (const { fields } of layouts.values()) {
    for (const { shape } of fields.map(({ type }) => type)) {
      const next = 'target' in shape ? shape.target() : 'layout' in shape ? shape.layout : null;
      if (next) layouts.set(next.structName, next);
    }
  }
  return layouts;
}

/**
 * These are the structs that a table's row or a block can stand for, and all that their pointers
 * lead to.
 */
export const LAYOUTS = reachableFrom([
  ...[ExecBase, Library, Process, Resident, Interrupt, SignalSemaphore, TimerBase, TimeRequest],
  ...[DosLibrary, DosList, DosPacket, SegmentHeader],
  ...[Screen, Window, Gadget, TextFont, IClass, Broker],
  ...BLOCK_LAYOUTS,
  ...POINTER_TARGETS,
]);

export function structFields(
  system: Inspected,
  layout: Layout,
  address: number,
  depth = 0,
): Field[] {
  const memory = system.os.memory.raw;
  return layout.fields.flatMap(({ name, offset, type }) => {
    const at = address + offset;
    const { shape } = type;
    if (shape.kind === 'struct') {
      return [
        { name, value: '', depth, link: null },
        ...structFields(system, shape.layout, at, depth + 1),
      ];
    }
    const link: Link | null =
      shape.kind === 'array'
        ? { kind: 'bytes', address: at }
        : pointerLink(system, name, type, memory.read32(at));
    return [{ name, value: describe(memory, type, at), depth, link }];
  });
}

function describe(memory: Memory, type: FieldType<unknown>, at: number): string {
  const { shape } = type;
  const number = (): number => Number(type.read(memory, at));
  const pointer = memory.read32(at);
  if (!pointer && isPointer(type)) return 'NULL';
  switch (shape.kind) {
    case 'number':
      return String(type.read(memory, at));
    case 'hex':
      return hex(number(), type.size * 2);
    case 'enum':
      return nameOf(shape.names, number());
    case 'flags':
      return flagNames(shape.names, number());
    case 'string':
      return JSON.stringify(readString(memory, pointer, MAX_TEXT));
    case 'bstring':
      return JSON.stringify(readBString(memory, fromBptr(pointer)));
    case 'pointer':
      return hex(pointer);
    case 'bptr':
      return hex(fromBptr(pointer));
    default:
      return type.name;
  }
}

export function flagNames(names: Names, value: number): string {
  const known = Object.entries(names).filter(([, bit]) => value & bit);
  const rest = known.reduce((left, [, bit]) => left & ~bit, value);
  return [...known.map(([name]) => name), ...(rest ? [hex(rest, 2)] : [])].join(' | ') || '0';
}
