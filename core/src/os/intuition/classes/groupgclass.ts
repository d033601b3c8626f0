/** groupgclass makes one gadget of several, which it moves, draws and disposes of together. */
import { MinList } from '../../../abi/exec/lists';
import type { IClass } from '../../../abi/intuition/classes';
import { type Msg, OM, OpMember } from '../../../abi/intuition/classusr';
import { GA, GM, GMR, GpHitTest, GpInput } from '../../../abi/intuition/gadgetclass';
import { GACT, Gadget, GFLG } from '../../../abi/intuition/gadgets';
import { embedded, pointer, struct } from '../../../abi/struct';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { boxOf, contains, type Position } from '../render/box';
import { twoWords } from '../render/scratch';
import { gadgetclass } from './gadgetclass';
import { membersOf, OWNS_MEMBERS } from './icclass';
import { doMethod, doMethodA, doSuperMethodA, type Method, setAttributes } from './methods';
import { instanceData, methodCall, romClass } from './rom-class';

class GroupData extends struct('GroupData', {
  Members: embedded(MinList),
  /** This member was hit last, and gets the input. */
  Active: pointer(() => Gadget),
}) {}

/** Intuition knows only of the group, so that takes these on from the member that is hit. */
const MESSAGES = GACT.RELVERIFY | GACT.IMMEDIATE | GACT.FOLLOWMOUSE | GACT.ENDGADGET;

function gadgetsOf(cl: IClass, object: number): Gadget[] {
  return membersOf(cl, object).map((member) => new Gadget(cl.memory, member));
}

function shift(os: Os, member: Gadget, dx: number, dy: number): Outcome<number> {
  return setAttributes(os, member, [
    [GA.Left, member.LeftEdge + dx],
    [GA.Top, member.TopEdge + dy],
  ]);
}

function seenFrom(member: Gadget, group: number, { x, y }: Position): number {
  const { LeftEdge, TopEdge } = new Gadget(member.memory, group);
  return twoWords(x + LeftEdge - member.LeftEdge, y + TopEdge - member.TopEdge);
}

const create = procedure('NewGroup', methodCall)
  .let('group', (os, { cl, object, message }) => OWNS_MEMBERS[OM.NEW](os, cl, object, message))
  .returns((os, { group }) => {
    if (group) Object.assign(new Gadget(os.memory, group), { Width: 0, Height: 0 });
    return group;
  });

/** A new member's position counts from the group's corner. */
const addMember = procedure('AddToGroup', methodCall)
  .do((os, { object, message }) => {
    const group = new Gadget(os.memory, object);
    const member = new Gadget(os.memory, message.as(OpMember).opam_Object);
    group.Width = Math.max(group.Width, member.LeftEdge + member.Width);
    group.Height = Math.max(group.Height, member.TopEdge + member.Height);
    return shift(os, member, group.LeftEdge, group.TopEdge);
  })
  .returns((os, { cl, object, message }) => OWNS_MEMBERS[OM.ADDMEMBER](os, cl, object, message));

const set = procedure('SetGroup', methodCall)
  .let('before', (os, { object }) => boxOf(new Gadget(os.memory, object)))
  .let('result', (os, { cl, object, message }) => doSuperMethodA(os, cl, object, message))
  .each(
    'member',
    (_, { cl, object }) => gadgetsOf(cl, object),
    (loop) =>
      loop.do((os, { member, object, before }) => {
        const { LeftEdge, TopEdge } = new Gadget(os.memory, object);
        return shift(os, member, LeftEdge - before.Left, TopEdge - before.Top);
      }),
  )
  .returns((_, { result }) => result);

const render = procedure('DrawGroup', methodCall)
  .each(
    'member',
    (_, { cl, object }) => gadgetsOf(cl, object),
    (loop) => loop.do((os, { member, message }) => doMethodA(os, member, message)),
  )
  .returns(() => 1);

function mouseIn(message: Msg): Position {
  const { gpht_MouseX: x, gpht_MouseY: y } = message.as(GpHitTest);
  return { x, y };
}

const hitTest = procedure('HitGroup', methodCall)
  .each(
    'member',
    (os, { cl, object, message }) => {
      const [{ LeftEdge, TopEdge }, { x, y }] = [new Gadget(os.memory, object), mouseIn(message)];
      const point = { x: x + LeftEdge, y: y + TopEdge };
      return gadgetsOf(cl, object).filter(
        (member) => !(member.Flags & GFLG.DISABLED) && contains(boxOf(member), point),
      );
    },
    (loop) =>
      loop
        .let('isHit', (os, { member, object, message }) => {
          const point = seenFrom(member, object, mouseIn(message));
          return doMethod(os, member, [GM.HITTEST, message.as(GpHitTest).gpht_GInfo, point]);
        })
        .returnIf(
          (_, { isHit }) => isHit !== 0,
          (os, { cl, object, member }) => {
            const group = new Gadget(os.memory, object);
            instanceData(GroupData, cl, object).Active = member;
            group.Activation = (group.Activation & ~MESSAGES) | (member.Activation & MESSAGES);
            return GMR.GADGETHIT;
          },
        ),
  )
  .returns(() => 0);

const passInput: Method = (os, cl, object, message) => {
  const member = instanceData(GroupData, cl, object).Active;
  if (!member) return GMR.NOREUSE;
  const { MethodID, gpi_GInfo, gpi_IEvent, gpi_Termination, gpi_MouseX, gpi_MouseY } =
    message.as(GpInput);
  const point = seenFrom(member, object, { x: gpi_MouseX, y: gpi_MouseY });
  return doMethod(os, member, [MethodID, gpi_GInfo, gpi_IEvent, gpi_Termination, point, null]);
};

export const groupgclass = romClass({
  name: 'groupgclass',
  superclass: gadgetclass,
  data: GroupData,
  methods: {
    ...OWNS_MEMBERS,
    [OM.NEW]: create,
    [OM.SET]: set,
    [OM.ADDMEMBER]: addMember,
    [OM.REMMEMBER]: (os, cl, object, message) => {
      const data = instanceData(GroupData, cl, object);
      if (data.Active?.address === message.as(OpMember).opam_Object) data.Active = null;
      return OWNS_MEMBERS[OM.REMMEMBER](os, cl, object, message);
    },
    [GM.RENDER]: render,
    [GM.HITTEST]: hitTest,
    [GM.GOACTIVE]: passInput,
    [GM.HANDLEINPUT]: passInput,
    [GM.GOINACTIVE]: (os, cl, object, message) =>
      doMethodA(os, instanceData(GroupData, cl, object).Active ?? 0, message),
  },
});
