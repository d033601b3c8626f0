/** Branches, calls, traps and the supervisor's instructions. */
import { VECTOR } from '../exceptions';
import type { Operand } from '../instruction';
import { SP } from '../registers';
import { type CodeEmitter, type Semantics, signed, type Value } from '../translate/code-emitter';
import { cmp2 } from './arithmetic';

/** Returns a jump's target, or null if that depends on a register or on memory. */
export function fixedTarget(operand: Operand | undefined): number | null {
  return operand && 'address' in operand ? operand.address : null;
}

function targetOf(e: CodeEmitter): number | Value {
  return fixedTarget(e.destination) ?? e.addressOf(e.destination);
}

export function jump(e: CodeEmitter): void {
  e.jump(targetOf(e));
}

function call(e: CodeEmitter): void {
  const target = targetOf(e);
  e.push(e.constant(e.instruction.next));
  e.enterCall();
  e.jump(target);
}

/** Emits RTS, or RTD, which also drops the arguments from the stack. */
function returnFromCall(e: CodeEmitter): void {
  e.leaveCall();
  const target = e.pop(4);
  if (e.instruction.operands.length) e.assign(SP, e.sum(e.slot(SP), e.read(e.source)));
  e.jump(target);
}

function rtr(e: CodeEmitter): void {
  e.lvalue({ kind: 'status', name: 'ccr' }).write(e.pop(2));
  returnFromCall(e);
}

export function decrementAndBranch(e: CodeEmitter, unless: string): void {
  e.when(`!${unless}`, () => {
    const counter = e.lvalue(e.source, 2);
    const left = e.value(signed(`${counter.read()} - 1`, 2));
    counter.write(left);
    e.when(`${left} !== -1`, () => jump(e));
  });
}

export function setOnCondition(e: CodeEmitter, condition: string): void {
  e.lvalue(e.source, 1).write(e.value(`${condition} ? -1 : 0`));
}

function chk(e: CodeEmitter): void {
  const bound = e.read(e.source);
  const value = e.read(e.destination);
  e.test(value);
  e.when(`${value} < 0 || ${value} > ${bound}`, () => e.raise(VECTOR.chk, 'next'));
}

function chk2(e: CodeEmitter): void {
  cmp2(e);
  e.when(e.holds('cs'), () => e.raise(VECTOR.chk, 'next'));
}

function trap(e: CodeEmitter): void {
  if (e.source.kind === 'immediate') e.raise(VECTOR.trap + e.source.value, 'next');
}

function stop(e: CodeEmitter): void {
  e.requireSupervisor();
  e.native('stop', e.read(e.source));
}

function rte(e: CodeEmitter): void {
  e.requireSupervisor();
  e.jump(e.native('popExceptionFrame'));
}

function privilegedNop(e: CodeEmitter): void {
  e.requireSupervisor();
}

function alwaysRaise(vector: number): Semantics {
  return (e) => e.raise(vector, 'address');
}

export const FLOW = {
  bra: jump,
  jmp: jump,
  bsr: call,
  jsr: call,
  rts: returnFromCall,
  rtd: returnFromCall,
  rtr,
  bcc: (e) => e.when(e.holds(e.instruction.condition), () => jump(e)),
  dbcc: (e) => decrementAndBranch(e, e.holds(e.instruction.condition)),
  scc: (e) => setOnCondition(e, e.holds(e.instruction.condition)),
  nop: () => undefined,
  chk,
  chk2,
  trap,
  trapv: (e) => e.when(e.holds('vs'), () => e.raise(VECTOR.trapv, 'next')),
  trapcc: (e) => e.when(e.holds(e.instruction.condition), () => e.raise(VECTOR.trapv, 'next')),
  stop,
  rte,
  // There are no chips for RESET to reset, and no cache is ever stale.
  reset: privilegedNop,
  cinvl: privilegedNop,
  cinvp: privilegedNop,
  cinva: privilegedNop,
  cpushl: privilegedNop,
  cpushp: privilegedNop,
  cpusha: privilegedNop,
  illegal: alwaysRaise(VECTOR.illegalInstruction),
  invalid: alwaysRaise(VECTOR.illegalInstruction),
  bkpt: alwaysRaise(VECTOR.illegalInstruction),
  linef: alwaysRaise(VECTOR.lineF),
  linea: (e) => e.native('lineA'),
} satisfies Record<string, Semantics>;
