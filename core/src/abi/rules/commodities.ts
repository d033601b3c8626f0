/** These rules are about commodity objects, and what they go on using. */
import { brokersIn, CX, CxMsg, CxObj, type NewBroker } from '../commodities';
import type { ExecBase } from '../exec/execbase';
import { NT } from '../exec/lists';
import { MsgPort } from '../exec/tasks';
import type { Memory } from '../memory';
import { listOf } from './lists';
import {
  badArgument,
  type Breach,
  type CallSite,
  declareUse,
  harmfulArgument,
  type Keep,
  type Use,
} from './rule';

/** Returns the objects that an event can reach. */
function reachableObjects(exec: ExecBase): CxObj[] {
  const found = new Map(brokersIn(exec).map((each) => [each.address, each.br_Object]));
  for (const object of found.values()) {
    if (!object.isActive) continue;
    for (const child of object.co_Objects.members(CxObj)) found.set(child.address, child);
  }
  return [...found.values()].filter(({ isActive }) => isActive);
}

function usedBy(type: number, what: string): Use {
  return declareUse({
    what,
    label: 'given',
    lasts: (exec, address) =>
      reachableObjects(exec).some((each) => each.type === type && each.co_Arg1 === address),
  });
}

const SENDER_PORT = usedBy(CX.SEND, 'a port to which a commodity sender still sends');
const TRANSLATION = usedBy(CX.TRANSLATE, 'events that a commodity translator still uses');
const USES: Readonly<Record<number, Use>> = {
  [CX.SEND]: SENDER_PORT,
  [CX.TRANSLATE]: TRANSLATION,
  [CX.SIGNAL]: usedBy(CX.SIGNAL, 'a task that a commodity object still signals'),
  [CX.CUSTOM]: usedBy(CX.CUSTOM, 'the code of a custom commodity object that is still active'),
};

const BROKER_PORT = declareUse({
  what: 'the port of a broker that has not been deleted',
  label: 'broker made',
  lasts: (exec, port) => brokersIn(exec).some(({ br_Port }) => br_Port?.address === port),
});

function holdsCxMsg(memory: Memory, port: number): boolean {
  const message = new MsgPort(memory, port).mp_MsgList.first(CxMsg)?.cxm_Message;
  return message?.mn_Node.ln_Type === NT.MESSAGE && message.mn_Length === CxMsg.size;
}

const PORT_WITH_CXMSG = declareUse({
  what: 'a port that still holds a commodity message which was never replied',
  label: 'given',
  lasts: ({ memory }, port) => holdsCxMsg(memory, port),
});

export function keepBrokerPort(keep: Keep, { nb_Port }: NewBroker): void {
  keep(BROKER_PORT, nb_Port);
  keep(PORT_WITH_CXMSG, nb_Port);
}

export function keepObjectArgument(keep: Keep, type: number, argument: number): void {
  const use = USES[type];
  if (use) keep(use, argument);
  if (use === SENDER_PORT) keep(PORT_WITH_CXMSG, argument);
}

export function keepTranslation(keep: Keep, _: CxObj | null, events: number): void {
  keep(TRANSLATION, events);
}

export function hasTarget(_: CallSite, type: number, argument: number): Breach | null {
  const target = { [CX.SEND]: 'port', [CX.SIGNAL]: 'task', [CX.CUSTOM]: 'function' }[type];
  return target && !argument ? badArgument(`was given a null pointer as the ${target}`) : null;
}

export function brokerIsNamed(_: CallSite, { nb_Name }: NewBroker): Breach | null {
  return nb_Name ? null : badArgument('was given a NewBroker that has no name');
}

export function isUnattached(_: CallSite, head: CxObj | null, object: CxObj | null): Breach | null {
  if (object?.is(head))
    return harmfulArgument('was asked to attach an object to itself', object.address);
  return object && listOf(object.memory, object.address)
    ? harmfulArgument('was given an object that is attached already', object.address)
    : null;
}

export function followsAMember(
  _: CallSite,
  head: CxObj | null,
  __: CxObj | null,
  pred: CxObj | null,
): Breach | null {
  return head && pred && !head.is(pred.parent)
    ? badArgument('was given a predecessor that is not in that list', pred.address)
    : null;
}
