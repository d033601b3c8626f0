/** Instructions that move data. */
import type { Operand } from '../instruction';
import { SP } from '../registers';
import {
  type CodeEmitter,
  type Semantics,
  registerOf,
  signed,
  type Value,
} from '../translate/code-emitter';

/** This is the size of a cache line, in bytes. */
const LINE = 16;

function isSpecial(operand: Operand): boolean {
  return operand.kind === 'status' || operand.kind === 'control';
}

function isPrivileged(operand: Operand): boolean {
  return operand.kind === 'control' || (operand.kind === 'status' && operand.name === 'sr');
}

/** Copies the source to the destination, and leaves the flags alone. */
function copy(e: CodeEmitter): Value {
  const value = e.read(e.source);
  e.lvalue(e.destination).write(value);
  return value;
}

function move(e: CodeEmitter): void {
  // Only the 68000 lets a user program read SR.
  const readsFreely = e.source.kind === 'status' && e.model === '68000';
  if (isPrivileged(e.destination) || (isPrivileged(e.source) && !readsFreely)) {
    e.requireSupervisor();
  }
  const value = copy(e);
  if (!e.instruction.operands.some(isSpecial)) e.test(value);
}

function privilegedCopy(e: CodeEmitter): void {
  e.requireSupervisor();
  copy(e);
}

function storeMultiple(e: CodeEmitter, registers: readonly number[]): void {
  const { size, destination } = e;
  const descending = destination.kind === 'predecrement' ? destination.register : null;
  const start =
    descending === null
      ? e.addressOf(destination)
      : e.sum(e.slot(descending), String(-size * registers.length));
  const stores = registers.map((register, position) => (): void => {
    // After the 68010, a register that is also the base is stored already decremented.
    const early = register === descending && e.model !== '68000' ? -size : 0;
    e.store(size, e.sum(start, String(position * size)), e.sum(e.slot(register), String(early)));
  });
  if (descending !== null) stores.reverse();
  for (const store of stores) store();
  if (descending !== null) e.assign(descending, start);
}

function loadMultiple(e: CodeEmitter, registers: readonly number[]): void {
  const { size, source } = e;
  const start = e.addressOf(source);
  registers.forEach((register, position) => {
    e.assign(register, e.load(size, e.sum(start, String(position * size))));
  });
  if (source.kind === 'postincrement') {
    e.assign(source.register, e.sum(start, String(size * registers.length)));
  }
}

function movem(e: CodeEmitter): void {
  const { source, destination } = e;
  if (source.kind === 'list') storeMultiple(e, source.registers);
  else if (destination.kind === 'list') loadMultiple(e, destination.registers);
}

/** Moves a register to or from every other byte of memory. */
function movep(e: CodeEmitter): void {
  const storing = e.source.kind === 'register';
  const start = e.addressOf(storing ? e.destination : e.source);
  const bytes = Array.from({ length: e.size }, (_, position) => ({
    address: e.sum(start, String(position * 2)),
    shift: (e.size - 1 - position) * 8,
  }));
  if (storing) {
    const value = e.read(e.source);
    for (const { address, shift } of bytes) e.store(1, address, `${value} >> ${shift}`);
  } else {
    const parts = bytes.map(({ address, shift }) => `((${e.load(1, address)} & 255) << ${shift})`);
    e.lvalue(e.destination).write(e.value(parts.join(' | ')));
  }
}

/** Copies the aligned line that holds the source. A register that is named twice moves once. */
function move16(e: CodeEmitter): void {
  const { source, destination } = e;
  const lineOf = (operand: Operand): Value => e.value(`${e.addressOf(operand, LINE)} & ${-LINE}`);
  const from = lineOf(source);
  const isOne =
    'register' in source && 'register' in destination && source.register === destination.register;
  const to = isOne ? from : lineOf(destination);
  const offsets = Array.from({ length: LINE / 4 }, (_, n) => String(n * 4));
  const longs = offsets.map((offset) => ({ offset, value: e.load(4, e.sum(from, offset)) }));
  for (const { offset, value } of longs) e.store(4, e.sum(to, offset), value);
}

function exg(e: CodeEmitter): void {
  const saved = e.read(e.destination);
  copy(e);
  e.lvalue(e.source).write(saved);
}

/** Describes an instruction that replaces its one operand and sets the flags from the result. */
export function readModifyWrite(result: (value: Value, e: CodeEmitter) => string): Semantics {
  return (e) => {
    const lvalue = e.lvalue(e.destination);
    const value = e.value(result(lvalue.read(), e));
    lvalue.write(value);
    e.test(value);
  };
}

function link(e: CodeEmitter): void {
  const frame = registerOf(e.source);
  e.push(e.value(e.slot(frame)));
  e.assign(frame, e.slot(SP));
  const change = e.destination.kind === 'immediate' ? e.destination.value : null;
  e.adjustStack(e.sum(e.slot(SP), e.read(e.destination)), change);
}

function lea(e: CodeEmitter): void {
  const { source } = e;
  const address = e.addressOf(source);
  if (registerOf(e.destination) === SP && source.kind === 'displacement' && source.register === SP)
    e.adjustStack(address, source.displacement);
  else e.lvalue(e.destination).write(address);
}

function unlk(e: CodeEmitter): void {
  const frame = registerOf(e.source);
  e.assign(SP, e.slot(frame));
  e.assign(frame, e.pop(4));
}

function clr(e: CodeEmitter): void {
  e.lvalue(e.destination).write('0');
  e.test('0');
}

export const MOVES = {
  move,
  movea: copy,
  moveq: move,
  movec: privilegedCopy,
  moves: privilegedCopy,
  movem,
  movep,
  move16,
  exg,
  link,
  unlk,
  clr,
  lea,
  pea: (e) => e.push(e.addressOf(e.source)),
  swap: readModifyWrite((value) => `(${value} << 16) | (${value} >>> 16)`),
  ext: readModifyWrite((value, e) => signed(value, e.size === 4 ? 2 : 1)),
  extb: readModifyWrite((value) => signed(value, 1)),
} satisfies Record<string, Semantics>;
