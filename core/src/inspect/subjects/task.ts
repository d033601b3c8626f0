import { SIGBREAKF } from '../../abi/dos/dos';
import { Process } from '../../abi/dos/process';
import { MsgPort, Task } from '../../abi/exec/tasks';
import { hex } from '../../abi/memory';
import { resolve } from '../../checks/backtraces';
import { frozenTasks } from '../../os/exec/tasks/frozen';
import { taskLabel } from '../../record/task-label';
import { isProcess, knownPorts, knownTasks } from '../exec/known';
import { formatSeconds, nodeName } from '../exec/naming';
import { stackInUse } from '../exec/stacks';
import { waitsIn } from '../exec/waits';
import { fact, structSubject } from '../listing';
import { stateOf } from '../tables/tasks';
import type { Action } from '../views';
import { action, type Details, sectionOf } from './details';

function actionsFor({ address, tc_Node, tc_SigWait }: Task, isFrozen: boolean): Action[] {
  return [
    isFrozen ? action('Activate', 'activate', address) : action('Freeze', 'freeze', address),
    action('Break', 'break', address),
    { ...action('Signal', 'signal', address, tc_SigWait || SIGBREAKF.CTRL_C), input: 'signals' },
    { ...action('Priority', 'priority', address, tc_Node.ln_Pri), input: 'priority' },
    action('Remove', 'removeTask', address),
  ];
}

export const taskDetails: Details = (system, address) => {
  const { os, checks, execWatch } = system;
  const task = new Task(os.memory.raw, address);
  if (!knownTasks(system).rows.some((each) => each.is(task)))
    return { title: 'Not a task', summary: `There is no task at ${hex(address)} at this moment.` };
  const { backtraces } = checks;
  const trace =
    address === backtraces.running ? backtraces.here(os.cpu.pc) : checks.backtraces.of(task);
  const kind = isProcess(task) ? Process : Task;
  const ports = knownPorts(system).rows.filter(({ mp_SigTask }) => task.is(mp_SigTask));
  const use = [
    fact('CPU time', formatSeconds(execWatch.cpuUse.secondsOf(address))),
    fact('Stack in use', stackInUse(os, task) ?? 'another stack'),
  ];
  return {
    title: taskLabel(os, task),
    summary: `${kind.structName} at ${hex(address)}, ${stateOf(os, task)}`,
    actions: actionsFor(task, frozenTasks(os).has(address)),
    stacks: [{ label: 'backtrace', frames: resolve(trace) }],
    sections: [
      ...sectionOf('Waits', waitsIn(system)(task), ({ words, link }, index) =>
        fact(index ? 'or' : 'for', words, link),
      ),
      { title: 'Use', fields: use },
      ...sectionOf('Ports', ports, (port) =>
        fact(
          `signal ${port.mp_SigBit}`,
          nodeName(os, port) || hex(port.address),
          structSubject(MsgPort, port.address),
        ),
      ),
    ],
  };
};
