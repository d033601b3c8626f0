/** utility.library's named objects, which have use counts and live in name spaces. */
import { Node, unlink } from '../../../abi/exec/lists';
import { Message } from '../../../abi/exec/tasks';
import { longAligned, readString, writeString } from '../../../abi/memory';
import { embedded, pointer, struct } from '../../../abi/struct';
import { ANO, NAMED_OBJECT_HEAD, type NamedObject, NSF } from '../../../abi/utility';
import { free } from '../../exec/memory/heap';
import { ReplyMsg } from '../../exec/ports';
import type { Os } from '../../kernel/os';
import { allocateForCaller } from '../caller-memory';
import { NameSpace, utilityBase } from './base';
import { Stricmp } from './strings';
import { readTags } from './tag-list';

/**
 * One block holds this struct, the name and the user space, which is last so that overruns show.
 */
class PrivateObject extends struct('NamedObject', {
  ...NAMED_OBJECT_HEAD,
  no_Parent: pointer(() => NameSpace),
  /** Points to `no_OwnSpace` if the object is a name space. */
  no_NameSpace: pointer(() => NameSpace),
  no_OwnSpace: embedded(NameSpace),
  /** This message is replied when the last user releases an object that has been removed. */
  no_RemoveMsg: pointer(() => Message),
}) {}

type MaybeObject = NamedObject | null;

export function AllocNamedObjectA(os: Os, name: string | null, tagList: number): MaybeObject {
  if (name === null) return null;
  const tags = readTags(os, tagList);
  const userSize = tags.get(ANO.UserSpace) ?? 0;
  const userOffset = longAligned(PrivateObject.size + name.length + 1);
  const address = allocateForCaller(os, userOffset + userSize);
  if (!address) return null;
  const object = new PrivateObject(os.memory, address);
  object.no_Public.no_Object = userSize ? address + userOffset : 0;
  object.no_UseCount = 1;
  object.no_Node.ln_Pri = tags.get(ANO.Priority) ?? 0;
  object.no_Node.ln_Name = address + PrivateObject.size;
  writeString(os.memory, object.no_Node.ln_Name, name);
  if (tags.get(ANO.NameSpace)) {
    object.no_NameSpace = object.no_OwnSpace;
    object.no_OwnSpace.ns_Members.initialise();
    object.no_OwnSpace.ns_Flags = tags.get(ANO.Flags) ?? 0;
  }
  return object.no_Public;
}

export function FreeNamedObject(os: Os, object: MaybeObject): void {
  free(os, object?.address ?? 0, null, 'FreeNamedObject');
}

export function NamedObjectName(_: Os, object: MaybeObject): number {
  return object?.as(PrivateObject).no_Node.ln_Name ?? 0;
}

function spaceOf(os: Os, owner: MaybeObject): NameSpace | null {
  return owner ? owner.as(PrivateObject).no_NameSpace : utilityBase(os).ub_RootSpace;
}

/** A name of 0 matches every object. */
function search(os: Os, space: NameSpace, name: number, last: MaybeObject): PrivateObject | null {
  const isNamed = ({ ln_Name }: Node): boolean =>
    space.ns_Flags & NSF.CASE
      ? readString(os.memory, ln_Name) === readString(os.memory, name)
      : Stricmp(os, ln_Name, name) === 0;
  let hasStarted = last === null;
  for (const node of space.ns_Members.members(Node)) {
    const object = new PrivateObject(os.memory, node.address - PrivateObject.offsets.no_Node);
    if (hasStarted && (!name || isNamed(node))) return object;
    hasStarted ||= object.is(last);
  }
  return null;
}

export function AddNamedObject(os: Os, owner: MaybeObject, object: MaybeObject): boolean {
  const space = spaceOf(os, owner);
  const member = object?.as(PrivateObject);
  if (!space || !member) return false;
  if (space.ns_Flags & NSF.NODUPS && search(os, space, member.no_Node.ln_Name, null)) return false;
  space.ns_Members.enqueue(member.no_Node);
  member.no_Parent = space;
  return true;
}

/** Raises the use count of the object that it finds, so the caller must release it. */
export function FindNamedObject(
  os: Os,
  owner: MaybeObject,
  name: number,
  last: MaybeObject,
): MaybeObject {
  const space = spaceOf(os, owner);
  const found = space && search(os, space, name, last);
  if (!found) return null;
  found.no_UseCount++;
  return found.no_Public;
}

function replyToRemover(os: Os, message: Message | null, removed: MaybeObject): void {
  if (!message) return;
  message.mn_Node.ln_Name = removed?.address ?? 0;
  ReplyMsg(os, message);
}

export function ReleaseNamedObject(os: Os, object: MaybeObject): void {
  const member = object?.as(PrivateObject);
  if (!member?.no_UseCount || --member.no_UseCount > 0) return;
  const message = member.no_RemoveMsg;
  member.no_RemoveMsg = null;
  replyToRemover(os, message, object);
}

/** The reply's `ln_Name` is the object, or null if someone else removed it first. */
export function RemNamedObject(os: Os, object: NamedObject, message: Message | null): void {
  const member = object.as(PrivateObject);
  if (member.no_Parent) {
    unlink(member.no_Node);
    member.no_Parent = null;
    if (member.no_UseCount) member.no_RemoveMsg = message;
    else replyToRemover(os, message, object);
  } else {
    replyToRemover(os, message, null);
  }
  ReleaseNamedObject(os, object);
}

/** Succeeds only if the caller is the object's only user. */
export function AttemptRemNamedObject(os: Os, object: NamedObject): boolean {
  const member = object.as(PrivateObject);
  if (member.no_UseCount > 1 || !member.no_Parent) return false;
  RemNamedObject(os, object, null);
  return true;
}
