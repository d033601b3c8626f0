/** The clips stay in memory for as long as the system runs, and none is written to CLIPS:. */
import { CBD, CLIPBOARD_NAME, IOClipReq, SatisfyMsg } from '../../../abi/clipboard';
import { CMD, IOERR, IOF_QUICK, type IORequest } from '../../../abi/exec/io';
import { Library } from '../../../abi/exec/libraries';
import { MinList, NT, unlink } from '../../../abi/exec/lists';
import { embedded, struct } from '../../../abi/struct';
import { Hook } from '../../../abi/utility';
import { DEVICE_VECTORS } from '../../../abi/vectors/standard';
import { newStruct } from '../../exec/memory/heap';
import { ReplyMsg } from '../../exec/ports';
import type { Outcome } from '../../kernel/calls/continuation';
import { implement } from '../../kernel/calls/library-call';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import type { RomModule } from '../../kernel/rom/module';
import { ON_DEMAND, ON_DEMAND_PRIORITY } from '../../libraries/on-demand';
import { LibClose, LibExpunge, LibExtFunc } from '../../libraries/resident-library';
import { CallHookPkt } from '../../libraries/utility/hooks';
import { askForPostedClip, ClipboardUnit, COMMANDS, mustWait, readers } from './unit';

const LAST_UNIT = 255;

class ClipboardBase extends struct('ClipboardBase', {
  library: embedded(Library),
  units: embedded(MinList),
}) {}

function unitOf({ memory, io_Unit }: IORequest): ClipboardUnit {
  return new ClipboardUnit(memory, io_Unit);
}

function complete(os: Os, io: IORequest, error: number): void {
  io.io_Error = error;
  if (!(io.io_Flags & IOF_QUICK)) ReplyMsg(os, io.io_Message);
}

/** Carries out a request, and tells the hooks if the clip has changed. */
const perform = procedure('ClipboardPerforms', (unit: ClipboardUnit, request: IOClipReq) => ({
  unit,
  request,
  command: request.io.io_Command,
}))
  .let(
    'error',
    (os, { unit, request, command }) => COMMANDS[command]?.(os, unit, request) ?? IOERR.NOCMD,
  )
  .each(
    'hook',
    (_, { unit, command, error }) => {
      if (error || (command !== CMD.UPDATE && command !== CBD.POST)) return [];
      Object.assign(unit.change, { chm_ChangeCmd: command, chm_ClipID: unit.readId });
      return [...unit.hooks.members(Hook)];
    },
    (loop) =>
      loop.do(
        (os, { unit, hook }) =>
          unit.hooks.includes(hook) && CallHookPkt(os, hook, unit.address, unit.change.address),
      ),
  )
  .returns((os, { request, error }) => complete(os, request.io, error));

function takeReady(os: Os, unit: ClipboardUnit): IOClipReq | null {
  const ready = unit.waiting.find(IOClipReq, (each) => !mustWait(os, unit, each));
  if (ready) unlink(ready);
  else if (unit.waiting.find(IOClipReq, ({ io }) => io.io_Command === CMD.READ))
    askForPostedClip(os, unit);
  return ready;
}

/** Carries out `first`, and then every waiting request that can go on. */
const serve = procedure('ClipboardServes', (unit: ClipboardUnit, first: IOClipReq | null) => ({
  unit,
  next: first,
}))
  .set('next', (os, { unit, next }) => next ?? takeReady(os, unit))
  .while(
    (_, { next }) => next !== null,
    (loop) =>
      loop
        .do((os, { unit, next }) => next && perform(os, unit, next))
        .set('next', (os, { unit }) => takeReady(os, unit)),
  )
  .returns(() => undefined);

function BeginIO(os: Os, _: Library, io: IORequest): Outcome<undefined> {
  const [unit, request] = [unitOf(io), io.as(IOClipReq)];
  io.io_Message.mn_Node.ln_Type = NT.MESSAGE;
  if (!mustWait(os, unit, request)) return serve(os, unit, request);
  io.io_Flags &= ~IOF_QUICK;
  unit.waiting.addTail(request);
  return serve(os, unit, null);
}

function AbortIO(os: Os, _: Library, io: IORequest): number {
  if (!unitOf(io).waiting.includes(io)) return IOERR.NOCMD;
  unlink(io);
  complete(os, io, IOERR.ABORTED);
  return 0;
}

function newUnit(os: Os, base: ClipboardBase, number: number): ClipboardUnit | null {
  const unit = newStruct(os, ClipboardUnit);
  if (!unit) return null;
  unit.public.cu_UnitNum = unit.satisfy.sm_Unit = number;
  unit.satisfy.sm_Msg.mn_Length = SatisfyMsg.size;
  unit.readId = unit.writeId = 1;
  unit.waiting.initialise();
  unit.hooks.initialise();
  base.units.addTail(unit);
  return unit;
}

function DevOpen(os: Os, device: Library, io: IORequest, number: number): void {
  const base = device.as(ClipboardBase);
  const known = base.units.find(ClipboardUnit, (each) => each.public.cu_UnitNum === number);
  const unit = known ?? (number > LAST_UNIT ? null : newUnit(os, base, number));
  io.io_Error = unit ? 0 : IOERR.OPENFAIL;
  if (!unit) return;
  io.io_Unit = unit.address;
  io.io_Message.mn_Node.ln_Type = NT.REPLYMSG;
  device.lib_OpenCnt++;
}

/** A read that is left unfinished ends with the close. */
const DevClose = procedure('ClipboardCloses', (device: Library, io: IORequest) => ({ device, io }))
  .do((os, { io }) => readers(os).delete(io.address) && serve(os, unitOf(io), null))
  .returns((os, { device }) => LibClose(os, device));

function init(_: Os, device: Library): Library {
  device.as(ClipboardBase).units.initialise();
  return device;
}

export const clipboardDevice: RomModule = {
  name: CLIPBOARD_NAME,
  purpose: 'Holds what programs cut and copy, for others to paste.',
  version: 40,
  priority: ON_DEMAND_PRIORITY,
  flags: ON_DEMAND,
  type: NT.DEVICE,
  init,
  library: {
    baseSize: ClipboardBase.size,
    functions: implement(DEVICE_VECTORS, {
      ...{ DevOpen, DevClose, LibExpunge, LibExtFunc },
      ...{ BeginIO, AbortIO },
    }),
  },
};
