/** These are the rules of dos.library. */
import { OFFSET } from '../dos/dos';
import { AssignList, DLT, DosList, LDF } from '../dos/dos-list';
import type { FileHandle, FileLock } from '../dos/files';
import type { DosPacket } from '../dos/packets';
import { DosLibrary, PRF, Process } from '../dos/process';
import type { ExAllControl } from '../dos/scanning';
import { NT } from '../exec/lists';
import type { SignalSemaphore } from '../exec/semaphores';
import type { MsgPort } from '../exec/tasks';
import { chain } from '../guest-error';
import { fromBptr, type Names, ULONG } from '../types';
import { keepMessage, notQueued, portInitialised } from './messages';
import {
  badArgument,
  type Breach,
  type CallSite,
  freedInUse,
  harmfulArgument,
  type Keep,
  questionable,
  unbalanced,
} from './rule';

const LINE_FEED = 0x0a;
const PRIORITY = { lowest: -128, highest: 127 } as const;

export function transferable(
  _: CallSite,
  __: unknown,
  buffer: number,
  length: number,
): Breach | null {
  if (length < 0) return harmfulArgument(`was given a length of ${length}`);
  return !buffer && length ? harmfulArgument('was given a null buffer') : null;
}

export function oneOf(names: Names, parameter: string, value: number): Breach | null {
  return Object.values(names).includes(value)
    ? null
    : questionable(`was given ${value}, which is no ${parameter}`);
}

export function seekMode(_: CallSite, __: unknown, ___: number, mode: number): Breach | null {
  return oneOf(OFFSET, 'mode of seeking', mode);
}

export function packetSendable(call: CallSite, packet: DosPacket, port: MsgPort): Breach | null {
  if (!packet.dp_Link.address)
    return harmfulArgument('was given a packet without a message', packet.address);
  return portInitialised(call, port) ?? notQueued(call, packet.dp_Link);
}

export function keepPacket(keep: Keep, packet: DosPacket, port: MsgPort): void {
  keepMessage(keep, port, packet.dp_Link);
}

function processesOf({ tasks }: CallSite): Process[] {
  return tasks
    .filter(({ tc_Node }) => tc_Node.ln_Type === NT.PROCESS)
    .map((task) => task.as(Process));
}

/**
 * Start-up code for Workbench closes its streams and unlocks its directory without putting the old
 * ones back, which is harmless. So these rules hold only where a shell, or DOS as the process
 * ends, will go on to use the thing.
 */
function outlivesProgram({ pr_CLI, pr_Flags }: Process, freedByDos: number): boolean {
  return pr_CLI !== null || (pr_Flags & freedByDos) !== 0;
}

export function notAStream(call: CallSite, file: FileHandle | null): Breach | null {
  if (!file) return null;
  for (const process of processesOf(call)) {
    const isInput = file.is(process.pr_CIS) && outlivesProgram(process, PRF.CLOSEINPUT);
    const isOutput = file.is(process.pr_COS) && outlivesProgram(process, PRF.CLOSEOUTPUT);
    if (!isInput && !isOutput) continue;
    const stream = isOutput ? 'Output()' : 'Input()';
    if (!call.blockAt(file.address)?.isProgram)
      return harmfulArgument(`was given ${stream}, which the program did not open`, file.address);
    if (!process.is(call.exec.ThisTask))
      return freedInUse(
        `closed a file that is still the ${stream} of another process`,
        file.address,
      );
    // Any library may write to the output, but the input is read only when the program asks.
    return (isOutput ? freedInUse : questionable)(
      `closed a file that is still ${stream}`,
      file.address,
    );
  }
  return null;
}

export function notADirectoryInUse(call: CallSite, lock: FileLock | null): Breach | null {
  if (!lock) return null;
  for (const process of processesOf(call)) {
    const whose = process.is(call.exec.ThisTask) ? '' : ' of another process';
    if (lock.is(process.pr_CurrentDir) && outlivesProgram(process, PRF.FREECURRDIR))
      return freedInUse(`freed a lock that is still the current directory${whose}`, lock.address);
    if (lock.is(process.pr_HomeDir))
      return freedInUse(`freed a lock that is still PROGDIR:${whose}`, lock.address);
  }
  return null;
}

function entriesOf(base: DosLibrary): DosList[] {
  const entryAt = (link: number): DosList => new DosList(base.memory, fromBptr(link));
  const first = base.dl_Root.rn_Info?.di_DevInfo ?? 0;
  return [...chain('The DOS list', first, (link) => entryAt(link).dol_Next)].map(entryAt);
}

function holdsLock({ dol_Type, dol_Lock, dol_assign, memory }: DosList, lock: FileLock): boolean {
  if (dol_Type !== DLT.DIRECTORY) return false;
  const at = (address: number): AssignList => new AssignList(memory, address);
  const others = [...chain('An assign', dol_assign.dol_List, (address) => at(address).al_Next)];
  return lock.is(dol_Lock) || others.some((address) => lock.is(at(address).al_Lock));
}

export function notAssigned({ base }: CallSite, lock: FileLock | null): Breach | null {
  const assign = lock && entriesOf(base.as(DosLibrary)).find((entry) => holdsLock(entry, lock));
  return assign
    ? freedInUse(`freed a lock that now belongs to the assign ${assign.name}:`, lock.address)
    : null;
}

export function notInDosList({ base }: CallSite, entry: DosList | null): Breach | null {
  return entry && entriesOf(base.as(DosLibrary)).some((each) => each.is(entry))
    ? harmfulArgument('was given an entry that is still in the DOS list', entry.address)
    : null;
}

function holdsDosList({ base, exec }: CallSite): boolean {
  const lock: SignalSemaphore | undefined = base.as(DosLibrary).dl_Root.rn_Info?.di_DevLock;
  return !!lock && lock.ss_NestCount > 0 && (lock.ss_Owner?.is(exec.ThisTask) ?? true);
}

export function afterLockDosList(call: CallSite): Breach | null {
  return holdsDosList(call) ? null : unbalanced('was called with no LockDosList to match');
}

/** Forbid guarded the list before there was a lock, and it still does. */
export function dosListIsLocked(call: CallSite): Breach | null {
  return holdsDosList(call) || call.exec.TDNestCnt >= 0
    ? null
    : questionable('was called while the DOS list is not locked');
}

export function readOrWrite(_: CallSite, flags: number): Breach | null {
  const access = flags & (LDF.READ | LDF.WRITE);
  return access === LDF.READ || access === LDF.WRITE
    ? null
    : questionable('must be given one of LDF_READ and LDF_WRITE');
}

export function controlIsFromDos(
  call: CallSite,
  ...[, , , , { address }]: [unknown, number, number, number, ExAllControl]
): Breach | null {
  return call.blockAt(address)?.allocator === 'AllocDosObject'
    ? null
    : badArgument('was given a control that is not from AllocDosObject', address);
}

export function processFits(
  _: CallSite,
  __: string,
  priority: number,
  ___: number,
  stackSize: number,
): Breach | null {
  if (priority < PRIORITY.lowest || priority > PRIORITY.highest)
    return badArgument(`was given a priority of ${priority}, which does not fit in a byte`);
  return stackSize % ULONG.size
    ? questionable(`was given a stack size of ${stackSize}, which is not a multiple of 4`)
    : null;
}

export function endsWithLineFeed(
  { exec }: CallSite,
  _: number,
  __: number,
  line: number,
  length: number,
): Breach | null {
  return length && exec.memory.read8(line + length - 1) === LINE_FEED
    ? null
    : questionable('was given arguments that do not end with a line feed, which ReadArgs needs');
}
