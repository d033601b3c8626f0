/** These commands each print one of Exec's lists, in the list's own order. */
import { Task } from '../../abi/exec/tasks';
import { listMembers } from '../../abi/list-walks';
import { hex } from '../../abi/memory';
import { stackInUse } from '../exec/stacks';
import type { Inspected } from '../inspected';
import { deviceRows, type LibraryRow, libraryRows, resourceRows } from '../tables/libraries';
import { residentRows } from '../tables/residents';
import { romTagRows } from '../tables/rom-tags';
import { taskRows } from '../tables/tasks';
import type { Listing } from '../views';
import { type MonitorCommand, tabulate } from './command';

function taskLines(system: Inspected, { rows: tasks, problem }: Listing<Task>): string[] {
  const known = new Map(taskRows(system).rows.map((row) => [row.address, row]));
  const rows = tasks.flatMap((task) => {
    const row = known.get(task.address);
    return row ? [{ ...row, stackUsed: stackInUse(system.os, task) }] : [];
  });
  return tabulate(
    { rows, problem },
    {
      Task: (row) => hex(row.address),
      SigWait: (row) => hex(row.signalsAwaited),
      SigRecvd: (row) => hex(row.signalsReceived),
      StkSize: (row) => row.stackSize,
      StkUsed: (row) => row.stackUsed ?? '',
      Pri: (row) => row.priority,
      Type: (row) => row.type,
      Name: (row) => row.name,
      ...(rows.some((row) => row.waitsFor) && { 'Waits for': (row) => row.waitsFor }),
    },
  );
}

function taskList(name: string, list: 'TaskReady' | 'TaskWait', summary: string): MonitorCommand {
  return {
    name,
    summary,
    run: ({ system }) => taskLines(system, listMembers(Task, [system.os.observed[list]])),
  };
}

function libraryList(
  name: string,
  rowsIn: (system: Inspected) => Listing<LibraryRow>,
  summary: string,
): MonitorCommand {
  const run: MonitorCommand['run'] = ({ system }) =>
    tabulate(rowsIn(system), {
      Base: (row) => hex(row.address),
      OpenC: (row) => row.openCount ?? '',
      Version: (row) => row.version,
      Name: (row) => row.name,
    });
  return { name, summary, run };
}

const thistask: MonitorCommand = {
  name: 'thistask',
  summary: 'The task that has the CPU, or had it last',
  run: ({ system }) => [
    ...taskLines(system, { rows: [system.os.observed.ThisTask], problem: null }),
    ...(system.checks.backtraces.running ? [] : ['The CPU is idle: no task is ready to run.']),
  ],
};

const residentlist: MonitorCommand = {
  name: 'residentlist',
  summary: 'The resident modules in order of priority, and how their init went',
  run: ({ system }) => {
    const boot = new Map(residentRows(system).rows.map((row) => [row.address, row]));
    const rows = romTagRows(system).rows.map((row) => ({ ...row, boot: boot.get(row.address) }));
    return tabulate(
      { rows, problem: null },
      {
        Address: (row) => hex(row.address),
        Pri: (row) => row.priority,
        Flags: (row) => row.flags,
        Vers: (row) => row.version,
        Type: (row) => row.type,
        Name: (row) => row.name,
        State: (row) => row.boot?.state ?? '',
      },
    );
  },
};

export const EXEC_LIST_COMMANDS: readonly MonitorCommand[] = [
  thistask,
  taskList('taskready', 'TaskReady', 'The tasks that are ready to run, best first'),
  taskList('taskwait', 'TaskWait', 'The tasks that wait, and what for'),
  libraryList('liblist', libraryRows, 'The libraries'),
  libraryList('devlist', deviceRows, 'The devices'),
  libraryList('resourcelist', resourceRows, 'The resources'),
  residentlist,
];
