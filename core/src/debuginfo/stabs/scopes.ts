/** Says which variables a function of the stabs has at an instruction, and where they are. */
import { partitionPoint } from '../../formats/search';
import { type Frame, REGISTER } from '../frame';
import {
  FRAME_NOT_KNOWN,
  inRegister,
  inSegment,
  LONG_SIZE,
  longOf,
  readStorage,
  unknown,
} from '../storage';
import { POINTER_SIZE, sizeOf } from '../types';
import { readPrologue } from '../unwind/prologue';
import type { Storage } from '../variables';
import type { Declaration, StabFunction, Unit } from './unit';

/** A frame pointer points to its saved value, which lies below the return address. */
const FRAME_POINTER_DEPTH = 2 * LONG_SIZE;
const SKIPPED_REGISTERS = 2;
const IN_REGISTER = ['r', 'P', 'R', 'a'];
const BY_REFERENCE = ['v', 'a'];

export interface Scope {
  readonly parameters: readonly Declaration[];
  readonly blocks: readonly (readonly Declaration[])[];
}

/**
 * A parameter is declared twice if the function moves it to a register or converts it. The second
 * place counts once the function's first line, which does that, has run.
 */
export function scopeAt(unit: Unit, { declaration, ...all }: StabFunction, offset: number): Scope {
  const { lineStarts, blockBase } = unit;
  const entry = declaration.stab.value;
  const outermost = [...all.variables, ...(all.blocks[0]?.variables ?? [])];
  const byLine = new Map(outermost.map((each) => [`${each.name} ${each.stab.description}`, each]));
  const twins = all.parameters.map(({ name, stab }) => byLine.get(`${name} ${stab.description}`));
  const body = lineStarts[partitionPoint(lineStarts, (each) => each <= entry)] ?? entry;
  const enclosing = all.blocks.filter(
    ({ start, end }) => offset >= blockBase + start && offset < blockBase + end,
  );
  const isTwin = new Set(twins);
  return {
    parameters: all.parameters.map((each, index) => (offset >= body && twins[index]) || each),
    blocks: [all.variables, ...enclosing.map(({ variables }) => variables)]
      .map((variables) => variables.filter((each) => !isTwin.has(each)))
      .filter((variables) => variables.length > 0)
      .reverse(),
  };
}

/** `segment` has the function's code. */
export function locateInFrame(
  frame: Frame,
  { unit, owner, segment }: { unit: Unit; owner: StabFunction; segment: number },
  { code, stab, type }: Declaration,
): Storage {
  const isReference = BY_REFERENCE.includes(code);
  const size = isReference ? POINTER_SIZE : (sizeOf(unit.types.resolve(type)) ?? LONG_SIZE);
  const isShifted = unit.skipsRegisters && stab.value >= REGISTER.FP0 + SKIPPED_REGISTERS;
  const storage = IN_REGISTER.includes(code)
    ? inRegister(frame, stab.value - (isShifted ? SKIPPED_REGISTERS : 0), size)
    : onStack(frame, owner, segment, stab.value | 0);
  const pointer = isReference ? readStorage(frame, storage, POINTER_SIZE) : undefined;
  if (pointer) return { kind: 'memory', address: longOf(pointer) };
  return isReference && storage.kind !== 'unknown' ? unknown('its address is not known') : storage;
}

/**
 * An offset counts from the frame pointer or, without one, from the stack pointer as the prologue
 * leaves it. The first parameter that was passed on the stack lies at the call frame address, which
 * tells the base even after a prologue that is not understood. One that came in a register may have
 * been stored among the locals.
 */
function onStack(frame: Frame, owner: StabFunction, segment: number, offset: number): Storage {
  const top = frame.callFrameAddress;
  const start = inSegment(frame, { segment, offset: owner.declaration.stab.value });
  if (top === undefined || start.kind !== 'memory') return FRAME_NOT_KNOWN;
  const prologue = readPrologue((address, size) => frame.read(address, size), start.address);
  const least = prologue.framePointer?.offset ?? prologue.depth;
  const [first = least] = owner.parameters
    .filter(({ code }) => !IN_REGISTER.includes(code))
    .map(({ stab }) => stab.value | 0)
    .filter((each) => each >= least);
  // A narrow parameter lies at the end of its long.
  const depth = offset < 0 ? FRAME_POINTER_DEPTH : first - ((first - least) % LONG_SIZE);
  return { kind: 'memory', address: (top - depth + offset) >>> 0 };
}
