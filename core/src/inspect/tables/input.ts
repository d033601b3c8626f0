/** Lists what listens to the stream of input events: handlers, and the brokers of commodities. */
import { Broker, brokersIn } from '../../abi/commodities';
import { Interrupt } from '../../abi/exec/interrupts';
import { Task } from '../../abi/exec/tasks';
import { collectWalk, listMembers } from '../../abi/list-walks';
import { InputBase, inputBaseAddress } from '../../os/devices/input/base';
import { ownerName } from '../exec/naming';
import type { Inspected } from '../inspected';
import { mapListing, structSubject } from '../listing';
import { originSite } from '../origin';
import type { Listing, Row } from '../views';
import { handlerRow, type HandlerRow } from './interrupts';

export interface CommodityRow extends Row {
  readonly address: number;
  readonly name: string;
  readonly description: string;
  readonly priority: number;
  readonly state: 'enabled' | 'disabled';
  readonly owner: string;
  readonly site: string;
}

/** The handlers are in the order in which they see an event. */
export function inputHandlerRows({ os }: Inspected): Listing<HandlerRow> {
  const base = inputBaseAddress(os).value;
  const chains = base ? [new InputBase(os.memory.raw, base).id_Handlers] : [];
  return mapListing(listMembers(Interrupt, chains), (handler) => handlerRow(os, handler));
}

export function commodityRows(system: Inspected): Listing<CommodityRow> {
  const { os } = system;
  const brokers = collectWalk(() => brokersIn(os.observed));
  return mapListing(brokers, (broker) => ({
    subject: structSubject(Broker, broker.address),
    address: broker.address,
    name: broker.textOf('br_Name'),
    description: [broker.textOf('br_Title'), broker.textOf('br_Descr')].filter(Boolean).join(': '),
    priority: broker.br_Object.co_Node.ln_Pri,
    state: broker.br_Object.isActive ? 'enabled' : 'disabled',
    owner: ownerName(os, new Task(os.memory.raw, broker.br_Task)),
    site: originSite(system, broker.address),
  }));
}
