/** Names what a bad access, or a bad request to free a block, is about. */
import type { Block } from '../../../checks/heap/blocks';
import type { FindingVariable } from '../../../checks/report/report';
import { typeName } from '../../../debuginfo/type-names';
import { isStruct, VOID } from '../../../debuginfo/types';
import type { AccessFault } from '../../../machine/address-space';
import { completed } from '../os-types';
import { partsAt, sizeOfType } from '../parts';
import type { SourceFrame, Stacks } from '../stacks';
import { type Designator, type NamedPointer, partBehind, targetOf } from './designators';
import { PointerSearch, type Root, rootsInFrame, rootsInModule } from './pointer-search';
import { Provenance, type Traced } from './provenance';
import { receiverOf } from './receiver';
import { inFunction, named, withType } from './wording';

const SEARCH_BUDGET = 2000;
const MAX_FRAMES = 8;
/** A pointer such as `list->head` is two levels from its variable. */
const MAX_LEVELS = 2;
const MAX_ALIASES = 3;
/** Without a block to check a pointer against, it must be this close to the address. */
const MAX_DISTANCE = 1 << 15;

/** Traces the operands of the instruction in progress, unless that is in the ROM. */
export function tracedAccess(stacks: Stacks, isWrite: boolean): Traced[] {
  const { system } = stacks;
  const [first, ...outer] = stacks.running.filter(({ isInnermost }) => isInnermost);
  if (!first?.scope || first.address !== system.os.cpu.instructionAddress) return [];
  return new Provenance(system, [first, ...outer]).ofAccess(isWrite);
}

/** Names the access as the source has it, if the code shows which pointer it goes through. */
function byProvenance(
  stacks: Stacks,
  access: AccessFault,
  block?: Block,
): FindingVariable | undefined {
  const { raw } = stacks.system.os.memory;
  const { address, size, isWrite } = access;
  const isMeant = ({ value, pointer }: Traced): boolean => {
    if (!pointer || (value !== undefined && raw.physical(value) !== address)) return false;
    const start = raw.physical(pointer.address);
    if (!block) return value !== undefined && Math.abs(address - start) < MAX_DISTANCE;
    return value !== undefined || (start >= block.address && start < block.address + block.size);
  };
  const [traced, other] = tracedAccess(stacks, isWrite).filter(isMeant);
  const pointer = other ? undefined : traced?.pointer;
  if (!pointer || (block && !targetOf(pointer))) return undefined;
  const offset = address - raw.physical(pointer.address);
  const part = partBehind(pointer, offset, size, block?.size);
  // A compiler may test one byte of a member, but beyond the target another size means a cast.
  const isInTarget = offset >= 0 && offset < (sizeOfType(targetOf(pointer) ?? VOID) ?? 0);
  const isExact = part && (isInTarget || sizeOfType(part.type) === size);
  const action = `${isWrite ? 'writes' : 'reads'}${isExact ? ` ${part.expression},` : ''}`;
  const source = `through ${withType(pointer)}${pointer.address === 0 ? ', which is NULL' : ''}`;
  return named(isExact ? part : pointer, `${action} ${source}`);
}

export interface Pointers {
  readonly pointers: readonly [NamedPointer, ...NamedPointer[]];
  /** Globals belong to no frame. */
  readonly frame?: SourceFrame;
}

/**
 * Finds the pointers to a block's start that are nearest to the running code. Those with a type
 * come before a `void *`, such as the argument of memcpy.
 */
export function nearestPointersTo(stacks: Stacks, { address }: Block): Pointers | undefined {
  const { system } = stacks;
  const frames = stacks.running.filter(({ scope }) => scope).slice(0, MAX_FRAMES);
  const module = frames[0]?.location?.module;
  const places: (readonly [() => Root[], SourceFrame?])[] = [
    ...frames.map((frame) => [() => rootsInFrame(system, frame), frame] as const),
    ...(module ? [[() => rootsInModule(system, module)] as const] : []),
  ];
  let untyped: Pointers | undefined;
  for (const [roots, frame] of places) {
    for (const level of new PointerSearch(system, SEARCH_BUDGET).levels(roots(), MAX_LEVELS)) {
      const all = level.filter((pointer) => pointer.address === address);
      const [[typed, ...others], [first, ...rest]] = [all.filter(targetOf), all];
      if (typed) return { pointers: [typed, ...others], frame };
      if (first) untyped ??= { pointers: [first, ...rest], frame };
    }
  }
  return untyped;
}

/** Names the member at an offset, if the pointers agree on a struct that has one there. */
export function memberAt(
  pointers: readonly Designator[],
  offset: number,
  size: number,
): Designator | undefined {
  const [type, ...others] = pointers.map(targetOf);
  if (!type || !isStruct(completed(type)) || offset < 0) return undefined;
  if (others.some((other) => !other || typeName(other) !== typeName(type))) return undefined;
  const part = partsAt(type, offset, size).at(-1);
  return part?.path
    ? { expression: `${part.path.slice(1)} of ${typeName(type)}`, type: part.type }
    : undefined;
}

/** Says which pointers lead to a block, without saying that the code has used any of them. */
export function nameBlock(
  stacks: Stacks,
  block: Block,
  access?: AccessFault,
): FindingVariable | undefined {
  const found = nearestPointersTo(stacks, block);
  const receiver = found ? undefined : receiverOf(stacks.system, block.allocatedAt);
  const pointers = found?.pointers ?? (receiver ? [receiver] : []);
  const [first] = pointers;
  if (!first) return undefined;
  const member = access && memberAt(pointers, access.address - block.address, access.size);
  const action = member
    ? `${access.isWrite ? 'writes' : 'reads'} the member ${member.expression}; `
    : '';
  if (!found) return named(first, `${action}the block was allocated for ${withType(first)}`);
  const names = pointers.slice(0, MAX_ALIASES).map(withType);
  const more = pointers.length > MAX_ALIASES ? [`${pointers.length - MAX_ALIASES} more`] : [];
  const all = [...names, ...more];
  const subject = [all.slice(0, -1).join(', '), all.at(-1)].filter(Boolean).join(' and ');
  const verb = pointers.length > 1 ? 'point' : 'points';
  const description = `${action}${subject}${inFunction(found.frame?.name)} ${verb} to the block`;
  // Among several pointers, none is the finding's own.
  return pointers.length > 1 ? { description } : named(first, description);
}

export function nameAccess(
  stacks: Stacks,
  access: AccessFault,
  block?: Block,
): FindingVariable | undefined {
  return byProvenance(stacks, access, block) ?? (block && nameBlock(stacks, block, access));
}
