/** Lists every struct Interrupt: handlers, servers, soft interrupts and low-memory handlers. */
import { INTB, Interrupt, INTERRUPT_LEVELS } from '../../abi/exec/interrupts';
import { NT } from '../../abi/exec/lists';
import { PA, PF_ACTION } from '../../abi/exec/tasks';
import { collectWalk, listMembers, mergeWalks } from '../../abi/list-walks';
import { serverListOf } from '../../os/actions/nodes';
import type { Os } from '../../os/kernel/os';
import { knownPorts } from '../exec/known';
import { describeCode, nodeName } from '../exec/naming';
import type { Inspected } from '../inspected';
import { mapListing, nameOf, structSubject } from '../listing';
import type { Listing, Row } from '../views';

export interface HandlerRow extends Row {
  readonly address: number;
  readonly name: string;
  readonly priority: number;
  readonly data: number;
  readonly code: string;
}

export interface InterruptRow extends HandlerRow {
  readonly number: number;
  readonly source: string;
  readonly level: number;
  readonly kind: 'handler' | 'server' | 'soft';
  readonly state: 'enabled' | 'disabled' | 'pending';
}

export function handlerRow(os: Os, interrupt: Interrupt): HandlerRow {
  return {
    subject: structSubject(Interrupt, interrupt.address),
    address: interrupt.address,
    name: nodeName(os, interrupt),
    priority: interrupt.is_Node.ln_Pri,
    data: interrupt.is_Data,
    code: describeCode(os, interrupt.is_Code),
  };
}

export function handlerRows({ os }: Inspected): Listing<HandlerRow> {
  const handlers = listMembers(Interrupt, [os.observed.ex_MemHandlers]);
  return mapListing(handlers, (handler) => handlerRow(os, handler));
}

/** A soft interrupt is on a list only while it is pending. Others are found through their ports. */
function softInterrupts(system: Inspected): Listing<Interrupt> {
  const { SoftInts } = system.os.observed;
  const queues = Array.from({ length: SoftInts.length }, (_, level) => SoftInts.at(level).sh_List);
  const caused = knownPorts(system)
    .rows.filter(({ mp_Flags }) => (mp_Flags & PF_ACTION) === PA.SOFTINT)
    .flatMap(({ mp_SigTask }) => mp_SigTask?.as(Interrupt) ?? []);
  return mergeWalks([collectWalk(() => caused), listMembers(Interrupt, queues)]);
}

function rowsOfSource(system: Inspected, number: number): Listing<InterruptRow>[] {
  const { os } = system;
  const { intena, intreq } = os.machine.interrupts;
  const rowsOf = (found: Listing<Interrupt>, kind: InterruptRow['kind']): Listing<InterruptRow> =>
    mapListing(found, (interrupt) => {
      const isPending =
        kind === 'soft' ? interrupt.is_Node.ln_Type === NT.SOFTINT : intreq & (1 << number);
      const isEnabled = number === INTB.NMI || intena & (1 << number);
      return {
        ...handlerRow(os, interrupt),
        number,
        source: nameOf(INTB, number),
        level: INTERRUPT_LEVELS[number] ?? 0,
        kind,
        state: !isEnabled ? 'disabled' : isPending ? 'pending' : 'enabled',
      };
    });
  const { iv_Node } = os.observed.IntVects.at(number);
  const servers = serverListOf(os, number);
  return [
    rowsOf({ rows: iv_Node ? [iv_Node] : [], problem: null }, 'handler'),
    rowsOf(listMembers(Interrupt, servers ? [servers] : []), 'server'),
    ...(number === INTB.SOFTINT ? [rowsOf(softInterrupts(system), 'soft')] : []),
  ];
}

export function interruptRows(system: Inspected): Listing<InterruptRow> {
  const parts = Object.values(INTB).flatMap((source) => rowsOfSource(system, source));
  return {
    rows: parts.flatMap(({ rows }) => rows),
    problem: parts.find(({ problem }) => problem)?.problem ?? null,
  };
}
