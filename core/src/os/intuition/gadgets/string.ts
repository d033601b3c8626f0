/** String gadgets: what they do with input, and how they ask the edit hooks. */
import { KeyMap } from '../../../abi/keymap';
import type { RastPort } from '../../../abi/graphics/rastport';
import { IECLASS, IECODE } from '../../../abi/input';
import type { GadgetInfo } from '../../../abi/intuition/cghooks';
import { GM, GMR, GpGoInactive, GpInput, GpRender } from '../../../abi/intuition/gadgetclass';
import { GACT, type Gadget } from '../../../abi/intuition/gadgets';
import { EO, SGA, SGH, SGM, SGWork } from '../../../abi/intuition/sghooks';
import { readString, writeString } from '../../../abi/memory';
import { Hook } from '../../../abi/utility';
import { REGISTER } from '../../../cpu/registers';
import { Cell } from '../../../machine/checkpoint';
import { newStruct } from '../../exec/memory/heap';
import { type Outcome, proceed } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import { moduleState } from '../../kernel/module-state';
import type { Os } from '../../kernel/os';
import { hostRoutine } from '../../kernel/rom/routine';
import { textOfKey } from '../../libraries/keymap/keymap';
import { CallHookPkt } from '../../libraries/utility/hooks';
import { clamp } from '../numbers';
import { contains } from '../render/box';
import { borrow, borrowLongs, borrowStruct, giveBack } from '../render/scratch';
import { boxIn, withRastPort } from './gadget-info';
import { drawRender, drawTexts, ghostIfDisabled } from './imagery';
import { type GadgetMethod, isButton, mouseOf, select } from './kind';
import { editWithKey, parseLong } from './string-edit';
import {
  characterAt,
  drawString,
  extensionOf,
  measureText,
  stringInfoOf,
  textOf,
} from './string-view';

const defaultHookEntry = hostRoutine('StringEditHook', (os) => {
  const held = (register: number): number => os.cpu.registers.get(register) >>> 0;
  const isKey = os.memory.read32(held(REGISTER.a1)) === SGH.KEY;
  if (isKey) editWithKey(new SGWork(os.memory, held(REGISTER.a2)));
  proceed(os, Number(isKey));
});

/** This is zero until a program has called SetEditHook. */
const globalHook = moduleState(() => new Cell(0));

export function SetEditHook(os: Os, hook: Hook | null): Hook | null {
  const { value } = globalHook(os);
  const old = value ? new Hook(os.memory, value) : newStruct(os, Hook);
  if (old && !value) old.h_Entry = os.rom.addressOf(defaultHookEntry);
  globalHook(os).value = hook?.address ?? 0;
  return old;
}

const render = procedure('DrawString', (gadget: Gadget, info: GadgetInfo, rp: RastPort) => ({
  gadget,
  info,
  rp,
}))
  .do((os, { gadget, info, rp }) => drawRender(os, gadget, info, rp))
  .returns((os, { gadget, info, rp }) => {
    drawString(os, gadget, info, rp);
    drawTexts(os, gadget, info, rp);
    ghostIfDisabled(os, gadget, info, rp);
    return 0;
  });

export const redrawString = withRastPort<null>('RedrawString', (os, gadget, info, rp) => {
  drawString(os, gadget, info, rp);
  ghostIfDisabled(os, gadget, info, rp);
});

function newWork(os: Os, gadget: Gadget, input: GpInput, buffer: number): SGWork {
  const string = stringInfoOf(gadget);
  const isNumber = (gadget.Activation & GACT.LONGINT) !== 0;
  const work = borrowStruct(os, SGWork);
  work.Gadget = gadget.address;
  work.StringInfo = string.address;
  work.WorkBuffer = extensionOf(gadget)?.WorkBuffer || buffer;
  work.PrevBuffer = string.Buffer;
  work.Modes = (extensionOf(gadget)?.InitialModes ?? 0) | (isNumber ? SGM.LONGINT : 0);
  work.IEvent = input.gpi_IEvent;
  work.NumChars = measureText(string);
  work.BufferPos = string.BufferPos;
  work.Actions = SGA.USE;
  work.LongInt = isNumber ? string.LongInt : 0;
  work.GadgetInfo = input.gpi_GInfo.address;
  work.EditOp = EO.NOOP;
  writeString(os.memory, work.WorkBuffer, textOf(string));
  return work;
}

function applyKey(os: Os, gadget: Gadget, work: SGWork, command: number): Outcome<unknown> {
  const own = gadget.Activation & GACT.ALTKEYMAP ? stringInfoOf(gadget).AltKeyMap : 0;
  const text = work.IEvent && textOfKey(os, work.IEvent, own ? new KeyMap(os.memory, own) : null);
  work.Code = text?.length === 1 ? text.charCodeAt(0) : 0;
  const { value } = globalHook(os);
  if (value) return CallHookPkt(os, new Hook(os.memory, value), work.address, command);
  return editWithKey(work);
}

function applyClick(os: Os, gadget: Gadget, work: SGWork, input: GpInput): void {
  if (input.gpi_IEvent) work.BufferPos = characterAt(os, gadget, input.gpi_GInfo, input.gpi_MouseX);
  work.EditOp = EO.MOVECURSOR;
}

function useWork(os: Os, gadget: Gadget, work: SGWork): void {
  const string = stringInfoOf(gadget);
  const text = readString(os.memory, work.WorkBuffer, string.MaxChars - 1);
  if (text !== textOf(string)) writeString(os.memory, string.Buffer, text);
  string.NumChars = text.length;
  string.BufferPos = clamp(work.BufferPos, 0, text.length);
  if (gadget.Activation & GACT.LONGINT) string.LongInt = work.LongInt;
}

function resultOf({ Actions }: SGWork): number {
  if (!(Actions & SGA.END)) return GMR.MEACTIVE;
  const next = Actions & SGA.NEXTACTIVE ? GMR.NEXTACTIVE : 0;
  const previous = Actions & SGA.PREVACTIVE ? GMR.PREVACTIVE : 0;
  return GMR.VERIFY | (Actions & SGA.REUSE ? GMR.REUSE : GMR.NOREUSE) | next | previous;
}

/** Works out what a key or a click does, lets the gadget's own hook change that, and does it. */
const edit = procedure('EditString', (gadget: Gadget, input: GpInput, kind: number) => ({
  gadget,
  input,
  kind,
}))
  .let('buffer', (os, { gadget }) => borrow(os, Math.max(1, stringInfoOf(gadget).MaxChars) + 1))
  .let('work', (os, { gadget, input, buffer }) => newWork(os, gadget, input, buffer))
  .let('command', (os, { kind }) => borrowLongs(os, [kind]))
  .finally((os, { buffer, work, command }) => {
    for (const borrowed of [buffer, work, command]) giveBack(os, borrowed);
  })
  .do((os, { gadget, input, kind, work, command }) =>
    kind === SGH.KEY ? applyKey(os, gadget, work, command) : applyClick(os, gadget, work, input),
  )
  .do((os, { gadget, work, command }) => {
    const hook = work.IEvent && extensionOf(gadget)?.EditHook;
    return hook && CallHookPkt(os, hook, work.address, command);
  })
  .do((os, { gadget, input, kind, work }) => {
    if (work.Actions & SGA.USE || kind === SGH.CLICK) useWork(os, gadget, work);
    select(gadget, true);
    if (work.Actions & SGA.END) os.memory.write32(input.gpi_Termination, work.Code);
    return redrawString(os, gadget, input.gpi_GInfo, null);
  })
  .returns((_, { kind, work }) => (kind === SGH.KEY ? resultOf(work) : GMR.MEACTIVE));

export const STRING_METHODS = {
  [GM.RENDER]: (os, gadget, message) => {
    const { gpr_GInfo, gpr_RPort } = message.as(GpRender);
    return render(os, gadget, gpr_GInfo, gpr_RPort);
  },
  [GM.GOACTIVE]: (os, gadget, message) => {
    const string = stringInfoOf(gadget);
    if (!string.Buffer) return GMR.NOREUSE;
    const text = textOf(string);
    if (string.UndoBuffer) writeString(os.memory, string.UndoBuffer, text);
    string.UndoPos = string.BufferPos;
    if (gadget.Activation & GACT.LONGINT) string.LongInt = parseLong(text) ?? 0;
    return edit(os, gadget, message.as(GpInput), SGH.CLICK);
  },
  [GM.HANDLEINPUT]: (os, gadget, message) => {
    const input = message.as(GpInput);
    const event = input.gpi_IEvent;
    if (isButton(event, IECODE.RBUTTON)) return GMR.REUSE;
    if (isButton(event, IECODE.LBUTTON)) {
      const area = { ...boxIn(gadget, input.gpi_GInfo), Left: 0, Top: 0 };
      return contains(area, mouseOf(input)) ? edit(os, gadget, input, SGH.CLICK) : GMR.REUSE;
    }
    const isKeyDown = event?.ie_Class === IECLASS.RAWKEY && !(event.ie_Code & IECODE.UP_PREFIX);
    return isKeyDown ? edit(os, gadget, input, SGH.KEY) : GMR.MEACTIVE;
  },
  [GM.GOINACTIVE]: (os, gadget, message) => {
    select(gadget, false);
    return redrawString(os, gadget, message.as(GpGoInactive).gpgi_GInfo, null);
  },
} satisfies Record<number, GadgetMethod>;
