import { Broker } from '../../abi/commodities';
import { DosList } from '../../abi/dos/dos-list';
import { FileHandle, FileLock } from '../../abi/dos/files';
import { DosLibrary, Process, SegmentHeader } from '../../abi/dos/process';
import { ExecBase } from '../../abi/exec/execbase';
import { Interrupt } from '../../abi/exec/interrupts';
import { IORequest } from '../../abi/exec/io';
import { Library, Resident } from '../../abi/exec/libraries';
import { Node, NT } from '../../abi/exec/lists';
import { SignalSemaphore } from '../../abi/exec/semaphores';
import { Message, MsgPort, Task } from '../../abi/exec/tasks';
import { TextFont } from '../../abi/graphics/text';
import { IClass } from '../../abi/intuition/classes';
import { Gadget } from '../../abi/intuition/gadgets';
import { Screen } from '../../abi/intuition/screens';
import { Window } from '../../abi/intuition/windows';
import { hex } from '../../abi/memory';
import { TimeRequest } from '../../abi/timer';
import type { Layout } from '../../abi/types';
import { TIMER_NAME } from '../../os/devices/timer/module';
import { TimerBase } from '../../os/devices/timer/time';
import { DOS_NAME } from '../../os/dos/context';
import { EXEC_NAME } from '../../os/exec/cold-start';
import { whyFailed } from '../../record/boot-log';
import { isProcess } from '../exec/known';
import type { Inspected } from '../inspected';
import { LAYOUTS, structFields } from '../struct-fields';
import type { Inspection } from '../views';
import {
  brokerDetails,
  classDetails,
  fontDetails,
  gadgetDetails,
  screenDetails,
  windowDetails,
} from './desktop';
import type { Details } from './details';
import { dosListDetails, fileDetails, lockDetails, moduleDetails } from './dos-objects';
import {
  interruptDetails,
  messageDetails,
  portDetails,
  requestDetails,
  semaphoreDetails,
} from './exec-nodes';
import { libraryDetails } from './library';
import { taskDetails } from './task';

const residentDetails: Details = ({ os, bootLog }, address) => {
  const { name } = new Resident(os.memory.raw, address);
  const purpose = os.rom.modules.find((module) => module.name === name)?.purpose;
  const record = bootLog.records.get(address);
  const failure = record && !record.succeeded && `It ${whyFailed(record)}.`;
  const summary = [purpose, failure].filter(Boolean).join(' ');
  return { title: name, ...(summary && { summary }) };
};

const DETAILS = new Map<Layout, Details>([
  [Broker, brokerDetails],
  [DosLibrary, libraryDetails],
  [DosList, dosListDetails],
  [ExecBase, libraryDetails],
  [FileHandle, fileDetails],
  [FileLock, lockDetails],
  [Gadget, gadgetDetails],
  [IClass, classDetails],
  [Interrupt, interruptDetails],
  [IORequest, requestDetails],
  [Library, libraryDetails],
  [Message, messageDetails],
  [MsgPort, portDetails],
  [Process, taskDetails],
  [Resident, residentDetails],
  [Screen, screenDetails],
  [SegmentHeader, moduleDetails],
  [SignalSemaphore, semaphoreDetails],
  [Task, taskDetails],
  [TextFont, fontDetails],
  [TimerBase, libraryDetails],
  [TimeRequest, requestDetails],
  [Window, windowDetails],
]);

const LIBRARY_BASES = new Map<string, Layout>([
  [DOS_NAME, DosLibrary],
  [EXEC_NAME, ExecBase],
  [TIMER_NAME, TimerBase],
]);

const INTERRUPT_TYPES: readonly number[] = [NT.INTERRUPT, NT.SOFTINT];

function startsWithNode(layout: Layout): boolean {
  const shape = layout.fields[0]?.type.shape;
  return shape?.kind === 'struct' && (shape.layout === Node || startsWithNode(shape.layout));
}

/** A pointer's type often names only the start of what it points to. */
function wholeLayout(layout: Layout, node: Node): Layout {
  if (layout === Task && isProcess(node.as(Task))) return Process;
  // The mp_SigTask of a PA_SOFTINT port is an Interrupt.
  if (layout === Task && INTERRUPT_TYPES.includes(node.ln_Type)) return Interrupt;
  if (layout === Library) return LIBRARY_BASES.get(node.name) ?? layout;
  const isTimed = layout === IORequest && node.as(IORequest).io_Device.lib_Node.name === TIMER_NAME;
  return isTimed ? TimeRequest : layout;
}

export function inspectStruct(system: Inspected, type: string, address: number): Inspection | null {
  const declared = LAYOUTS.get(type);
  if (!declared) return null;
  const node = new Node(system.os.memory.raw, address);
  const layout = wholeLayout(declared, node);
  const { structName } = layout;
  const { sections = [], ...details } = DETAILS.get(layout)?.(system, address) ?? {};
  return {
    title: (startsWithNode(layout) && node.name) || structName,
    summary: `struct ${structName} at ${hex(address)}`,
    address,
    ...details,
    sections: [
      ...sections,
      { title: `struct ${structName}`, fields: structFields(system, layout, address) },
    ],
  };
}
