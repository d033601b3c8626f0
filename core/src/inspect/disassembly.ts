/** Instructions around an address, with what is known about each. */
import { JumpVector } from '../abi/exec/libraries';
import { hex } from '../abi/memory';
import { disassemble } from '../cpu/disassemble';
import type { Instruction } from '../cpu/instruction';
import { REGISTER } from '../cpu/registers';
import { locate } from '../os/loaded-modules';
import type { Os } from '../os/os';
import { instructionAt } from './code';

const BYTES_BEFORE = 160;
const LINES = 120;
const WORD_BYTES = 2;

export interface CodeLine {
  readonly address: number;
  readonly words: string;
  readonly text: string;
  /** The name of what it calls or refers to. */
  readonly comment: string;
  /** The symbol and the source line that begin here. */
  readonly symbol: string | null;
  readonly source: { readonly file: string; readonly line: number } | null;
}

/** Instructions can only be read forwards, so this looks for a start that leads to `focus`. */
function startBefore(os: Os, focus: number): number {
  const place = locate(os.state.modules.value, focus);
  const earliest = Math.max(0, focus - Math.min(BYTES_BEFORE, place?.offset ?? BYTES_BEFORE));
  for (let start = earliest; start < focus; start += WORD_BYTES) {
    let at = start;
    while (at < focus && at >= start) at = instructionAt(os, at).next;
    if (at === focus) return start;
  }
  return focus;
}

/** A symbol with an offset, or the name of a routine in ROM. */
function nameOf(os: Os, address: number): string {
  const { symbol, offset = 0 } = locate(os.state.modules.value, address) ?? {};
  if (!symbol) return os.rom.trapAt(address)?.name ?? '';
  return offset === symbol.offset ? symbol.name : `${symbol.name}+${offset - symbol.offset}`;
}

function commentOn(os: Os, { address, next, mnemonic, operands }: Instruction): string {
  const [first] = operands;
  const isJump = mnemonic === 'jsr' || mnemonic === 'jmp';
  // Which library A6 points to is known only when the call is next, or has just been made.
  const isNow = address === os.cpu.pc || next === os.memory.raw.read32(os.cpu.registers.sp);
  if (isJump && first?.kind === 'displacement' && isNow) {
    const base = first.register === REGISTER.a6 ? os.cpu.registers.get(REGISTER.a6) >>> 0 : 0;
    return base ? nameOf(os, new JumpVector(os.memory.raw, base + first.displacement).target) : '';
  }
  return operands
    .map((operand) => ('address' in operand ? nameOf(os, operand.address) : ''))
    .filter(Boolean)
    .join(', ');
}

function describe(os: Os, instruction: Instruction): CodeLine {
  const { address, next } = instruction;
  const place = locate(os.state.modules.value, address);
  const { symbol, line, offset } = place ?? {};
  const before = locate(os.state.modules.value, address - 1)?.line;
  const isNewLine = line && (line.line !== before?.line || line.file !== before.file);
  const words = Array.from({ length: ((next - address) >>> 0) / WORD_BYTES }, (_, index) =>
    hex(os.memory.raw.read16(address + index * WORD_BYTES), 4).slice(1),
  );
  return {
    address,
    words: words.join(' '),
    text: os.rom.trapAt(address)?.name ?? disassemble(instruction),
    comment: commentOn(os, instruction),
    symbol: symbol && symbol.offset === offset ? symbol.name : null,
    source: isNewLine ? { file: line.file, line: line.line } : null,
  };
}

export function disassembleAround(os: Os, focus: number): CodeLine[] {
  let address = startBefore(os, (focus & ~1) >>> 0);
  return Array.from({ length: LINES }, () => {
    const instruction = instructionAt(os, address);
    address = instruction.next;
    return describe(os, instruction);
  });
}
