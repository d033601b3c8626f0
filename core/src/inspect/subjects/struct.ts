import { Process } from '../../abi/dos/process';
import { Resident } from '../../abi/exec/libraries';
import { Node } from '../../abi/exec/lists';
import { Task } from '../../abi/exec/tasks';
import { hex } from '../../abi/memory';
import type { Layout } from '../../abi/types';
import { resolve } from '../../checks/backtraces';
import { taskName } from '../../os/task-name';
import type { Inspected } from '../inspected';
import { LAYOUTS, structFields } from '../struct-fields';
import type { Inspection } from '../views';

/** What more there is to say of some structs than their fields. */
type Details = (system: Inspected, address: number) => Partial<Inspection>;

const residentDetails: Details = ({ os }, address) => {
  const { name } = new Resident(os.memory.raw, address);
  const purpose = os.rom.modules.find((module) => module.name === name)?.purpose;
  return { title: name, ...(purpose && { summary: purpose }) };
};

const taskDetails: Details = ({ os, checks }, address) => {
  const task = new Task(os.memory.raw, address);
  const { backtraces } = checks;
  const trace =
    address === backtraces.running ? backtraces.here(os.cpu.pc) : checks.backtraceOf(task);
  return { title: taskName(task), stacks: [{ label: 'backtrace', frames: resolve(trace) }] };
};

const DETAILS = new Map<Layout, Details>([
  [Process, taskDetails],
  [Resident, residentDetails],
  [Task, taskDetails],
]);

function startsWithNode(layout: Layout): boolean {
  const shape = layout.fields[0]?.type.shape;
  return shape?.kind === 'struct' && (shape.layout === Node || startsWithNode(shape.layout));
}

export function inspectStruct(system: Inspected, type: string, address: number): Inspection | null {
  const layout = LAYOUTS.get(type);
  if (!layout) return null;
  const { raw } = system.os.memory;
  const { sections = [], ...details } = DETAILS.get(layout)?.(system, address) ?? {};
  return {
    title: (startsWithNode(layout) && new Node(raw, address).name) || type,
    summary: `struct ${type} at ${hex(address)}`,
    address,
    ...details,
    sections: [
      ...sections,
      { title: `struct ${type}`, fields: structFields(raw, layout, address) },
    ],
  };
}
