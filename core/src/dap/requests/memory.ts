/** Answers the requests that read memory, as bytes or as instructions. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import * as z from 'zod';
import { printable } from '../../checks/report/report-text';
import { type CodeLine, disassembleAround } from '../../inspect/disassembly';
import { MIB } from '../../machine/configuration';
import type { Os } from '../../os/kernel/os';
import { ADDRESS_LIMIT, addressIn, addressText } from '../addresses';
import type { Sources } from '../sources';
import { count, request, text } from './request';

const MAX_BYTES = 16 * MIB;
const MAX_INSTRUCTIONS = 20_000;
const WORD_BYTES = 2;

/** Devices count as no memory, since reading one of their registers may change it. */
function isMemory({ memory: { raw } }: Os, address: number): boolean {
  const isInRange = address >= 0 && address < ADDRESS_LIMIT;
  return isInRange && raw.regionAt(raw.physical(address)) !== undefined;
}

function readMemory(
  os: Os,
  start: number,
  length: number,
): DebugProtocol.ReadMemoryResponse['body'] {
  const bytes = Buffer.alloc(length);
  let [read, skipped] = [0, 0];
  for (; read < length && isMemory(os, start + read); read++)
    bytes[read] = os.memory.raw.read8(start + read);
  while (read + skipped < length && !isMemory(os, start + read + skipped)) skipped++;
  return {
    address: addressText(start),
    data: bytes.toString('base64', 0, read),
    unreadableBytes: skipped > 0 ? skipped : undefined,
  };
}

/** A row without a line fills the place of an instruction where there is no memory. */
interface Row {
  readonly address: number;
  readonly line?: CodeLine;
}

function rowsAround(os: Os, address: number): Row[] {
  if (!isMemory(os, address)) return [{ address }];
  return disassembleAround(os, address)
    .map((line) => ({ address: line.frame.address ?? 0, line }))
    .filter((row) => isMemory(os, row.address));
}

function endOf({ address, line }: Row): number {
  return address + WORD_BYTES * (line?.words.split(' ').length ?? 1);
}

function rowsFrom(os: Os, start: number, wanted: number): Row[] {
  const rows: Row[] = [];
  for (let next = start; rows.length < wanted; next = endOf(rows.at(-1) ?? { address: next })) {
    const more = rowsAround(os, next).filter(({ address }) => address >= next);
    rows.push(...(more.length > 0 ? more : [{ address: next }]));
  }
  return rows.slice(0, wanted);
}

function rowsBefore(os: Os, end: number, wanted: number): Row[] {
  const rows: Row[] = [];
  for (let first = end; rows.length < wanted; first = rows[0]?.address ?? first) {
    const before = (focus: number): Row[] =>
      rowsAround(os, focus).filter(({ address }) => address < first);
    // No instruction leads up to the start of a hunk, so the word before it has to serve.
    const more = [before(first), before(first - WORD_BYTES)].find(({ length }) => length > 0);
    rows.unshift(...(more ?? [{ address: first - WORD_BYTES }]));
  }
  return rows.slice(rows.length - wanted);
}

function instructionOf(
  sources: Sources,
  { address, line }: Row,
): DebugProtocol.DisassembledInstruction {
  if (!line)
    return { address: addressText(address), instruction: '?', presentationHint: 'invalid' };
  const { text, comment, words, symbol, frame } = line;
  const place = sources.placeOf(frame);
  return {
    address: addressText(address),
    instructionBytes: words,
    instruction: printable(comment ? `${text} ; ${comment}` : text),
    symbol: symbol === null ? undefined : printable(symbol),
    location: place?.source,
    line: place?.line,
  };
}

const reference = z.object({
  memoryReference: text,
  offset: z.int().min(-ADDRESS_LIMIT).max(ADDRESS_LIMIT).default(0),
});

export const MEMORY_REQUESTS = {
  readMemory: request(
    reference.extend({ count: count.max(MAX_BYTES) }),
    ({ debuggee }, { memoryReference, offset, count: length }) =>
      readMemory(debuggee.system.os, addressIn(memoryReference) + offset, length),
  ),

  disassemble: request(
    reference.extend({
      instructionOffset: z.int().min(-MAX_INSTRUCTIONS).max(MAX_INSTRUCTIONS).default(0),
      instructionCount: count.max(MAX_INSTRUCTIONS),
    }),
    ({ debuggee: { system, sources } }, args): DebugProtocol.DisassembleResponse['body'] => {
      const { memoryReference, offset, instructionOffset, instructionCount } = args;
      const address = addressIn(memoryReference) + offset;
      const origin = Math.floor(address / WORD_BYTES) * WORD_BYTES;
      const rows = [
        ...rowsBefore(system.os, origin, Math.max(0, -instructionOffset)),
        ...rowsFrom(system.os, origin, Math.max(0, instructionOffset + instructionCount)),
      ];
      const first = Math.max(0, instructionOffset);
      const shown = rows.slice(first, first + instructionCount);
      return { instructions: shown.map((row) => instructionOf(sources, row)) };
    },
  ),
};
