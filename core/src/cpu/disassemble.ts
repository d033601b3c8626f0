/** Writes a decoded instruction in Motorola syntax. */
import { fpuName, longsText } from './fpu/disassemble';
import type { IndexedOperand, Instruction, Mnemonic, Operand, Size } from './instruction';
import { A0, SP } from './registers';

const SUFFIX = { 1: 'b', 2: 'w', 4: 'l' } as const;
const CONDITIONAL: Partial<Record<Mnemonic, string>> = {
  bcc: 'b',
  dbcc: 'db',
  scc: 's',
  trapcc: 'trap',
};
const DATA_WORDS: readonly Mnemonic[] = ['linea', 'linef', 'invalid'];

export function disassemble(instruction: Instruction): string {
  const { mnemonic, operands, fpu } = instruction;
  if (DATA_WORDS.includes(mnemonic)) return `dc.w ${hex(instruction.opcode)}`;
  const name = fpu ? fpuName(mnemonic, fpu) : integerName(instruction);
  // A bit field or a k-factor belongs to the operand before it.
  const text = operands
    .map((each) => operand(each, instruction))
    .join(',')
    .replace(',{', '{');
  return `${name} ${text}`.trimEnd();
}

function integerName({ mnemonic, condition, size, operands }: Instruction): string {
  const stem = CONDITIONAL[mnemonic];
  const name = stem ? stem + condition : mnemonic;
  const isShortBranch = size === 1 && operands[0]?.kind === 'target';
  return size ? `${name}.${isShortBranch ? 's' : SUFFIX[size]}` : name;
}

function operand(value: Operand, instruction: Instruction): string {
  const part = (each: Operand): string => operand(each, instruction);
  switch (value.kind) {
    case 'register':
      return register(value.register);
    case 'indirect':
      return `(${register(value.register)})`;
    case 'postincrement':
      return `(${register(value.register)})+`;
    case 'predecrement':
      return `-(${register(value.register)})`;
    case 'displacement':
      return `${value.displacement}(${register(value.register)})`;
    case 'indexed':
      return indexed(value);
    case 'absolute':
      return value.size === 2 ? `${hex(value.address & 0xffff)}.w` : hex(value.address);
    case 'relative':
      return `${hex(value.address)}(pc)`;
    case 'target':
      return hex(value.address);
    case 'immediate':
      return `#${immediate(value.value, instruction.size ?? 2)}`;
    case 'list':
      return registerList(value.registers, register);
    case 'pair':
      return `${part(value.first)}:${part(value.second)}`;
    case 'field':
      return `{${part(value.offset)}:${part(value.width)}}`.replaceAll('#', '');
    case 'status':
    case 'control':
    case 'caches':
      return value.name;
    case 'fpu register':
      return fpuRegister(value.number);
    case 'fpu list':
      return registerList(value.numbers, fpuRegister);
    case 'fpu control':
      return value.names.join('/');
    case 'longs':
      return longsText(value.longs, instruction.fpu?.format ?? 'l');
    case 'k-factor':
      return value.isDynamic ? `{${register(value.value)}}` : `{#${value.value}}`;
  }
}

function hex(value: number): string {
  return `$${(value >>> 0).toString(16)}`;
}

/** Small values are usually counts, and large ones masks or addresses. */
function immediate(value: number, size: Size): string {
  const unused = 32 - size * 8;
  return Math.abs(value) < 256 ? String(value) : hex((value << unused) >>> unused);
}

function register(number: number): string {
  if (number === SP) return 'sp';
  return number < A0 ? `d${number}` : `a${number - A0}`;
}

function fpuRegister(number: number): string {
  return `fp${number}`;
}

function registerList(registers: readonly number[], name: (number: number) => string): string {
  const continues = (number: number): boolean =>
    number !== A0 && registers.includes(number) && registers.includes(number - 1);
  const ranges = registers
    .filter((first) => !continues(first))
    .map((first) => {
      let last = first;
      while (continues(last + 1)) last++;
      return last === first ? name(first) : `${name(first)}-${name(last)}`;
    });
  return ranges.join('/') || '#0';
}

function indexed({ base, displacement, index, indirect }: IndexedOperand): string {
  const offset = typeof base === 'number' ? String(displacement) : hex(displacement);
  const baseName = typeof base === 'number' ? register(base) : base;
  const scale = index && index.scale > 1 ? `*${index.scale}` : '';
  const indexName = index && `${register(index.register)}.${SUFFIX[index.size]}${scale}`;
  const list = (...parts: (string | null)[]): string => parts.filter(Boolean).join(',');

  if (!indirect) return `(${list(offset, baseName, indexName)})`;
  const outer = indirect.displacement ? String(indirect.displacement) : null;
  return indirect.postindexed
    ? `(${list(`[${list(offset, baseName)}]`, indexName, outer)})`
    : `(${list(`[${list(offset, baseName, indexName)}]`, outer)})`;
}
