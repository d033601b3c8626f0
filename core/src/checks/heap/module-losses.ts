/** Finds what a library, a device or a handler has taken and has not given back. */
import type { Backtrace } from '../backtraces';
import type { CheckContext } from '../check';
import { type Evidence, resolveRelated } from '../report/findings';
import { plainNote } from '../report/notes';
import type { Note } from '../report/report';
import { counted, describeAmount } from '../report/wording';
import { withoutPartsOfObjects } from '../resources/object-trees';
import { givenAway, holdingLeaks, objectLeak, resourceKindOf } from '../resources/resource-leaks';
import type { Block } from './blocks';
import { findMemoryLeaks, stillInUse } from './leaks';
import { heldByLibraries } from './library-memory';

const MAX_SITES = 3;

/** What belongs to one of the `survivors` is not lost, since that task may yet give it back. */
export function leaksWhere(
  context: CheckContext,
  isLost: (where: Backtrace, when: number) => boolean,
  survivors = context.programTasks.addresses,
): Evidence[] {
  const { os, mungwall, innerBlocks, holdings } = context;
  const given = givenAway(os, survivors);
  const excuses = [heldByLibraries(os), stillInUse(os, survivors)];
  const isExcused = (block: Block): boolean =>
    block.allocator === 'system' ||
    block.layer === 'c' ||
    block.pool !== 0 ||
    given.has(block.address) ||
    excuses.some((excuse) => excuse(block));
  const live = [...mungwall.live.values()];
  const lost = withoutPartsOfObjects(
    os,
    live.filter((block) => isLost(block.allocatedAt, block.allocatedWhen) && !isExcused(block)),
  );
  const memory = lost.filter((block) => !resourceKindOf(os, block));
  const held = holdings.all.filter(
    ({ owner, where, when }) => isLost(where, when) && !survivors.includes(owner),
  );
  return [
    ...findMemoryLeaks(memory, live, innerBlocks),
    ...lost.map((block) => objectLeak(os, block)),
    ...holdingLeaks(os, held, lost),
  ].filter((evidence) => evidence !== null);
}

/** `subject` says what stays, as in "x.library stays loaded". */
export function holdsNote(subject: string, kept: readonly Evidence[], advice: string): Note {
  const memory = kept.filter(({ kind }) => kind === 'memory-leak');
  const bytes = memory.reduce((sum, each) => sum + (each.bytes ?? 0), 0);
  const blocks = memory.reduce((sum, each) => sum + (each.count ?? 1), 0);
  const others = kept.length - memory.length;
  const amounts = [
    ...(blocks ? [describeAmount(bytes, blocks)] : []),
    ...(others ? [counted(others, 'resource')] : []),
  ];
  const message = `${subject}, and holds ${amounts.join(' and ')} from this run. ${advice}`;
  const related = resolveRelated(kept.slice(0, MAX_SITES).map(({ where }) => ['taken', where]));
  return { ...plainNote('library-holds', message), bytes, related };
}
