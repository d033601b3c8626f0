/** Has the handlers that were loaded from files write their buffers, or end. */
import { DOS_TICKS_PER_SECOND } from '../../../abi/dos/dos';
import { type DosList, LDF } from '../../../abi/dos/dos-list';
import { ERROR } from '../../../abi/dos/errors';
import { MsgPort, type Task } from '../../../abi/exec/tasks';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { ask, isPort } from '../client/ask';
import { Delay } from '../client/delay';
import { allEntries, findEntry, RemDosEntry } from '../client/fs/dos-list';
import { UnLoadSeg } from '../client/process/segments';
import { DosError, optional } from '../dos-error';
import { expungeUnused } from '../ramlib';
import { dosState } from '../state';
import { isResident } from './file-systems';

const PATIENCE_TICKS = 5 * DOS_TICKS_PER_SECOND;

function exists({ sysBase }: Os, task: Task | null): boolean {
  return task !== null && (sysBase.TaskReady.includes(task) || sysBase.TaskWait.includes(task));
}

/** A handler answers before it ends. Returns whether it has ended. */
const endHandler = procedure('EndHandler', (port: number) => ({ port, ticks: 0 }))
  .let('task', (os, { port }) =>
    isPort(os, port) ? new MsgPort(os.memory, port).mp_SigTask : null,
  )
  .do((os, { port }) => ask(os, port, 'DIE'))
  .while(
    (os, own) => exists(os, own.task) && own.ticks++ < PATIENCE_TICKS,
    (loop) => loop.do((os) => Delay(os, 1)),
  )
  .returns((os, { task }) => !exists(os, task));

/** Code that DOS loaded for this node alone can go, so that the next Mount loads a new build. */
function unloadHandler(os: Os, { dol_handler }: DosList): void {
  const { dol_SegList, dol_Handler } = dol_handler;
  const others = allEntries(os, LDF.DEVICES).map((each) => each.dol_handler.dol_SegList);
  if (!dol_Handler || others.includes(dol_SegList) || isResident(os, dol_SegList)) return;
  dol_handler.dol_SegList = 0;
  UnLoadSeg(os, dol_SegList);
}

/** Throws a DosError if the handler refuses. */
export const dismount = procedure('Dismount', (name: string) => ({ name }))
  .let('node', (os, { name }) => {
    const node = findEntry(os, name, LDF.DEVICES);
    if (!node) throw new DosError(ERROR.DEVICE_NOT_MOUNTED);
    return node;
  })
  .let('hasEnded', (os, { node }) => node.dol_Task !== 0 && endHandler(os, node.dol_Task))
  .returns((os, { node, hasEnded }) => {
    // A handler may have taken its node off the list itself, and freed it.
    if (!allEntries(os, LDF.DEVICES).some((each) => each.is(node))) return;
    RemDosEntry(os, node);
    if (hasEnded) unloadHandler(os, node);
  });

function loadedHandlers(os: Os): number[] {
  const isLoaded = ({ dol_Task, dol_handler }: DosList): boolean =>
    dol_Task !== 0 &&
    os.state.modules.value.some((each) => each.segList === dol_handler.dol_SegList);
  const nodes = allEntries(os, LDF.DEVICES).filter(isLoaded);
  return [...new Set(nodes.map(({ dol_Task }) => dol_Task))];
}

/**
 * Does what the options ask for as the user's program or script ends. Within a script the handlers
 * stay as they are, since the next command may need what they hold.
 */
export const windDown = procedure('WindDown', (isLast: boolean) => ({ isLast }))
  .let('options', (os) => {
    const { flushHandlers = false, expunge = false } = dosState(os).options;
    return { flushHandlers, expunge };
  })
  .each(
    'port',
    (os, { isLast, options }) =>
      isLast && (options.flushHandlers || options.expunge) ? loadedHandlers(os) : [],
    (loop) =>
      loop
        .do(
          (os, { port, options }) =>
            options.flushHandlers && optional(() => ask(os, port, 'FLUSH')),
        )
        .do((os, { port, options }) => options.expunge && optional(() => endHandler(os, port))),
  )
  .returns((os, { options }) => (options.expunge ? expungeUnused(os) : 0));
