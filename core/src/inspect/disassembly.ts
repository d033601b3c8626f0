/** Disassembles the code around a location, from memory or from a module's file. */
import { JumpVector } from '../abi/exec/libraries';
import { hex } from '../abi/memory';
import { decode } from '../cpu/decode/decode';
import { disassemble } from '../cpu/disassemble';
import type { Instruction } from '../cpu/instruction';
import { REGISTER } from '../cpu/registers';
import type { Section } from '../formats/executable';
import type { Os } from '../os/kernel/os';
import { wordIn } from './debug/fingerprints';
import {
  addressOf,
  bytesToNextSymbol,
  frameOfLocation,
  type Location,
  locationAt,
  type PartialFrame,
} from './debug/modules';
import { nameByHunk, symbolAndOffset } from './debug/location-specs';

const BYTES_BEFORE = 160;
const LINES = 120;
const WORD_BYTES = 2;

export interface CodeLine {
  /** The label is the instruction's address, or its offset if it is read from a file. */
  readonly label: string;
  readonly frame: PartialFrame;
  /** This is the location spec for a breakpoint on the instruction. */
  readonly breakAt: string;
  readonly words: string;
  readonly text: string;
  /** The comment names what the instruction calls or refers to. */
  readonly comment: string;
  /** These are the symbol and the source line that begin here. */
  readonly symbol: string | null;
  readonly source: { readonly file: string; readonly line: number } | null;
}

/** A code source supplies instructions. Its positions are addresses, or offsets into one hunk. */
interface CodeSource {
  readonly end: number;
  readonly wordAt: (at: number) => number;
  readonly locate: (at: number) => Location | null;
  readonly label: (at: number) => string;
  readonly describe: (instruction: Instruction) => Pick<CodeLine, 'text' | 'comment'>;
}

/** Names an address by its symbol and offset, or by its routine in ROM. */
function nameOf(os: Os, address: number): string {
  const location = locationAt(os.state.modules.value, address);
  return location ? symbolAndOffset(location) : (os.rom.trapAt(address)?.name ?? '');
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

function inMemory(os: Os): CodeSource {
  return {
    end: Infinity,
    wordAt: (address) => os.memory.raw.read16(address),
    locate: (address) => locationAt(os.state.modules.value, address),
    label: (address) => hex(address),
    describe: (instruction) => ({
      text: os.rom.trapAt(instruction.address)?.name ?? disassemble(instruction),
      comment: commentOn(os, instruction),
    }),
  };
}

/** Nothing is relocated, so an operand that is an address shows its offset into its own hunk. */
function inFile({ module, hunk }: Location, section: Section): CodeSource {
  const longAt = (at: number): number =>
    (wordIn(section, at) << 16) | wordIn(section, at + WORD_BYTES);
  const targetsOf = ({ address, next, operands }: Instruction): Location[] => {
    const relocated = section.relocations
      .filter(({ offset }) => offset >= address && offset < next)
      .sort((a, b) => a.offset - b.offset);
    if (relocated.length > 0)
      return relocated.flatMap(({ offset, target, relative }) =>
        target === null || relative ? [] : { module, hunk: target, offset: longAt(offset) },
      );
    return operands.flatMap((operand) =>
      operand.kind === 'target' || operand.kind === 'relative'
        ? { module, hunk, offset: operand.address }
        : [],
    );
  };
  return {
    end: section.size,
    wordAt: (offset) => wordIn(section, offset),
    locate: (offset) => (offset < 0 ? null : { module, hunk, offset }),
    label: (offset) => `+${hex(offset, 4)}`,
    describe: (instruction) => ({
      text: disassemble(instruction),
      comment: targetsOf(instruction).map(symbolAndOffset).filter(Boolean).join(', '),
    }),
  };
}

function lineFor(source: CodeSource, instruction: Instruction): CodeLine {
  const { address, next } = instruction;
  const [location, previous] = [source.locate(address), source.locate(address - 1)];
  const frame = location ? frameOfLocation(location) : { address };
  const before = previous && frameOfLocation(previous);
  const { file, line = 0 } = frame;
  const label = location?.module.debugInfo.labelAt(location.hunk, location.offset);
  const isNewLine = file !== undefined && (line !== before?.line || file !== before.file);
  const words = Array.from({ length: ((next - address) >>> 0) / WORD_BYTES }, (_, index) =>
    hex(source.wordAt(address + index * WORD_BYTES), 4).slice(1),
  );
  return {
    label: source.label(address),
    frame,
    breakAt: location ? nameByHunk(location) : hex(address),
    words: words.join(' '),
    ...source.describe(instruction),
    symbol: label && label.offset === location?.offset ? symbolAndOffset(location) : null,
    source: isNewLine ? { file, line } : null,
  };
}

/** Instructions can only be read forwards, so this looks for a start that leads to `focus`. */
function startBefore(read: (at: number) => Instruction, focus: number, room: number): number {
  const earliest = Math.max(0, focus - Math.min(BYTES_BEFORE, room));
  for (let start = earliest; start < focus; start += WORD_BYTES) {
    let at = start;
    while (at < focus && at >= start) at = read(at).next;
    if (at === focus) return start;
  }
  return focus;
}

function linesAround({ cpu }: Os, source: CodeSource, position: number): CodeLine[] {
  const focus = (position & ~1) >>> 0;
  const read = (at: number): Instruction => {
    const instruction = decode(source.wordAt, at, cpu.model);
    const location = at === focus ? null : source.locate(at);
    const room = location ? Math.max(WORD_BYTES, bytesToNextSymbol(location)) : Infinity;
    // Padding or data before a function must not swallow that function's first words.
    return instruction.next - at > room
      ? { ...instruction, mnemonic: 'invalid', operands: [], next: at + WORD_BYTES }
      : instruction;
  };
  const lines: CodeLine[] = [];
  let at = startBefore(read, focus, source.locate(focus)?.offset ?? BYTES_BEFORE);
  while (lines.length < LINES && at < source.end) {
    const instruction = read(at);
    lines.push(lineFor(source, instruction));
    at = instruction.next;
  }
  return lines;
}

export function disassembleAround(os: Os, address: number): CodeLine[] {
  return linesAround(os, inMemory(os), address);
}

/** The code comes from memory while the module is loaded, and otherwise from its file. */
export function disassembleModule(os: Os, location: Location): CodeLine[] {
  const address = addressOf(location);
  if (address !== undefined) return disassembleAround(os, address);
  const section = location.module.file?.sections[location.hunk];
  return section ? linesAround(os, inFile(location, section), location.offset) : [];
}
