/** These rules are about allocating and copying. The heap's checks judge what is freed. */
import { MEMF } from '../exec/memory';
import { ULONG } from '../types';
import { badArgument, type Breach, type CallSite, harmfulArgument, questionable } from './rule';

const CHIP_AND_FAST = MEMF.CHIP | MEMF.FAST;

export function satisfiable(_: CallSite, __: number, requirements: number): Breach | null {
  return (requirements & CHIP_AND_FAST) === CHIP_AND_FAST
    ? questionable('was asked for both MEMF_CHIP and MEMF_FAST, which no memory is')
    : null;
}

export function thresholdFits(
  _: CallSite,
  __: number,
  puddleSize: number,
  threshSize: number,
): Breach | null {
  return threshSize > puddleSize
    ? questionable('fails, because its threshSize is larger than its puddleSize')
    : null;
}

/** Only FreeVec is documented to accept a null pointer. */
export function blockIsGiven(_: CallSite, block: number, size: number): Breach | null {
  return !block && size ? harmfulArgument(`was given a null pointer and a size of ${size}`) : null;
}

/** The copy runs upwards, so moving bytes down has always worked and programs count on it. */
export function copyable(_: CallSite, source: number, dest: number, size: number): Breach | null {
  if (size && (!source || !dest))
    return harmfulArgument(`was given a null ${source ? 'dest' : 'source'}`);
  return dest > source && dest < source + size
    ? badArgument('was given a dest that overlaps the end of its source')
    : null;
}

export function inLongwords(_: CallSite, __: number, ___: number, size: number): Breach | null {
  return size % ULONG.size
    ? badArgument(`was given a size of ${size}, which is not a multiple of 4`)
    : null;
}
