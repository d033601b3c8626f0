/** What a report says beside its findings, above all of a run that did not reach its end. */
import { type Task, TS } from '../../abi/exec/tasks';
import { hex } from '../../abi/memory';
import { type Backtrace, resolve } from '../backtraces';
import { type Acquisition, callSiteOf, totalsBySite } from '../call-sites';
import type { Block } from '../heap/blocks';
import type { InnerBlocks } from '../heap/inner-blocks';
import { takersOf } from '../heap/leaks';
import { MAX_FINDINGS_OF_A_KIND, resolveRelated } from './findings';
import type { Dropped, Note, NoteKind } from './report';
import { counted, describeAmount } from './wording';

const MAX_HOLDING_SITES = 10;

/** A note about the whole run, which has no task and no stack. */
export function plainNote(kind: NoteKind, message: string, count = 1): Note {
  return { kind, message, task: '', count, bytes: 0, stack: [], related: [] };
}

export function noteAt(kind: NoteKind, message: string, where: Backtrace): Note {
  return { ...plainNote(kind, message), task: where.task, stack: resolve(where) };
}

export function positionNote({ tc_State, tc_SigWait }: Task, where: Backtrace): Note {
  const activities: Record<number, string> = {
    [TS.RUN]: 'running',
    [TS.READY]: 'ready to run',
    [TS.WAIT]: `waiting for signals ${hex(tc_SigWait)}`,
    [TS.FROZEN]: 'frozen',
  };
  return noteAt('task-position', `The task was ${activities[tc_State] ?? 'here'}`, where);
}

/** The sites that hold the most of what the program has allocated since the instruction `start`. */
export function heldMemoryNotes(
  live: Iterable<Block>,
  innerBlocks: InnerBlocks,
  start: number,
): Note[] {
  // The blocks in a pool are listed under their own sites.
  const held = [...live].filter(
    ({ isProgram, allocator, allocatedWhen }) =>
      isProgram && allocatedWhen >= start && allocator !== 'CreatePool',
  );
  const arenas = held.filter(({ address }) => innerBlocks.within(address).length > 0);
  const contentsOf = (allocator: string, where: Backtrace): Acquisition[] =>
    arenas
      .filter((arena) => arena.allocator === allocator)
      .filter(({ allocatedAt }) => callSiteOf(allocatedAt) === callSiteOf(where))
      .flatMap(({ address }) => innerBlocks.within(address));
  return totalsBySite(held)
    .slice(0, MAX_HOLDING_SITES)
    .map(({ allocator, count, bytes, where }) => {
      const verb = bytes === 1 ? 'was' : 'were';
      const message = `${describeAmount(bytes, count)} from ${allocator} ${verb} still held`;
      const related = resolveRelated(takersOf(contentsOf(allocator, where)));
      return { ...noteAt('memory-held', message, where), count, bytes, related };
    });
}

export function droppedNotes(dropped: Dropped = {}): Note[] {
  return Object.entries(dropped).map(([kind, count]) =>
    plainNote(
      'findings-dropped',
      `Only ${MAX_FINDINGS_OF_A_KIND} findings of a kind are kept, so ${counted(count, `further ${kind} report`)} had to be dropped`,
      count,
    ),
  );
}
