/** icclass and modelclass pass changes on to other objects, or to a window's port. */
import { MinList } from '../../../abi/exec/lists';
import type { GadgetInfo } from '../../../abi/intuition/cghooks';
import type { IClass } from '../../../abi/intuition/classes';
import { type Msg, OM, OpMember, OpSet, OpUpdate } from '../../../abi/intuition/classusr';
import { ICA, ICM, ICSPECIAL_CODE, ICTARGET_IDCMP } from '../../../abi/intuition/icclass';
import { IDCMP } from '../../../abi/intuition/idcmp';
import { embedded, struct } from '../../../abi/struct';
import { APTR, LONG } from '../../../abi/types';
import { TAG } from '../../../abi/utility';
import { followUp } from '../../kernel/calls/activation';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { readTags, tagItems } from '../../libraries/utility/tag-list';
import { sendIntuiMessage } from '../idcmp';
import { type FieldTags, getField, setFields } from './attributes';
import { doMethod, doSuperMethodA, type Method, tagList } from './methods';
import { DisposeObject, objectsIn } from './objects';
import { afterSuper, getter, instanceData, methodCall, romClass } from './rom-class';
import { rootclass } from './rootclass';

/** While `Loops` is not zero, a change is on its way from here, and one that comes back is dropped. */
export class Connection extends struct('Connection', { Target: APTR, Map: APTR, Loops: LONG }) {}

export const CONNECTION_FIELDS: FieldTags<Connection> = {
  [ICA.TARGET]: 'Target',
  [ICA.MAP]: 'Map',
};

type Change = [tag: number, data: number];

/** A tag that the map does not have stays as it is. */
function mappedChanges(os: Os, tags: number, map: number): Change[] {
  const mapping = readTags(os, map);
  const changes = [...tagItems(os, tags)].map(({ ti_Tag, ti_Data }): Change => [
    mapping.get(ti_Tag) ?? ti_Tag,
    ti_Data,
  ]);
  return changes.filter(([tag]) => tag !== TAG.DONE && tag !== TAG.IGNORE);
}

function tellWindow(os: Os, info: GadgetInfo | null, tags: Change[]): void {
  const code = tags.find(([tag]) => tag === ICSPECIAL_CODE)?.[1];
  if (info?.gi_Window)
    sendIntuiMessage(os, info.gi_Window, { class: IDCMP.IDCMPUPDATE, tags, code });
}

function update(os: Os, target: number, changes: Change[], notice: OpUpdate): Outcome<number> {
  return doMethod(os, target, [OM.UPDATE, tagList(changes), notice.opu_GInfo, notice.opu_Flags]);
}

const endLoop = followUp('EndNotification', (_, result: number, connection: Connection) => {
  connection.Loops--;
  return result;
});

/** Sends the attributes of an OM_NOTIFY or OM_UPDATE on to a connection's target. */
export function notifyTarget(os: Os, connection: Connection, message: Msg): Outcome<number> {
  const { Target, Loops } = connection;
  if (!Target || Loops) return 1;
  const notice = message.as(OpUpdate);
  const changes = mappedChanges(os, notice.opu_AttrList, connection.Map);
  if (Target === ICTARGET_IDCMP) {
    tellWindow(os, notice.opu_GInfo, changes);
    return 1;
  }
  connection.Loops++;
  return endLoop(os, update(os, Target, changes, notice), connection);
}

const set = afterSuper('SetConnection', (os, cl, object, message, result) => {
  const connection = instanceData(Connection, cl, object);
  setFields(os, connection, CONNECTION_FIELDS, message.as(OpSet).ops_AttrList);
  return result;
});

const notify: Method = (os, cl, object, message) =>
  notifyTarget(os, instanceData(Connection, cl, object), message);

export const icclass = romClass({
  name: 'icclass',
  superclass: rootclass,
  data: Connection,
  methods: {
    [OM.NEW]: set,
    [OM.SET]: set,
    [OM.GET]: getter((_, cl, object, tag) =>
      getField(instanceData(Connection, cl, object), CONNECTION_FIELDS, tag),
    ),
    [OM.NOTIFY]: notify,
    [OM.UPDATE]: notify,
    [ICM.SETLOOP]: (_, cl, object) => ++instanceData(Connection, cl, object).Loops,
    [ICM.CLEARLOOP]: (_, cl, object) => --instanceData(Connection, cl, object).Loops,
    [ICM.CHECKLOOP]: (_, cl, object) => instanceData(Connection, cl, object).Loops,
  },
});

/** The data of a class whose objects own other objects begins with their list. */
export class Members extends struct('Members', { List: embedded(MinList) }) {}

export function membersOf(cl: IClass, object: number): number[] {
  return objectsIn(instanceData(Members, cl, object).List);
}

/** Such a class has these methods. */
export const OWNS_MEMBERS = {
  [OM.NEW]: afterSuper('NewMembers', (_, cl, object) => {
    instanceData(Members, cl, object).List.initialise();
    return object;
  }),
  [OM.ADDMEMBER]: (os, cl, object, message) =>
    doMethod(os, message.as(OpMember).opam_Object, [
      OM.ADDTAIL,
      instanceData(Members, cl, object).List,
    ]),
  [OM.REMMEMBER]: (os, _, __, message) =>
    doMethod(os, message.as(OpMember).opam_Object, [OM.REMOVE]),
  [OM.DISPOSE]: procedure('DisposeMembers', methodCall)
    .each(
      'member',
      (_, { cl, object }) => membersOf(cl, object),
      (loop) =>
        loop
          .do((os, { member }) => doMethod(os, member, [OM.REMOVE]))
          .do((os, { member }) => DisposeObject(os, member)),
    )
    .returns((os, { cl, object, message }) => doSuperMethodA(os, cl, object, message)),
} satisfies Record<number, Method>;

const broadcast = procedure('Broadcast', methodCall)
  .let('connection', (_, { cl, object }) => instanceData(Connection, cl.cl_Super ?? cl, object))
  .returnIf(
    (_, { connection }) => connection.Loops !== 0,
    () => 1,
  )
  .do((_, { connection }) => connection.Loops++)
  .each(
    'member',
    (_, { cl, object }) => membersOf(cl, object),
    (loop) =>
      loop.do((os, { member, message }) => {
        // Each member gets a list of its own, which it may change.
        const notice = message.as(OpUpdate);
        return update(os, member, mappedChanges(os, notice.opu_AttrList, 0), notice);
      }),
  )
  .do((_, { connection }) => connection.Loops--)
  .returns((os, { cl, object, message }) => doSuperMethodA(os, cl, object, message));

export const modelclass = romClass({
  name: 'modelclass',
  superclass: icclass,
  data: Members,
  methods: { ...OWNS_MEMBERS, [OM.NOTIFY]: broadcast, [OM.UPDATE]: broadcast },
});
