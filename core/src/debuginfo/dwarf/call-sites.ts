/** Finds what a caller has passed to a function: section 3.4 of DWARF 5, and gcc's earlier form. */
import type { SegmentOffset } from '../../formats/executable';
import { DW_AT, DW_TAG } from './constants';
import type { Entry } from './entries';
import { type Expression, registerIn } from './expressions';
import { expressionAt } from './location-lists';

function callSitesOf(subprogram: Entry): Entry[] {
  const sites: Entry[] = [];
  for (const [entry] of subprogram.descendants())
    if (entry.tag === DW_TAG.call_site || entry.tag === DW_TAG.GNU_call_site) sites.push(entry);
  subprogram.unit.tree.dwarf.charge((sites.at(-1) ?? subprogram).offset - subprogram.offset);
  return sites;
}

function targetOf(site: Entry): Entry | undefined {
  return site.reference(DW_AT.call_origin) ?? site.reference(DW_AT.abstract_origin);
}

/** `position` is the last byte of the call. */
function isAt(site: Entry, { segment, offset }: SegmentOffset): boolean {
  const address = site.address(DW_AT.call_return_pc) ?? site.address(DW_AT.low_pc);
  const next = address === undefined ? undefined : site.unit.tree.section.locate(address);
  return next?.segment === segment && next.offset === offset + 1;
}

function passes(argument: Entry, parameter: number | Entry): boolean {
  if (typeof parameter === 'number') {
    const location = expressionAt(argument, DW_AT.location);
    return location !== undefined && registerIn(location.bytes) === parameter;
  }
  const origin =
    argument.reference(DW_AT.call_parameter) ?? argument.reference(DW_AT.abstract_origin);
  return origin?.offset === parameter.offset;
}

/**
 * Returns the expression for an argument, which is to be evaluated in the caller's frame. After a
 * tail call, the arguments of the call on the stack are not those of the function that runs. So the
 * call must name the function, and that must make no tail call that could have led back to it.
 */
export function argumentOf(
  callee: Entry,
  caller: Entry,
  position: SegmentOffset,
  parameter: number | Entry,
): Expression | undefined {
  const site = callSitesOf(caller).find((each) => isAt(each, position));
  if (!site || targetOf(site)?.name !== callee.name) return undefined;
  const isTailCall = (each: Entry): boolean =>
    each.flag(DW_AT.call_tail_call) || each.flag(DW_AT.GNU_tail_call);
  if (callSitesOf(callee).some(isTailCall)) return undefined;
  const argument = [...site.children()].find((each) => passes(each, parameter));
  return (
    argument &&
    (expressionAt(argument, DW_AT.call_value) ?? expressionAt(argument, DW_AT.GNU_call_site_value))
  );
}
