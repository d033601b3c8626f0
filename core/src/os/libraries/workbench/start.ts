/** The shell plays the part of Workbench: it starts a process with no CLI, and sends it a WBStartup. */
import { Process } from '../../../abi/dos/process';
import { NT } from '../../../abi/exec/lists';
import { MsgPort, SIGB_DOS, SIGF_DOS } from '../../../abi/exec/tasks';
import { longAligned } from '../../../abi/memory';
import { embedded, struct } from '../../../abi/struct';
import { BYTE, toBptr } from '../../../abi/types';
import { waitsFor } from '../../../abi/vectors/facts';
import { WBArg, WBStartup } from '../../../abi/workbench';
import { diskObjectOf, type Icon } from '../../../formats/icon';
import { Cell } from '../../../machine/checkpoint';
import { readItem, TextSource } from '../../dos/client/args/items';
import { copyLock, parentLock } from '../../dos/client/fs/locks';
import { joinPath, lastName } from '../../dos/client/fs/path-strings';
import { knownLockName } from '../../dos/client/handed-out';
import { newProcess, startProcess } from '../../dos/client/process/processes';
import { runOnNewStack } from '../../dos/client/process/run-command';
import { UnLoadSeg } from '../../dos/client/process/segments';
import { thisProcess } from '../../dos/context';
import { allocated, optional } from '../../dos/dos-error';
import { changeConsole, signalIfAlive } from '../../dos/handlers/console';
import { call, type Steps } from '../../dos/shell/coroutine';
import {
  concerning,
  examine,
  lock,
  lockAt,
  nameOf,
  unlock,
  withLock,
} from '../../dos/shell/dos-calls';
import type { Program } from '../../dos/shell/find-command';
import { load, lockHome, stackCookie } from '../../dos/shell/run-program';
import { type Command, dosState } from '../../dos/state';
import { freeSystem, newStruct } from '../../exec/memory/heap';
import { initialisePort, PutMsg } from '../../exec/ports';
import { Wait } from '../../exec/tasks/signals';
import { Permit } from '../../exec/tasks/tasks';
import { whenComplete } from '../../kernel/calls/activation';
import { andThen, continuation, type Outcome, proceed } from '../../kernel/calls/continuation';
import { moduleState } from '../../kernel/module-state';
import type { Os } from '../../kernel/os';
import { hostRoutine } from '../../kernel/rom/routine';
import { stringBytes, stringWriter } from '../handles';
import { readIcon } from '../icon/icon-files';
import { ITEM } from '../../../abi/dos/arguments';

/** An icon cannot ask for less. The process also has this much before the program gets its own. */
const MIN_STACK = 4096;

/** The WBArg array and the names follow. */
class Launch extends struct('Launch', {
  message: embedded(WBStartup),
  replyPort: embedded(MsgPort),
}) {}

/** This is null while no program that was started in this way is running. */
const running = moduleState(() => new Cell<{ segList: number; stackSize: number } | null>(null));

interface Argument {
  readonly lock: number;
  readonly name: string;
}

function wordsOf(line: string): string[] {
  const source = new TextSource(line);
  const words: string[] = [];
  for (let item = readItem(source); item.kind !== ITEM.NOTHING; item = readItem(source))
    if (item.text) words.push(item.text);
  return words;
}

/** A drawer is a lock with no name. A file is its name, and a lock on the drawer that it is in. */
function* argumentFor(path: string): Steps<Argument> {
  const { isDirectory, name } = yield* examine(path);
  if (isDirectory) return { lock: yield* lock(path), name: '' };
  const drawer = yield* withLock(path, (held) => call((os) => parentLock(os, lockAt(os, held))));
  return { lock: drawer ?? 0, name };
}

function priorityIn(icon: Icon | null): number | undefined {
  const [value] = (icon?.toolTypes ?? []).flatMap(
    (each) => /^TOOLPRI=(-?\d+)/i.exec(each)?.[1] ?? [],
  );
  return value === undefined ? undefined : Number(value);
}

function newLaunch(os: Os, args: readonly Argument[], toolWindow: string | null): Launch {
  const texts = [...args.map(({ name }) => name), toolWindow ?? ''];
  const arrayBytes = args.length * WBArg.size;
  const launch = allocated(newStruct(os, Launch, arrayBytes + stringBytes(texts)));
  const { message, replyPort } = launch;
  const array = launch.address + Launch.size;
  const place = stringWriter(os, array + arrayBytes);
  for (const [index, { lock: held, name }] of args.entries()) {
    const argument = new WBArg(os.memory, array + index * WBArg.size);
    Object.assign(argument, { wa_Lock: lockAt(os, held), wa_Name: place(name) });
  }
  initialisePort(replyPort, os.thisTask, SIGB_DOS);
  Object.assign(message.sm_Message, { mn_ReplyPort: replyPort, mn_Length: WBStartup.size });
  message.sm_NumArgs = args.length;
  message.sm_ArgList = new WBArg(os.memory, array);
  message.sm_ToolWindow = toolWindow === null ? 0 : place(toolWindow);
  return launch;
}

/** The program returns inside the Forbid under which it replied, and its process must be able to end. */
const programEnded = whenComplete('WorkbenchProgramEnded', (os, { error }, _: null) => {
  if (error)
    os.events.emit('programRefused', { reason: 'there is not enough memory for its stack' });
  const { process: shell } = dosState(os).shell.value;
  running(os).value = null;
  changeConsole(os, { breakTarget: shell });
  signalIfAlive(os, shell, SIGF_DOS);
  while (os.sysBase.TDNestCnt >= 0) Permit(os);
  return 0;
});

function enter(os: Os): Outcome<number> {
  const { segList = 0, stackSize = 0 } = running(os).value ?? {};
  const process = thisProcess(os);
  const outcome = runOnNewStack(os, segList, stackSize, 0, 0, true);
  // Startup code works out the bounds of its stack from these.
  process.pr_StackSize = stackSize;
  process.pr_StackBase = toBptr(process.pr_Task.tc_SPLower + stackSize) - 1;
  return outcome;
}

const programMain = hostRoutine('WorkbenchProgram', (os) =>
  proceed(
    os,
    programEnded(os, () => enter(os), null),
  ),
);

function awaitEnd(os: Os): Outcome<number> {
  return running(os).value ? andThen(os, Wait(os, SIGF_DOS), awaitEndAgain()) : 0;
}

const awaitEndAgain = continuation('WorkbenchWaits', [], awaitEnd, waitsFor('its program to end'));

interface Plan {
  readonly name: string;
  readonly segList: number;
  readonly stackSize: number;
  readonly priority: number;
  readonly home: number | null;
  readonly locks: readonly number[];
}

function start(os: Os, { message }: Launch, plan: Plan): void {
  const { name, segList, stackSize, locks } = plan;
  const priority = BYTE.decode(os.memory, plan.priority);
  const process = newProcess(os, { name, priority, stackSize: MIN_STACK });
  Object.assign(process, { pr_ConsoleTask: 0, pr_HomeDir: lockAt(os, plan.home) });
  message.sm_Process = process.address + Process.offsets.pr_MsgPort;
  message.sm_Segment = segList;
  running(os).value = { segList, stackSize };
  changeConsole(os, { breakTarget: process.address });
  startProcess(os, process, os.rom.addressOf(programMain), segList);
  PutMsg(os, process.pr_MsgPort, message.sm_Message);
  os.events.emit('workbenchStarted', { message: message.address, locks });
}

/** Throws a DosError if the program or one of its arguments cannot be found. */
export function* startFromWorkbench(command: Command, program: Program): Steps {
  const name = lastName(command.name);
  yield* call((os) => os.events.emit('commandLoading', null));
  const drawer = (yield* lockHome(program)) ?? (yield* lock(''));
  const args: Argument[] = [{ lock: drawer, name }];
  let segList = 0;
  let launch = 0;
  try {
    for (const path of wordsOf(command.argumentLine))
      args.push(yield* concerning(path, argumentFor(path)));
    const path = joinPath(yield* nameOf(drawer), name);
    const icon = yield* call((os) => optional(() => readIcon(os, path)));
    const iconStack = icon && Math.max(MIN_STACK, diskObjectOf(icon).do_StackSize);
    const wanted = (command.workbench === 'own stack' ? null : iconStack) ?? command.stackSize;
    segList = yield* load(command.name, program);
    const cookie = yield* call((os) => stackCookie(os, segList));
    launch = yield* call((os) => newLaunch(os, args, icon?.toolWindow ?? null));
    const plan = {
      name,
      segList,
      stackSize: longAligned(Math.max(wanted, cookie)),
      priority: priorityIn(icon) ?? command.priority ?? 0,
      home: yield* call((os) => copyLock(os, lockAt(os, drawer))),
      locks: args.map((each) => each.lock),
    };
    yield* call((os) => start(os, new Launch(os.memory, launch), plan));
    yield* call(awaitEnd);
  } finally {
    yield* cleanUp(launch, program.kind === 'resident' ? 0 : segList, args);
  }
}

/** Workbench unloads nothing until it has the reply, and a process that goes on may still send that. */
function* cleanUp(launch: number, segList: number, args: readonly Argument[]): Steps {
  const isOut = (os: Os): boolean =>
    new Launch(os.memory, launch).message.sm_Message.mn_Node.ln_Type === NT.MESSAGE;
  if (launch && (yield* call(isOut))) return;
  for (const { lock: held } of args)
    if (yield* call((os) => knownLockName(os, held) !== null)) yield* unlock(held);
  yield* call((os) => UnLoadSeg(os, segList));
  yield* call((os) => freeSystem(os, launch));
}
