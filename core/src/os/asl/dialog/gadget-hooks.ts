/** These hooks in ROM draw the lines of a requester's lists, and give its fields some more keys. */
import { NODE } from '../../../abi/exec/lists';
import { GTJ, LVCB, LVDrawMsg, LVR } from '../../../abi/gadtools';
import { JAM1 } from '../../../abi/graphics/rastport';
import { IECLASS, RAWKEY } from '../../../abi/input';
import { SGA, SGH, SGWork } from '../../../abi/intuition/sghooks';
import { embedded, struct } from '../../../abi/struct';
import { BOOL, STRPTR, ULONG } from '../../../abi/types';
import { Hook } from '../../../abi/utility';
import { REGISTER } from '../../../cpu/registers';
import { newStruct } from '../../exec/memory/heap';
import { textAt, writeLine } from '../../gadtools/gadgets/painting';
import { box, inset } from '../../intuition/render/box';
import { paint } from '../../intuition/render/canvas';
import { pensOf } from '../../intuition/render/pens';
import { proceed } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { type HostRoutine, hostRoutine } from '../../kernel/rom/routine';
import { COMMON } from './form';

const TEXT_MARGIN = 2;
const COLUMN_GAP = 16;

export class ListLine extends struct('AslListLine', {
  node: NODE,
  detail: STRPTR,
  isHighlighted: BOOL,
  isMarked: BOOL,
}) {}

export class GadgetHooks extends struct('AslHooks', {
  drawLine: embedded(Hook),
  editField: embedded(Hook),
}) {}

/** These keys give commands. In a field, those for OK are taken as the end of that field. */
export const KEY_COMMANDS: Readonly<Record<number, number | undefined>> = {
  [RAWKEY.ESCAPE]: COMMON.CANCEL,
  [RAWKEY.RETURN]: COMMON.OK,
  [RAWKEY.ENTER]: COMMON.OK,
  [RAWKEY.UP]: COMMON.PREVIOUS,
  [RAWKEY.DOWN]: COMMON.NEXT,
};

function hookRoutine(
  name: string,
  run: (os: Os, object: number, message: number) => number,
): HostRoutine {
  return hostRoutine(name, (os) => {
    const held = (register: number): number => os.cpu.registers.get(register) >>> 0;
    proceed(os, run(os, held(REGISTER.a2), held(REGISTER.a1)));
  });
}

const drawLine = hookRoutine('AslDrawLine', (os, object, message) => {
  const line = new ListLine(os.memory, object);
  const { lvdm_RastPort, lvdm_DrawInfo, lvdm_Bounds, lvdm_State } = new LVDrawMsg(
    os.memory,
    message,
  );
  const { MinX, MinY, MaxX, MaxY } = lvdm_Bounds;
  const area = box(MinX, MinY, MaxX + 1 - MinX, MaxY + 1 - MinY);
  const pens = pensOf(lvdm_DrawInfo);
  const isSelected = line.isMarked || lvdm_State === LVR.SELECTED;
  const plainPen = isSelected ? pens.FILLTEXTPEN : pens.TEXTPEN;
  paint(os, lvdm_RastPort, (canvas) => {
    const room = inset(area, TEXT_MARGIN, 0);
    canvas.fill(isSelected ? pens.FILLPEN : pens.BACKGROUNDPEN, area);
    canvas.use(JAM1, line.isHighlighted ? pens.HIGHLIGHTTEXTPEN : plainPen);
    const { Width } = writeLine(canvas, textAt(line, line.detail), room, {
      justification: GTJ.RIGHT,
    });
    const left = { ...room, Width: room.Width - (Width && Width + COLUMN_GAP) };
    writeLine(canvas, textAt(line, line.node.ln_Name), left);
  });
  return LVCB.OK;
});

/** A key that gives a command ends the editing, and its raw code becomes the message's Code. */
const editField = hookRoutine('AslEditField', (os, object, message) => {
  if (ULONG.read(os.memory, message) !== SGH.KEY) return 0;
  const work = new SGWork(os.memory, object);
  const event = work.IEvent;
  if (event?.ie_Class === IECLASS.RAWKEY && event.ie_Code in KEY_COMMANDS)
    Object.assign(work, { Code: event.ie_Code, Actions: SGA.USE | SGA.END });
  return SGH.KEY;
});

export function newGadgetHooks(os: Os): GadgetHooks | null {
  const hooks = newStruct(os, GadgetHooks);
  if (!hooks) return null;
  hooks.drawLine.h_Entry = os.rom.addressOf(drawLine);
  hooks.editField.h_Entry = os.rom.addressOf(editField);
  return hooks;
}
