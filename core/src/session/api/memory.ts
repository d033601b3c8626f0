import * as z from 'zod';
import { MEM_BLOCKSIZE } from '../../abi/exec/memory';
import { parseNumber } from '../../inspect/code';
import { addressOf } from '../../inspect/debug/modules';
import { findLocations, parseLocationSpec } from '../../inspect/debug/location-specs';
import { bytesAt } from '../../inspect/memory/bytes';
import { memoryMap } from '../../inspect/memory/map';
import type { Scope } from '../debugger/binding';
import { Refusal } from '../refusal';
import { address, count, endpoint, text } from './endpoint';

const MAX_CELLS = 1 << 17;
const MAX_BYTES = 4096;

/** Parses a symbol or a hexadecimal address, with an optional offset such as `+8` or `-$20`. */
function dataAddress({ modules }: Scope, typed: string): number {
  const [, base = '', sign = '', offset = '0'] = /^(.*?)(?:([+-])([$\w]+))?$/s.exec(typed) ?? [];
  const spec = parseLocationSpec(base);
  const [symbol] = spec.kind === 'symbol' ? findLocations(modules, spec) : [];
  const start = symbol ? addressOf(symbol) : parseNumber(`$${base.replace(/^(\$|0x)/i, '')}`);
  if (start === undefined)
    throw new Refusal(`${base} is in ${symbol?.module.name ?? ''}, which is not in memory now`);
  const distance = parseNumber(offset);
  if (start === null || distance === null)
    throw new Refusal(`"${typed}" is neither a hexadecimal address nor a symbol of loaded code`);
  return (sign === '-' ? start - distance : start + distance) >>> 0;
}

export const MEMORY_COMMANDS = {
  dataAddress: endpoint(text, (session, typed) =>
    dataAddress(session.debugger.scope, typed.replace(/\s/g, '')),
  ),
};

export const MEMORY_PANELS = {
  memoryMap: endpoint(
    z.object({
      region: count,
      cells: z.int().min(1).max(MAX_CELLS),
      window: z.object({ start: address, cellBytes: address.min(MEM_BLOCKSIZE) }).optional(),
    }),
    ({ system }, query) => memoryMap(system, query),
  ),
  bytes: endpoint(z.object({ address, length: count.max(MAX_BYTES) }), ({ system }, range) =>
    bytesAt(system, range.address, range.length),
  ),
};
