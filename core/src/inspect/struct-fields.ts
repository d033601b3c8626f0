/** Any declared struct, field by field. */
import { DosList } from '../abi/dos/dos-list';
import { DosPacket } from '../abi/dos/packets';
import { DosLibrary, Process, SegmentHeader } from '../abi/dos/process';
import { ExecBase } from '../abi/exec/execbase';
import { Interrupt } from '../abi/exec/interrupts';
import { Library, Resident } from '../abi/exec/libraries';
import { SignalSemaphore } from '../abi/exec/semaphores';
import { hex, type Memory, readBString, readString } from '../abi/memory';
import { TimeRequest } from '../abi/timer';
import { type FieldType, fromBptr, type Layout, type Names } from '../abi/types';
import { TimerBase } from '../os/devices/timer/time';
import { nameOf, structSubject } from './listing';
import type { Field } from './views';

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

/** The structs that a table's row can stand for, and all that their pointers lead to. */
export const LAYOUTS = reachableFrom([
  ...[ExecBase, Library, Process, Resident, Interrupt, SignalSemaphore, TimerBase, TimeRequest],
  ...[DosLibrary, DosList, DosPacket, SegmentHeader],
]);

export function structFields(memory: Memory, layout: Layout, address: number, depth = 0): Field[] {
  return layout.fields.flatMap(({ name, offset, type }) => {
    const at = address + offset;
    const { shape } = type;
    if (shape.kind === 'struct') {
      return [
        { name, value: '', depth, link: null },
        ...structFields(memory, shape.layout, at, depth + 1),
      ];
    }
    return [{ name, depth, link: null, ...describe(memory, type, at) }];
  });
}

function describe(
  memory: Memory,
  type: FieldType<unknown>,
  at: number,
): Pick<Field, 'value'> & Partial<Field> {
  const { shape } = type;
  const number = (): number => Number(type.read(memory, at));
  const pointer = memory.read32(at);
  switch (shape.kind) {
    case 'number':
      return { value: String(type.read(memory, at)) };
    case 'hex':
      return { value: hex(number(), type.size * 2) };
    case 'enum':
      return { value: nameOf(shape.names, number()) };
    case 'flags':
      return { value: flagNames(shape.names, number()) };
    case 'string':
      return { value: pointer ? JSON.stringify(readString(memory, pointer, MAX_TEXT)) : 'NULL' };
    case 'bstring':
      return { value: pointer ? JSON.stringify(readBString(memory, fromBptr(pointer))) : 'NULL' };
    case 'pointer':
    case 'bptr': {
      const target = shape.kind === 'bptr' ? fromBptr(pointer) : pointer;
      return target
        ? { value: hex(target), link: structSubject(shape.target(), target) }
        : { value: 'NULL' };
    }
    default:
      return { value: type.name };
  }
}

export function flagNames(names: Names, value: number): string {
  const known = Object.entries(names).filter(([, bit]) => value & bit);
  const rest = known.reduce((left, [, bit]) => left & ~bit, value);
  return [...known.map(([name]) => name), ...(rest ? [hex(rest, 2)] : [])].join(' | ') || '0';
}
