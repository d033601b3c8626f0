/** Loads and starts the handler of a device in the DOS list, when that is first used. */
import { BCPL_STRING } from '../../../abi/dos/actions';
import type { DosList } from '../../../abi/dos/dos-list';
import { ERROR } from '../../../abi/dos/errors';
import { ACTION } from '../../../abi/dos/packets';
import type { Process } from '../../../abi/dos/process';
import { BYTE, toBptr } from '../../../abi/types';
import { Table } from '../../../machine/checkpoint';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import { moduleState } from '../../kernel/module-state';
import type { Os } from '../../kernel/os';
import { dosBase } from '../context';
import { DosError, optional } from '../dos-error';
import { isPort } from './ask';
import { Delay } from './delay';
import { exchange } from './packets';
import { deviceStarter } from './places';
import { loadByName } from './process/load-seg';
import { newProcess, startProcess } from './process/processes';
import { segmentStart } from './process/segments';

/** This maps the address of each entry whose handler is starting to the task that waits for it. */
const starters = moduleState(() => new Table<number, number>());

/** Loads a handler's code from where its entry says, or else from L:. */
const loadHandler = procedure('LoadHandler', (entry: DosList, file: string) => ({ entry, file }))
  .let('first', (os, { file }) =>
    file.includes(':') ? null : optional(() => loadByName(os, file)),
  )
  .let('segList', (os, { file, first }) => {
    return first ?? loadByName(os, file.includes(':') ? file : `L:${file}`);
  })
  .catch((os, { file = '' }, error) => {
    os.events.emit('missed', { name: file });
    throw error;
  })
  .returns((_, { entry, segList }) => (entry.dol_handler.dol_SegList = segList));

function codeOf(os: Os, entry: DosList): Outcome<number> {
  const { dol_SegList, dol_Handler } = entry.dol_handler;
  if (dol_SegList) return dol_SegList;
  const file = BCPL_STRING.decode(os.memory, dol_Handler);
  if (file) return loadHandler(os, entry, file);
  const standard = dosBase(os).dl_Root.rn_FileHandlerSegment;
  if (!standard) throw new DosError(ERROR.DEVICE_NOT_MOUNTED);
  return standard;
}

function startHandlerProcess(os: Os, entry: DosList, segList: number): Process {
  const { dol_StackSize, dol_Priority } = entry.dol_handler;
  const priority = BYTE.decode(os.memory, dol_Priority);
  const process = newProcess(os, { name: entry.name, priority, stackSize: dol_StackSize });
  os.events.emit('handlerStarted', { process, entry });
  startProcess(os, process, segmentStart(segList), segList);
  return process;
}

/** The caller itself is no rival: its handler's file may lie on the very device. */
function isBeingStarted(os: Os, { address }: DosList): boolean {
  const starter = starters(os).get(address);
  if (starter === os.thisTask.address) throw new DosError(ERROR.DEVICE_NOT_MOUNTED);
  return starter !== undefined;
}

/**
 * Returns the handler's port. `name` is the path that is wanted of it. A handler that leaves
 * dol_Task empty gets a new process for each use.
 */
export const startDevice = procedure('StartDevice', (entry: DosList, name: string) => ({
  entry,
  name,
}))
  .while(
    (os, { entry }) => isBeingStarted(os, entry),
    (loop) => loop.do((os) => Delay(os, 1)),
  )
  .returnIf(
    (_, { entry }) => entry.dol_Task !== 0,
    (_, { entry }) => entry.dol_Task,
  )
  .do((os, { entry }) => starters(os).set(entry.address, os.thisTask.address))
  .finally((os, { entry }) => starters(os).delete(entry.address))
  .let('segList', (os, { entry }) => codeOf(os, entry))
  .let(
    'port',
    (os, { entry, segList }) => startHandlerProcess(os, entry, segList).pr_MsgPort.address,
  )
  .let('reply', (os, { entry, name, port }) =>
    exchange(os, port, ACTION.STARTUP, [
      name,
      entry.dol_handler.dol_Startup,
      toBptr(entry.address),
    ]),
  )
  .returns((os, { entry, port, reply: { result, error, arg4 } }) => {
    if (!result) throw new DosError(error || ERROR.DEVICE_NOT_MOUNTED);
    return [arg4, entry.dol_Task].find((each) => isPort(os, each)) ?? port;
  });

deviceStarter.start = startDevice;
