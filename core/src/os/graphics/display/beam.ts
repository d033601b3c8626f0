/** What waits for the video beam: the top of a frame, the bottom of a ViewPort, and double buffers. */
import { INTB } from '../../../abi/exec/interrupts';
import { NT, unlink } from '../../../abi/exec/lists';
import { SemaphoreRequest } from '../../../abi/exec/semaphores';
import { type Message, SIGF_SINGLE, Task } from '../../../abi/exec/tasks';
import { STANDARD } from '../../../abi/graphics/displayinfo';
import type { BitMap } from '../../../abi/graphics/gfx';
import { DBufInfo, VIEW_MODE, type ViewPort } from '../../../abi/graphics/view';
import { ref } from '../../../abi/struct';
import { UWORD } from '../../../abi/types';
import { DISPLAY_VECTORS } from '../../../abi/vectors/graphics/display';
import { beamPosition, ticksUntilRow } from '../../../machine/beam';
import { Cell } from '../../../machine/checkpoint';
import { AddIntServer, RemIntServer } from '../../exec/interrupts/server-chains';
import { free, newStruct } from '../../exec/memory/heap';
import { ReplyMsg } from '../../exec/ports';
import { SetSignal, Signal, Wait } from '../../exec/tasks/signals';
import {
  andThen,
  continuation,
  later,
  type Outcome,
  proceed,
} from '../../kernel/calls/continuation';
import { dropLocal, reserveLocal } from '../../kernel/calls/stack-locals';
import { moduleState } from '../../kernel/module-state';
import type { Os } from '../../kernel/os';
import { hostRoutine } from '../../kernel/rom/routine';
import { gfxBase } from '../base';
import { PAL } from './modes';

const SERVER_PRIORITY = 10;

const state = moduleState(() => ({
  isServing: new Cell(false),
  /** These are the addresses of the DBufInfos whose messages are replied at the next frame. */
  flips: new Cell<readonly number[]>([]),
}));

function messagesOf({ dbi_SafeMessage, dbi_DispMessage }: DBufInfo): Message[] {
  return [dbi_SafeMessage, dbi_DispMessage].filter(({ mn_ReplyPort }) => mn_ReplyPort);
}

/** The server removes itself, since a machine with one can never be seen to be idle. */
const frameServer = hostRoutine('FrameServer', (os) => {
  const base = gfxBase(os);
  const { isServing, flips } = state(os);
  for (const request of base.TOF_WaitQ.members(SemaphoreRequest)) {
    unlink(request);
    Signal(os, new Task(os.memory, request.sr_Waiter), SIGF_SINGLE);
    request.sr_Waiter = 0;
  }
  for (const address of flips.value)
    for (const message of messagesOf(new DBufInfo(os.memory, address))) ReplyMsg(os, message);
  flips.value = [];
  base.VBCounter++;
  RemIntServer(os, INTB.VERTB, base.vbsrv);
  isServing.value = false;
  proceed(os, 0);
});

function serveNextFrame(os: Os): void {
  const { isServing } = state(os);
  if (isServing.value) return;
  const server = gfxBase(os).vbsrv;
  server.is_Node.ln_Pri = SERVER_PRIORITY;
  server.is_Code = os.rom.addressOf(frameServer);
  AddIntServer(os, INTB.VERTB, server);
  isServing.value = true;
}

export function WaitTOF(): Outcome<undefined> {
  return later(queueForFrame());
}

const queueForFrame = continuation('QueueForFrame', [], (os) => {
  const request = reserveLocal(os, SemaphoreRequest);
  request.sr_Waiter = os.thisTask.address;
  gfxBase(os).TOF_WaitQ.addTail(request);
  serveNextFrame(os);
  return awaitFrame(os, request);
});

function awaitFrame(os: Os, request: SemaphoreRequest): Outcome<undefined> {
  if (request.sr_Waiter) {
    SetSignal(os, 0, SIGF_SINGLE);
    return andThen(os, Wait(os, SIGF_SINGLE), awaitFrameAgain(request));
  }
  dropLocal(os, SemaphoreRequest);
  return undefined;
}

const awaitFrameAgain = continuation(
  'AwaitFrame',
  [ref(() => SemaphoreRequest)],
  awaitFrame,
  DISPLAY_VECTORS.WaitTOF,
);

export function VBeamPos(os: Os): number {
  return beamPosition(os.machine.clock).row;
}

export function WaitBOVP(os: Os, { DyOffset, DHeight, Modes }: ViewPort): Outcome<undefined> {
  const rows = (DyOffset + DHeight) >> (Modes & VIEW_MODE.LACE ? 1 : 0);
  return awaitRow(os, Math.max(0, Math.min(STANDARD.VIEW_Y + rows, PAL.totalRows - 1)));
}

/** The original waits busily. Here that time is skipped, up to each interrupt on the way. */
function awaitRow(os: Os, row: number): Outcome<undefined> {
  const { clock } = os.machine;
  const ticks = ticksUntilRow(clock, row);
  if (ticks <= 0) return undefined;
  clock.skip(Math.max(0, Math.min(ticks, clock.untilNextAlarm)));
  os.cpu.yield();
  return later(awaitRowAgain(row));
}

const awaitRowAgain = continuation('AwaitRow', [UWORD], awaitRow);

export function AllocDBufInfo(os: Os): DBufInfo | null {
  return newStruct(os, DBufInfo);
}

function cancelFlip(os: Os, info: DBufInfo): void {
  const { flips } = state(os);
  flips.value = flips.value.filter((address) => address !== info.address);
}

export function FreeDBufInfo(os: Os, info: DBufInfo | null): void {
  if (!info) return;
  cancelFlip(os, info);
  free(os, info.address, null, 'FreeDBufInfo');
}

export function ChangeVPBitMap(
  os: Os,
  { RasInfo }: ViewPort,
  bitMap: BitMap,
  info: DBufInfo | null,
): void {
  if (RasInfo) RasInfo.BitMap = bitMap;
  if (!info) return;
  for (const { mn_Node } of messagesOf(info)) mn_Node.ln_Type = NT.MESSAGE;
  cancelFlip(os, info);
  const { flips } = state(os);
  flips.value = [...flips.value, info.address];
  serveNextFrame(os);
}
