/** Takes the machine from power-on to the end of the boot. */
import { ABS_EXEC_BASE, CACRF, ExecBase } from '../../abi/exec/execbase';
import { RTF } from '../../abi/exec/libraries';
import { NT } from '../../abi/exec/lists';
import { MEMF, MemHeader } from '../../abi/exec/memory';
import { SYS_SIGALLOC, SYS_TRAPALLOC, Task } from '../../abi/exec/tasks';
import { GuestError } from '../../abi/guest-error';
import { writeString } from '../../abi/memory';
import { ECLOCK_FREQUENCY, VBLANK_FREQUENCY } from '../../abi/timer';
import { APTR, UWORD } from '../../abi/types';
import { LOW_MEMORY_END } from '../../machine/address-space';
import { ROM_START } from '../../machine/configuration';
import { andThen, continuation, proceed, TRANSFERRED } from '../kernel/calls/continuation';
import { attentionFlags } from './interrupts/processor';
import type { Os } from '../kernel/os';
import { hostRoutine } from '../kernel/rom/routine';
import { initInterrupts } from './interrupts/interrupts';
import { CacheControl } from './interrupts/processor';
import { installExceptionVectors, unhandledTrap } from './interrupts/traps';
import { loadAddedModules } from './libraries/added-modules';
import { AddLibrary } from './libraries/libraries';
import { negativeSize, readFunctionTable, writeJumpTable } from './libraries/make-library';
import {
  FindResident,
  inBootOrder,
  InitCode,
  nameAfterTag,
  scanForResidents,
} from './libraries/residents';
import { initialiseFreeList, roundToBlocks } from './memory/free-list';
import { allocateFrom, allocateSystem } from './memory/heap';
import { dispatch } from './tasks/scheduler';
import { unhandledException } from './tasks/task-exceptions';
import { AddTask, newTask, taskExit } from './tasks/tasks';

export const EXEC_NAME = 'exec.library';
const SUPERVISOR_STACK_SIZE = 6144;
const BOOT_STACK_SIZE = 8192;
/** A task's time slice is this many vertical blanks. */
const QUANTUM = 4;
/** This is the revision of the Kickstart that came with AmigaOS 3.1, which is 40.68. */
const KICKSTART_REVISION = 68;
const NO_ALERT = -1;
const RAM_ATTRIBUTES = MEMF.PUBLIC | MEMF.LOCAL | MEMF.KICK;

export function powerOn(os: Os): void {
  os.cpu.pc = os.rom.addressOf(coldStart);
}

/** Makes just enough of Exec to find the modules and call the first of them. */
const coldStart = hostRoutine('ColdStart', (os) => {
  const { chip, fast } = os.machine.map;
  const chipAttributes = RAM_ATTRIBUTES | MEMF.CHIP | MEMF['24BITDMA'];
  const chipHeader = createHeader(
    os,
    'chip memory',
    LOW_MEMORY_END,
    chip.size,
    chipAttributes,
    -10,
  );
  const fastHeader =
    fast &&
    createHeader(
      os,
      'fast memory',
      fast.start,
      fast.start + fast.size,
      RAM_ATTRIBUTES | MEMF.FAST | (fast.start < ROM_START ? MEMF['24BITDMA'] : 0),
      30,
    );
  const sysBase = createExecBase(os, fastHeader ? [fastHeader, chipHeader] : [chipHeader]);

  sysBase.SysStkLower = allocateSystem(os, SUPERVISOR_STACK_SIZE);
  os.cpu.registers.sp = sysBase.SysStkUpper = sysBase.SysStkLower + SUPERVISOR_STACK_SIZE;
  installExceptionVectors(os);

  const inRom = scanForResidents(os.memory, ROM_START, ROM_START + os.rom.image.length);
  const modules = inBootOrder([...inRom, ...loadAddedModules(os)]);
  sysBase.ResModules = allocateSystem(os, (modules.length + 1) * APTR.size);
  modules.forEach((tag, index) =>
    os.memory.write32(sysBase.ResModules + index * APTR.size, tag.address),
  );
  proceed(os, andThen(os, InitCode(os, RTF.SINGLETASK, 0), startMultitasking()));
});

/** The header and its name sit at the start of the memory that they describe. */
export function createHeader(
  os: Os,
  name: string,
  start: number,
  end: number,
  attributes: number,
  priority: number,
): MemHeader {
  const { raw } = os.memory;
  const ownSize = roundToBlocks(MemHeader.size + name.length + 1);
  raw.protect(start, ownSize, 'read-write');
  const header = new MemHeader(raw, start);
  header.mh_Node.ln_Type = NT.MEMORY;
  header.mh_Node.ln_Pri = priority;
  header.mh_Node.ln_Name = start + MemHeader.size;
  writeString(raw, header.mh_Node.ln_Name, name);
  header.mh_Attributes = attributes;
  initialiseFreeList(header, start + ownSize, end);
  return header;
}

function createExecBase(os: Os, headers: readonly [MemHeader, ...MemHeader[]]): ExecBase {
  const targets = readFunctionTable(os, os.rom.vectorTableOf(EXEC_NAME), 0);
  const negSize = negativeSize(targets);
  const size = negSize + ExecBase.size;
  const start = allocateFrom(os, headers[0], {
    size,
    requirements: MEMF.CLEAR,
    allocator: 'system',
  });
  os.placeExecBase(start + negSize);
  const { sysBase } = os;
  os.memory.raw.write32(ABS_EXEC_BASE, sysBase.address);
  os.memory.raw.protect(ABS_EXEC_BASE, APTR.size, 'read');
  writeJumpTable(os, sysBase.address, targets);
  sysBase.LibNode.lib_NegSize = negSize;
  sysBase.LibNode.lib_PosSize = ExecBase.size;

  sysBase.MemList.initialise(NT.MEMORY);
  sysBase.ResourceList.initialise(NT.RESOURCE);
  sysBase.DeviceList.initialise(NT.DEVICE);
  sysBase.IntrList.initialise(NT.INTERRUPT);
  sysBase.LibList.initialise(NT.LIBRARY);
  sysBase.PortList.initialise(NT.MSGPORT);
  sysBase.TaskReady.initialise(NT.TASK);
  sysBase.TaskWait.initialise(NT.TASK);
  sysBase.SemaphoreList.initialise(NT.SIGNALSEM);
  sysBase.ex_MemHandlers.initialise();
  for (let n = 0; n < sysBase.SoftInts.length; n++)
    sysBase.SoftInts.at(n).sh_List.initialise(NT.SOFTINT);
  for (const header of headers) sysBase.MemList.enqueue(header);

  sysBase.SoftVer = KICKSTART_REVISION;
  os.memory.write32(sysBase.LastAlert.address, NO_ALERT);
  sysBase.ChkBase = ~sysBase.address;
  sysBase.MaxLocMem = os.machine.hardware.chip;
  sysBase.AttnFlags = attentionFlags(os.cpu);
  sysBase.VBlankFrequency = sysBase.PowerSupplyFrequency = VBLANK_FREQUENCY;
  sysBase.ex_EClockFrequency = ECLOCK_FREQUENCY;
  return sysBase;
}

/** Returns the ChkSum that makes the words from SoftVer to ChkSum add up to all ones. */
function staticChecksum({ memory, address }: ExecBase): number {
  const { SoftVer, ChkSum } = ExecBase.offsets;
  let sum = 0;
  for (let at = SoftVer; at < ChkSum; at += UWORD.size) sum += memory.read16(address + at);
  return ~sum;
}

/** Makes Exec a library, and prepares interrupts and the first task. This is its resident init. */
export function initExec(os: Os): ExecBase {
  const { sysBase, rom } = os;
  const tag = FindResident(os, EXEC_NAME);
  if (tag) nameAfterTag(sysBase.LibNode, tag);
  sysBase.LibNode.lib_OpenCnt = 1;
  AddLibrary(os, sysBase.LibNode);
  initInterrupts(os);

  sysBase.ChkSum = staticChecksum(sysBase);
  CacheControl(os, CACRF.EnableI, CACRF.EnableI);

  sysBase.Quantum = QUANTUM;
  sysBase.TaskSigAlloc = SYS_SIGALLOC;
  sysBase.TaskTrapAlloc = SYS_TRAPALLOC;
  sysBase.TaskTrapCode = rom.addressOf(unhandledTrap);
  sysBase.TaskExceptCode = rom.addressOf(unhandledException);
  sysBase.TaskExitCode = rom.addressOf(taskExit);
  const task = newTask(os, Task, { name: 'boot', priority: 0, stackSize: BOOT_STACK_SIZE });
  if (!task) throw new GuestError('There is no memory for the first task');
  AddTask(os, task, rom.addressOf(bootTask), 0);
  return sysBase;
}

const startMultitasking = continuation('StartMultitasking', [], (os) => {
  os.cpu.registers.sp = os.sysBase.SysStkUpper;
  dispatch(os);
  return TRANSFERRED;
});

/** The first task initialises the other modules, and then ends. */
const bootTask = hostRoutine('BootTask', (os) => {
  proceed(os, andThen(os, InitCode(os, RTF.COLDSTART, 0), initAfterDos()));
});

const initAfterDos = continuation('InitAfterDos', [], (os) =>
  andThen(os, InitCode(os, RTF.AFTERDOS, 0), finishBoot()),
);

const finishBoot = continuation('FinishBoot', [], (os) => os.events.emit('bootFinished', null));
