/** workbench/workbench.h and workbench/startup.h. */
import { LOCK } from './dos/files';
import { LIST, MinNode } from './exec/lists';
import { MESSAGE } from './exec/tasks';
import { Gadget } from './intuition/gadgets';
import { NewWindow } from './intuition/windows';
import { embedded, pointer, struct } from './struct';
import { APTR, BPTR, enumOf, LONG, MASK, STRPTR, UBYTE, ULONG, UWORD, WORD } from './types';

export const WB = {
  DISK: 1,
  DRAWER: 2,
  TOOL: 3,
  PROJECT: 4,
  GARBAGE: 5,
  DEVICE: 6,
  KICK: 7,
  APPICON: 8,
} as const;

export const WB_DISKMAGIC = 0xe310;
export const WB_DISKVERSION = 1;
/** The low byte of the gadget's UserData has the revision. From this one, a drawer has two more fields. */
export const WB_DISKREVISION = 1;
export const WB_DISKREVISIONMASK = 0xff;
export const NO_ICON_POSITION = -(2 ** 31);

export class DrawerData extends struct('DrawerData', {
  dd_NewWindow: embedded(NewWindow),
  dd_CurrentX: LONG,
  dd_CurrentY: LONG,
  dd_Flags: MASK,
  dd_ViewModes: UWORD,
}) {}
export const OLDDRAWERDATAFILESIZE = DrawerData.offsets.dd_Flags;

export class DiskObject extends struct('DiskObject', {
  do_Magic: UWORD,
  do_Version: UWORD,
  do_Gadget: embedded(Gadget),
  do_Type: enumOf(UBYTE, WB),
  do_DefaultTool: STRPTR,
  do_ToolTypes: APTR,
  do_CurrentX: LONG,
  do_CurrentY: LONG,
  do_DrawerData: APTR,
  do_ToolWindow: STRPTR,
  do_StackSize: LONG,
}) {}

export class FreeList extends struct('FreeList', { fl_NumFree: WORD, fl_MemList: LIST }) {}

export class WBArg extends struct('WBArg', { wa_Lock: LOCK, wa_Name: STRPTR }) {}

export class WBStartup extends struct('WBStartup', {
  sm_Message: MESSAGE,
  sm_Process: APTR,
  sm_Segment: BPTR,
  sm_NumArgs: LONG,
  sm_ToolWindow: STRPTR,
  sm_ArgList: pointer(() => WBArg),
}) {}

/** An AppWindow, an AppIcon and an AppMenuItem are private, and here they have one layout. */
export class AppObject extends struct('AppObject', {
  node: embedded(MinNode),
  id: ULONG,
  userData: MASK,
  port: APTR,
  /** This is the window of an AppWindow, or the DiskObject of an AppIcon. */
  target: APTR,
  text: STRPTR,
}) {}
