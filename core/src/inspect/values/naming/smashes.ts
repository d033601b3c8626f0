/** Names the local array that a write has run off, on its way to a return address. */
import type { FindingVariable } from '../../../checks/report/report';
import { SLOT_SIZE } from '../../../cpu/call-stack';
import { REGISTER } from '../../../debuginfo/frame';
import { typeName } from '../../../debuginfo/type-names';
import { isStruct, POINTER_SIZE, underlying } from '../../../debuginfo/types';
import { numberIn } from '../../../debuginfo/unwind/registers';
import type { Inspected } from '../../inspected';
import { partsAt } from '../parts';
import type { SourceFrame, Stacks } from '../stacks';
import { localAmong } from '../targets';
import { addressOfValue } from '../value';
import { localsOf } from '../variables';
import { tracedAccess } from './accesses';
import type { Designator } from './designators';
import { inFunction, named } from './wording';

/** This many longs above a call's return address are taken for its arguments. */
const MAX_ARGUMENTS = 4;
/** Each of these writes through its first argument only. */
const WRITES_TO_FIRST =
  /^_*(?:str(?:n|l)?(?:cpy|cat)|stpcpy|mem(?:cpy|move|set)|v?sn?printf|f?gets|fread)$/;

interface LocalArray extends Designator {
  readonly frame: SourceFrame;
  readonly start: number;
}

/** Finds the array that has a byte. It may be a member of a local struct. */
function arrayAt(
  system: Inspected,
  frames: readonly SourceFrame[],
  address: number,
): LocalArray | undefined {
  const local = localAmong(system, frames, address);
  const parts = local ? partsAt(local.value.type, local.offset, 1) : [];
  const array = parts.find(({ type }) => underlying(type).kind === 'array');
  if (!local || !array) return undefined;
  const { name, frame, offset } = local;
  return {
    expression: name + array.path,
    type: array.type,
    frame,
    start: address - offset + array.offset,
  };
}

/** Lists the addresses that the function whose frame is smashed has passed to the call it is in. */
function argumentsOf(stacks: Stacks, victim: SourceFrame): number[] {
  const { os } = stacks.system;
  const callee = stacks.running[stacks.running.indexOf(victim) - 1];
  if (!callee) {
    const parameters = os.rom.trapAt(os.cpu.instructionAddress)?.call?.vector.parameters ?? [];
    return parameters.map(({ register }) => os.cpu.registers.get(register) >>> 0);
  }
  const sp = numberIn(victim.frame.register(REGISTER.SP)) ?? 0;
  const length = WRITES_TO_FIRST.test(callee.name ?? '') ? 1 : MAX_ARGUMENTS;
  return Array.from({ length }, (_, index) => os.memory.raw.read32(sp + index * POINTER_SIZE));
}

/** For a write by the function's own code, these are the addresses that it may have started from. */
function startsInOwnCode(stacks: Stacks, frames: readonly SourceFrame[]): number[] {
  const anchors = tracedAccess(stacks, true).flatMap(({ anchor }) => anchor ?? []);
  const isStart = (address: number): boolean =>
    arrayAt(stacks.system, frames, address)?.start === address;
  if (anchors.some(isStart)) return anchors.filter(isStart);
  return frames
    .flatMap((frame) => localsOf(stacks.system, frame))
    .filter(
      ({ value }) => underlying(value.type).kind === 'array' || isStruct(underlying(value.type)),
    )
    .flatMap(({ value }) => addressOfValue(value) ?? []);
}

/**
 * An overflow passes over every array above its own, so being overwritten proves nothing. An array
 * is named only if it is the one candidate: by the code of the write, or by the call that makes it.
 */
export function nameSmashedArray(
  stacks: Stacks,
  slot: number,
  address: number,
): FindingVariable | undefined {
  const { system } = stacks;
  const { cpu, memory } = system.os;
  const frames = stacks.running.filter(({ frame }) => frame.callFrameAddress === slot + SLOT_SIZE);
  const [victim] = frames;
  if (!victim?.scope) return undefined;
  const isOwn = victim.isInnermost && victim.address === cpu.instructionAddress;
  const starts = isOwn ? startsInOwnCode(stacks, frames) : argumentsOf(stacks, victim);
  const [first, ...others] = [...new Set(starts)].filter((start) => {
    const isLocal = start < slot && localAmong(system, frames, start) !== undefined;
    // One write of the OS may cover it all. Otherwise everything below has been written by now.
    const isFilled =
      start >= address || (memory.raw.masks?.firstUndefined(start, address) ?? address) >= address;
    return isLocal && isFilled;
  });
  const isWhole = !isOwn && victim.isInnermost && starts.includes(address);
  const start = isWhole ? address : others.length === 0 ? first : undefined;
  const array = start === undefined ? undefined : arrayAt(system, frames, start);
  if (!array) return undefined;
  const declaration = typeName(array.type, array.expression);
  return named(
    array,
    `the write ran past the end of ${declaration}${inFunction(array.frame.name)}`,
  );
}
