/** Finds the blocks and inlined calls around an instruction: sections 3.3 to 3.5 of DWARF 2 to 5. */
import type { SegmentOffset } from '../../formats/executable';
import { DW_AT, DW_TAG } from './constants';
import type { Entry } from './entries';
import { codeRangesOf, covers } from './ranges';

const MAX_NESTING = 256;

/** Returns the function and then each block or inlined call that holds a position, going inwards. */
export function scopesWithin(subprogram: Entry, position: SegmentOffset): Entry[] {
  const chain = [subprogram];
  for (const scope of chain) {
    const inner = [...scope.children()].findLast(
      (child) =>
        (child.tag === DW_TAG.lexical_block || child.tag === DW_TAG.inlined_subroutine) &&
        codeRangesOf(child).some((range) => covers(range, position)),
    );
    if (inner && chain.length < MAX_NESTING) chain.push(inner);
  }
  return chain;
}

function ownVariablesOf(scope: Entry): Entry[] {
  return [...scope.children()]
    .flatMap((child) =>
      child.tag === DW_TAG.GNU_formal_parameter_pack ? [...child.children()] : child,
    )
    .filter(({ tag }) => tag === DW_TAG.variable || tag === DW_TAG.formal_parameter);
}

/**
 * Lists the parameters and variables of a scope in the order of the source. A copy of a function
 * leaves out those that are static or were optimised away, so they are taken from its original.
 */
export function variablesOf(scope: Entry): Entry[] {
  const origin = scope.reference(DW_AT.abstract_origin);
  const byOrigin = new Map(origin && ownVariablesOf(origin).map((each) => [each.offset, each]));
  for (const entry of ownVariablesOf(scope))
    byOrigin.set((entry.reference(DW_AT.abstract_origin) ?? entry).offset, entry);
  return [...byOrigin.values()].filter((each) => each.name && !each.flag(DW_AT.declaration));
}
