/** Makes, links and deletes commodity objects. */
import {
  Broker,
  type BrokerError,
  CBD,
  CBERR,
  COERR,
  COF,
  COMMODITY_OBJECT,
  CX,
  CXCMD,
  CxObj,
  InputXpression,
  IX_VERSION,
  NB_VERSION,
  NBU,
  type NewBroker,
} from '../../../abi/commodities';
import { type MinList, unlink } from '../../../abi/exec/lists';
import { MEMF } from '../../../abi/exec/memory';
import { MsgPort } from '../../../abi/exec/tasks';
import { IECLASS } from '../../../abi/input';
import { readString, writeString } from '../../../abi/memory';
import { allocate, freeSystem } from '../../exec/memory/heap';
import type { Os } from '../../kernel/os';
import { ParseIX } from './expressions';
import { sendCommand } from './messages';
import { installHandler } from './routing';
import { commoditiesState, cxBase } from './state';

function newObject(os: Os, type: number, size: number): CxObj | null {
  const address = allocate(os, {
    size,
    requirements: MEMF.PUBLIC | MEMF.CLEAR,
    allocator: 'system',
    lentAs: 'a commodity object',
    hasSizeLong: true,
  });
  if (!address) return null;
  const object = new CxObj(os.memory, address);
  object.co_Node.ln_Type = type;
  object.co_Objects.initialise();
  commoditiesState(os).objects.set(address, true);
  os.events.emit('acquired', { kind: COMMODITY_OBJECT, handle: address });
  return object;
}

export function CreateCxObj(os: Os, type: number, arg1: number, arg2: number): CxObj | null {
  const isKnown = type >= CX.FILTER && type <= CX.ZERO && type !== CX.BROKER;
  const object = isKnown ? newObject(os, type, CxObj.size) : null;
  if (!object) return null;
  Object.assign(object, { co_Flags: COF.ACTIVE, co_Arg1: arg1, co_Arg2: arg2 });
  if (type === CX.FILTER && arg1) SetFilter(os, object, readString(os.memory, arg1));
  return object;
}

/** Returns a CBERR_ code if the broker cannot be made. */
function newBroker(os: Os, plan: NewBroker): CxObj | number {
  if (plan.nb_Version > NB_VERSION) return CBERR.VERSION;
  const textAt = (address: number, room: number): string =>
    address ? readString(os.memory, address, room - 1) : '';
  const name = textAt(plan.nb_Name, CBD.NAMELEN);
  const { cx_Brokers } = cxBase(os);
  const twin = cx_Brokers.findName(Broker, name);
  if (twin && plan.nb_Unique & NBU.NOTIFY) sendCommand(os, twin, CXCMD.UNIQUE);
  if (twin && plan.nb_Unique & NBU.UNIQUE) return CBERR.DUP;

  const object = newObject(os, CX.BROKER, Broker.size);
  if (!object) return CBERR.SYSERR;
  const broker = object.as(Broker);
  writeString(os.memory, broker.br_Name.address, name);
  writeString(os.memory, broker.br_Title.address, textAt(plan.nb_Title, CBD.TITLELEN));
  writeString(os.memory, broker.br_Descr.address, textAt(plan.nb_Descr, CBD.DESCRLEN));
  broker.br_Task = os.thisTask.address;
  broker.br_Port = plan.nb_Port ? new MsgPort(os.memory, plan.nb_Port) : null;
  object.co_Flags = plan.nb_Flags & COF.SHOW_HIDE;
  object.co_Node.ln_Name = broker.br_Name.address;
  object.co_Node.ln_Pri = plan.nb_Pri;
  cx_Brokers.enqueue(object);
  installHandler(os);
  return object;
}

export function CxBroker(os: Os, plan: NewBroker, error: BrokerError | null): CxObj | null {
  const result = newBroker(os, plan);
  if (error) error.code = typeof result === 'number' ? result : CBERR.OK;
  return typeof result === 'number' ? null : result;
}

export function RemoveCxObj(_: Os, object: CxObj | null): void {
  if (!object?.co_Node.ln_Succ) return;
  unlink(object);
  object.co_Node.ln_Succ = object.co_Node.ln_Pred = object.co_Parent = 0;
}

/** Returns the objects that were attached to it, and that now belong to no list. */
function deleteOne(os: Os, object: CxObj): CxObj[] {
  // The type is read first, so that an object that is gone already is reported as used.
  if (!object.type || !commoditiesState(os).objects.delete(object.address)) return [];
  RemoveCxObj(os, object);
  const children = [...object.co_Objects.members(CxObj)];
  for (const child of children) RemoveCxObj(os, child);
  os.events.emit('released', { kind: COMMODITY_OBJECT, handle: object.address });
  freeSystem(os, object);
  return children;
}

export function DeleteCxObj(os: Os, object: CxObj | null): void {
  if (object) deleteOne(os, object);
}

export function DeleteCxObjAll(os: Os, root: CxObj | null): void {
  const doomed = root ? [root] : [];
  for (const object of doomed) doomed.push(...deleteOne(os, object));
}

/** An object that has no list to join is deleted, so that a failure further up leaks nothing. */
function attach(
  os: Os,
  head: CxObj | null,
  object: CxObj | null,
  link: (list: MinList, object: CxObj) => void,
): void {
  if (!head) DeleteCxObjAll(os, object);
  else if (!object) head.co_Error |= COERR.NULLATTACH;
  else if (head.type) {
    link(head.co_Objects, object);
    object.co_Parent = head.address;
  }
}

export function AttachCxObj(os: Os, head: CxObj | null, object: CxObj | null): void {
  attach(os, head, object, (list, member) => list.addTail(member));
}

export function EnqueueCxObj(os: Os, head: CxObj | null, object: CxObj | null): void {
  attach(os, head, object, (list, member) => list.enqueue(member));
}

export function InsertCxObj(
  os: Os,
  head: CxObj | null,
  object: CxObj | null,
  pred: CxObj | null,
): void {
  attach(os, head, object, (list, member) =>
    list.insertAfter((pred?.parent?.is(head) ? pred : list).address, member),
  );
}

/** Returns non-zero if the object was active. */
export function ActivateCxObj(_: Os, object: CxObj | null, isActive: boolean): number {
  if (!object) return 0;
  const flags = object.co_Flags;
  object.co_Flags = isActive ? flags | COF.ACTIVE : flags & ~COF.ACTIVE;
  return flags & COF.ACTIVE;
}

/** Returns the old priority. */
export function SetCxObjPri(_: Os, object: CxObj | null, priority: number): number {
  const old = object?.co_Node.ln_Pri ?? 0;
  if (object) object.co_Node.ln_Pri = priority;
  return old;
}

export function CxObjType(_: Os, object: CxObj | null): number {
  return object?.type ?? CX.INVALID;
}

export function CxObjError(_: Os, object: CxObj | null): number {
  return object?.co_Error ?? COERR.ISNULL;
}

export function ClearCxObjError(_: Os, object: CxObj | null): void {
  if (object) object.co_Error = 0;
}

/** Records an error if an object is of another type. */
function isOfType(object: CxObj | null, type: number): object is CxObj {
  if (object && object.type !== type) object.co_Error |= COERR.BADTYPE;
  return object?.type === type;
}

export function SetTranslate(_: Os, translator: CxObj | null, events: number): void {
  if (isOfType(translator, CX.TRANSLATE)) translator.co_Arg1 = events;
}

function judgeFilter(filter: CxObj, isGood: boolean): void {
  filter.co_Error = (filter.co_Error & ~COERR.BADFILTER) | (isGood ? 0 : COERR.BADFILTER);
  if (!isGood) filter.co_Filter.ix_Class = IECLASS.NULL;
}

export function SetFilter(os: Os, filter: CxObj | null, text: string | null): void {
  if (isOfType(filter, CX.FILTER)) judgeFilter(filter, ParseIX(os, text, filter.co_Filter) === 0);
}

export function SetFilterIX(os: Os, filter: CxObj | null, ix: InputXpression): void {
  if (!isOfType(filter, CX.FILTER)) return;
  const isGood = ix.address !== 0 && ix.ix_Version === IX_VERSION;
  if (isGood) os.memory.copy(ix.address, filter.co_Filter.address, InputXpression.size);
  judgeFilter(filter, isGood);
}
