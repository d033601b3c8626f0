/** Boolean operations, single bits and bit fields. */
import {
  type CodeEmitter,
  type Semantics,
  registerOf,
  type Value,
} from '../translate/code-emitter';
import { readModifyWrite } from './moves';

function boolean(operator: '&' | '|' | '^'): Semantics {
  return (e) => {
    const { destination } = e;
    if (destination.kind === 'status' && destination.name === 'sr') e.requireSupervisor();
    // This clears a register whatever it holds, so it need not have been set.
    const clears = operator === '^' && e.hasOneRegisterTwice;
    const mask = clears ? '0' : e.read(e.source);
    const lvalue = e.lvalue(destination);
    const result = clears ? '0' : e.value(`${lvalue.read()} ${operator} ${mask}`);
    lvalue.write(result);
    if (destination.kind !== 'status') e.test(result);
  };
}

/** A bit operation sees a whole data register, but only one byte of memory. */
function singleBit(change?: (value: Value, mask: Value) => string): Semantics {
  return (e) => {
    const size = e.destination.kind === 'register' ? 4 : 1;
    const mask = e.value(`1 << (${e.read(e.source)} & ${size * 8 - 1})`);
    if (!change) {
      e.setFlags({ z: `${e.read(e.destination, size)} & ${mask}` });
      return;
    }
    const lvalue = e.lvalue(e.destination, size);
    const value = lvalue.read();
    e.setFlags({ z: `${value} & ${mask}` });
    lvalue.write(e.value(change(value, mask)));
  };
}

function tas(e: CodeEmitter): void {
  const lvalue = e.lvalue(e.destination, 1);
  const value = lvalue.read();
  e.test(value);
  lvalue.write(`${value} | 0x80`);
}

function bitField(e: CodeEmitter): void {
  const { mnemonic, operands } = e.instruction;
  const at = operands.findIndex(({ kind }) => kind === 'field');
  const field = e.operand(at);
  if (field.kind !== 'field') return;
  const holder = e.operand(at - 1);
  const inRegister = holder.kind === 'register';
  const other = mnemonic === 'bfins' ? e.source : e.destination;
  e.native(
    inRegister ? 'registerBitField' : 'memoryBitField',
    `'${mnemonic}'`,
    inRegister ? e.constant(holder.register) : e.addressOf(holder),
    e.read(field.offset),
    `(${e.read(field.width)} & 31) || 32`,
    other === field ? 0 : e.constant(registerOf(other)),
  );
}

export const LOGIC = {
  and: boolean('&'),
  andi: boolean('&'),
  or: boolean('|'),
  ori: boolean('|'),
  eor: boolean('^'),
  eori: boolean('^'),
  not: readModifyWrite((value) => `~${value}`),
  tas,
  btst: singleBit(),
  bchg: singleBit((value, mask) => `${value} ^ ${mask}`),
  bclr: singleBit((value, mask) => `${value} & ~${mask}`),
  bset: singleBit((value, mask) => `${value} | ${mask}`),
  bftst: bitField,
  bfextu: bitField,
  bfexts: bitField,
  bfffo: bitField,
  bfchg: bitField,
  bfclr: bitField,
  bfset: bitField,
  bfins: bitField,
} satisfies Record<string, Semantics>;
