/** Names the variable or member whose bits were used though they were never written. */
import type { Evidence } from '../../../checks/report/findings';
import type { FindingVariable } from '../../../checks/report/report';
import { offsetOf } from '../../../cpu/definedness/definedness';
import { readPrologue } from '../../../debuginfo/unwind/prologue';
import { instructionAt } from '../../code';
import { addressOf } from '../../debug/modules';
import type { Inspected } from '../../inspected';
import { sizeOfType } from '../parts';
import { formatOf } from '../scalars';
import type { SourceFrame, Stacks } from '../stacks';
import { addressOfValue } from '../value';
import { localsOf } from '../variables';
import { memberAt, nearestPointersTo } from './accesses';
import { type Designator, partBehind, partOf, targetOf } from './designators';
import { receiverOf } from './receiver';
import { inFunction, named, withType } from './wording';

const MAX_FRAMES = 32;
const MAX_SCANNED = 1 << 16;

interface Holder extends Designator {
  readonly frame: SourceFrame;
  readonly address: number;
}

/** Lists the locals that have a byte with this origin, which is the byte itself or a copy of it. */
function holdersOf({ system, running }: Stacks, origin: number): Holder[] {
  const { masks, size: end } = system.os.memory.raw;
  return running.slice(0, MAX_FRAMES).flatMap((frame) =>
    localsOf(system, frame).flatMap(({ name: expression, value }) => {
      const start = addressOfValue(value) ?? end;
      const size = Math.min(sizeOfType(value.type) ?? 0, MAX_SCANNED, end - start);
      for (let offset = 0, address = start; offset < size; offset++, address++) {
        if (masks?.maskAt(address, 1) && masks.originAt(address) === origin)
          return { ...partOf({ expression, type: value.type }, offset, 1), frame, address };
      }
      return [];
    }),
  );
}

/** Returns where the stack space begins that an instruction of a frame's prologue has reserved. */
function startOfReserved(
  { os }: Inspected,
  { frame, location }: SourceFrame,
  reserver: number,
): number | undefined {
  const entry = location?.module.debugInfo.functionAt(location.hunk, location.offset);
  const start = location && entry && addressOf({ ...location, offset: entry.offset });
  if (!start || frame.callFrameAddress === undefined) return undefined;
  const limit = instructionAt(os, reserver).next;
  const { end, depth } = readPrologue((address, size) => frame.read(address, size), start, limit);
  return end === limit ? frame.callFrameAddress - depth : undefined;
}

/** A scalar was never written. An aggregate is named where the bits are padding or are shared. */
function neverWritten(part: Designator, where: string): FindingVariable {
  const isScalar = formatOf(part.type) !== undefined;
  return named(part, `${isScalar ? '' : 'part of '}${withType(part)}${where} was never written`);
}

function inFrame(stacks: Stacks, origin: number, reserver: number): FindingVariable | undefined {
  const holders = holdersOf(stacks, origin);
  const originals = holders.filter(
    ({ frame, address }) =>
      startOfReserved(stacks.system, frame, reserver) === address - offsetOf(origin),
  );
  const [first, ...others] = originals.length > 0 ? originals : holders;
  const isSame = ({ expression, frame }: Holder): boolean =>
    expression === first?.expression && frame.name === first.frame.name;
  if (!first || !others.every(isSame)) return undefined;
  const where = inFunction(first.frame.name);
  return originals.length > 0
    ? neverWritten(first, where)
    : named(first, `${withType(first)}${where} holds the bits that were never written`);
}

export function nameUndefinedBits(
  stacks: Stacks,
  { undefinedBits, block }: Evidence,
): FindingVariable | undefined {
  if (!undefinedBits) return undefined;
  const { origin, source } = undefinedBits;
  if (source.kind === 'frame') return inFrame(stacks, origin, source.address);
  if (source.kind !== 'block' || source.isLarge) return undefined;
  const offset = offsetOf(origin);
  const found = block && nearestPointersTo(stacks, block);
  const [pointer, alias] = found?.pointers ?? [];
  const part = pointer && !alias ? partBehind(pointer, offset, 1, block?.size) : undefined;
  if (part) return neverWritten(part, inFunction(found?.frame?.name));
  // Where several blocks or pointers could be meant, they still have the member in common.
  const receiver = receiverOf(stacks.system, source.where);
  const owners =
    pointer && targetOf(pointer) ? (found?.pointers ?? []) : receiver ? [receiver] : [];
  const member = memberAt(owners, offset, 1);
  if (member) return { description: `the member ${member.expression} was never written` };
  return receiver && named(receiver, `the block was allocated for ${withType(receiver)}`);
}
