import { Task, TS } from '../../abi/exec/tasks';
import { hex } from '../../abi/memory';
import type { Backtrace } from '../backtraces';
import { type Acquisition, callSiteOf, totalsBySite } from '../call-sites';
import { Check } from '../check';
import type { Block } from '../heap/blocks';
import type { InnerBlocks } from '../heap/inner-blocks';
import { largestSitesIn } from '../heap/leaks';
import type { Ending, Start } from '../program-run';
import { type Evidence, resolveRelated } from '../report/findings';
import { noteAt } from '../report/notes';
import type { Note } from '../report/report';
import { describeAmount } from '../report/wording';

const MAX_HOLDING_SITES = 10;

/**
 * For a run that did not reach its end, notes where each task was and which sites held the most.
 */
export class UnfinishedRun extends Check {
  override notes(start: Start, { outcome }: Ending, cause?: Evidence): Note[] {
    if (outcome === 'exited') return [];
    const { os, backtraces, programTasks, mungwall, innerBlocks } = this.context;
    const positions = [...programTasks.members.keys()].map((address) => {
      const task = new Task(os.memory.raw, address);
      if (address !== backtraces.running) return positionNote(task, backtraces.of(task));
      // After an exception the CPU is in the ROM's handler, and only the finding has the stack.
      return positionNote(task, outcome === 'crashed' && cause ? cause.where : backtraces.here());
    });
    return [
      ...positions,
      ...heldMemoryNotes(mungwall.live.values(), innerBlocks, start.instructions),
    ];
  }
}

function positionNote({ tc_State, tc_SigWait }: Task, where: Backtrace): Note {
  const activities: Record<number, string> = {
    [TS.RUN]: 'running',
    [TS.READY]: 'ready to run',
    [TS.WAIT]: `waiting for signals ${hex(tc_SigWait)}`,
    [TS.FROZEN]: 'frozen',
  };
  return noteAt('task-position', `The task was ${activities[tc_State] ?? 'here'}`, where);
}

/**
 * Lists the sites that hold the most of what the program has allocated since the instruction
 * `start`.
 */
function heldMemoryNotes(live: Iterable<Block>, innerBlocks: InnerBlocks, start: number): Note[] {
  // The blocks in a pool are listed under their own sites.
  const held = [...live].filter(
    ({ isProgram, layer, allocator, allocatedWhen }) =>
      isProgram && layer !== 'arena' && allocatedWhen >= start && allocator !== 'CreatePool',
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
      const related = resolveRelated(largestSitesIn(contentsOf(allocator, where)));
      return { ...noteAt('memory-held', message, where), count, bytes, related };
    });
}
