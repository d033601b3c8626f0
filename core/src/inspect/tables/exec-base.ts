/** Lists the fields of ExecBase, with what each value means. */
import { AFF, ExecBase, SFF } from '../../abi/exec/execbase';
import { Node } from '../../abi/exec/lists';
import { Task } from '../../abi/exec/tasks';
import { listMembers } from '../../abi/list-walks';
import { hex } from '../../abi/memory';
import { counted } from '../../checks/report/wording';
import { TICKS_PER_SECOND } from '../../machine/clock';
import { IDLE } from '../../record/cpu-use';
import { describeCode, formatSeconds, ownerName } from '../exec/naming';
import type { Inspected } from '../inspected';
import { structSubject } from '../listing';
import { flagNames } from '../struct-fields';
import type { Listing, Row } from '../views';

const NO_ALERT = -1;
const LISTS = [
  ...(['MemList', 'LibList', 'DeviceList', 'ResourceList', 'PortList', 'SemaphoreList'] as const),
  ...(['TaskReady', 'TaskWait', 'ex_MemHandlers'] as const),
];
const CODE_POINTERS = [
  ...(['ColdCapture', 'CoolCapture', 'WarmCapture', 'KickTagPtr'] as const),
  ...(['TaskTrapCode', 'TaskExceptCode', 'TaskExitCode'] as const),
];

export interface ExecBaseRow extends Row {
  readonly name: string;
  readonly value: string;
  readonly meaning: string;
}

function nesting(count: number, call: string): string {
  return count < 0 ? `Not inside ${call}` : `Inside ${call}, ${count + 1} deep`;
}

export function execBaseRows({ os, checks, execWatch }: Inspected): Listing<ExecBaseRow> {
  const exec = os.observed;
  const { LibNode, ThisTask, TDNestCnt, IDNestCnt } = exec;
  const row = (name: string, value: string | number, meaning: string): ExecBaseRow => ({
    subject: structSubject(ExecBase, exec.address),
    name,
    value: String(value),
    meaning,
  });
  const load = 100 * (1 - execWatch.cpuUse.shareOf(IDLE));
  const alert = exec.LastAlert.at(0);
  const isSumRight = exec.ChkBase === ~exec.address >>> 0;
  const rows = [
    row(
      'SysBase',
      hex(exec.address),
      `exec.library ${LibNode.lib_Version}.${LibNode.lib_Revision}`,
    ),
    row('Uptime', formatSeconds(os.machine.clock.now / TICKS_PER_SECOND), 'In emulated time'),
    row('Load', `${load.toFixed(2)}%`, 'The share of the last few seconds in which a task ran'),
    {
      ...row(
        'ThisTask',
        hex(ThisTask.address),
        checks.backtraces.running ? ownerName(os, ThisTask) : 'The CPU idles. This task ran last',
      ),
      subject: structSubject(Task, ThisTask.address),
    },
    row('DispCount', exec.DispCount, 'How often a task got the CPU'),
    row('IdleCount', exec.IdleCount, 'How often none was ready'),
    row('Quantum', exec.Quantum, `Vertical blanks in a turn; ${exec.Elapsed} are left of this one`),
    row('TDNestCnt', TDNestCnt, nesting(TDNestCnt, 'Forbid')),
    row('IDNestCnt', IDNestCnt, nesting(IDNestCnt, 'Disable')),
    row('SysFlags', hex(exec.SysFlags, 4), exec.SysFlags ? flagNames(SFF, exec.SysFlags) : ''),
    row(
      'AttnFlags',
      hex(exec.AttnFlags, 4),
      exec.AttnFlags ? flagNames(AFF, exec.AttnFlags) : '68000',
    ),
    row('LastAlert', hex(alert), alert === NO_ALERT ? 'None' : 'See the debug log'),
    row('SoftVer', exec.SoftVer, "The Kickstart's revision"),
    row('ChkBase', hex(exec.ChkBase), isSumRight ? 'Intact' : 'Damaged: it should be ~SysBase'),
    row('MaxLocMem', hex(exec.MaxLocMem), 'The top of chip memory'),
    row(
      'SysStkLower',
      hex(exec.SysStkLower),
      `The supervisor's stack, up to ${hex(exec.SysStkUpper)}`,
    ),
    row('VBlankFrequency', exec.VBlankFrequency, 'Hz'),
    row('ex_EClockFrequency', exec.ex_EClockFrequency, 'Hz'),
    ...LISTS.map((name) => {
      const { rows: nodes, problem } = listMembers(Node, [exec[name]]);
      return row(name, hex(exec[name].address), problem ?? counted(nodes.length, 'node'));
    }),
    ...CODE_POINTERS.map((name) =>
      row(name, hex(exec[name]), describeCode(os, exec[name]) || 'Not set'),
    ),
  ];
  return { rows, problem: null };
}
