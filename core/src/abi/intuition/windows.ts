/** The windows of intuition/intuition.h. */
import { MsgPort } from '../exec/tasks';
import { BitMap } from '../graphics/gfx';
import { Layer, RastPort } from '../graphics/rastport';
import { TextFont } from '../graphics/text';
import { pointer, ref, struct } from '../struct';
import { APTR, BYTE, flagsOf, MASK, STRPTR, UBYTE, ULONG, UWORD, WORD, WORD_MASK } from '../types';
import { TAG } from '../utility';
import { linked } from './linked';
import { Gadget } from './gadgets';
import { IDCMP } from './idcmp';
import { Image } from './imagery';
import { Menu } from './menus';
import { Requester } from './requesters';
import { Screen } from './screens';

export const WFLG = {
  SIZEGADGET: 0x1,
  DRAGBAR: 0x2,
  DEPTHGADGET: 0x4,
  CLOSEGADGET: 0x8,
  SIZEBRIGHT: 0x10,
  SIZEBBOTTOM: 0x20,
  SIMPLE_REFRESH: 0x40,
  SUPER_BITMAP: 0x80,
  BACKDROP: 0x100,
  REPORTMOUSE: 0x200,
  GIMMEZEROZERO: 0x400,
  BORDERLESS: 0x800,
  ACTIVATE: 0x1000,
  RMBTRAP: 0x10000,
  NOCAREREFRESH: 0x20000,
  NW_EXTENDED: 0x40000,
  NEWLOOKMENUS: 0x200000,
  WINDOWACTIVE: 0x2000,
  INREQUEST: 0x4000,
  MENUSTATE: 0x8000,
  WINDOWREFRESH: 0x1000000,
  WBENCHWINDOW: 0x2000000,
  WINDOWTICKED: 0x4000000,
  VISITOR: 0x8000000,
  ZOOMED: 0x10000000,
  HASZOOM: 0x20000000,
} as const;

export const DEFAULTMOUSEQUEUE = 5;
export const HC_GADGETHELP = 1;

export const WINDOW_FIELDS = {
  NextWindow: APTR,
  LeftEdge: WORD,
  TopEdge: WORD,
  Width: WORD,
  Height: WORD,
  MouseY: WORD,
  MouseX: WORD,
  MinWidth: WORD,
  MinHeight: WORD,
  MaxWidth: UWORD,
  MaxHeight: UWORD,
  Flags: flagsOf(ULONG, WFLG),
  MenuStrip: pointer(() => Menu),
  Title: STRPTR,
  FirstRequest: pointer(() => Requester),
  DMRequest: pointer(() => Requester),
  ReqCount: WORD,
  WScreen: ref(() => Screen),
  RPort: ref(() => RastPort),
  BorderLeft: BYTE,
  BorderTop: BYTE,
  BorderRight: BYTE,
  BorderBottom: BYTE,
  BorderRPort: pointer(() => RastPort),
  FirstGadget: pointer(() => Gadget),
  Parent: APTR,
  Descendant: APTR,
  Pointer: APTR,
  PtrHeight: BYTE,
  PtrWidth: BYTE,
  XOffset: BYTE,
  YOffset: BYTE,
  IDCMPFlags: flagsOf(ULONG, IDCMP),
  UserPort: pointer(() => MsgPort),
  WindowPort: pointer(() => MsgPort),
  MessageKey: APTR,
  DetailPen: UBYTE,
  BlockPen: UBYTE,
  CheckMark: pointer(() => Image),
  ScreenTitle: STRPTR,
  GZZMouseX: WORD,
  GZZMouseY: WORD,
  GZZWidth: WORD,
  GZZHeight: WORD,
  ExtData: APTR,
  UserData: APTR,
  WLayer: ref(() => Layer),
  IFont: ref(() => TextFont),
  MoreFlags: MASK,
};

export class Window extends struct('Window', WINDOW_FIELDS) {}

/** Returns the windows of a screen. Their order says nothing of their depth. */
export function windowsOf(screen: Screen): Window[] {
  return linked(screen.memory, Window, screen.FirstWindow, (each) => each.NextWindow);
}

const NEW_WINDOW = {
  LeftEdge: WORD,
  TopEdge: WORD,
  Width: WORD,
  Height: WORD,
  DetailPen: UBYTE,
  BlockPen: UBYTE,
  IDCMPFlags: flagsOf(ULONG, IDCMP),
  Flags: flagsOf(ULONG, WFLG),
  FirstGadget: pointer(() => Gadget),
  CheckMark: pointer(() => Image),
  Title: STRPTR,
  Screen: pointer(() => Screen),
  BitMap: pointer(() => BitMap),
  MinWidth: WORD,
  MinHeight: WORD,
  MaxWidth: UWORD,
  MaxHeight: UWORD,
  Type: WORD_MASK,
};

export class NewWindow extends struct('NewWindow', NEW_WINDOW) {}
export class ExtNewWindow extends struct('ExtNewWindow', { ...NEW_WINDOW, Extension: APTR }) {}

const WA_Dummy = TAG.USER + 99;
export const WA = {
  Left: WA_Dummy + 0x1,
  Top: WA_Dummy + 0x2,
  Width: WA_Dummy + 0x3,
  Height: WA_Dummy + 0x4,
  DetailPen: WA_Dummy + 0x5,
  BlockPen: WA_Dummy + 0x6,
  IDCMP: WA_Dummy + 0x7,
  Flags: WA_Dummy + 0x8,
  Gadgets: WA_Dummy + 0x9,
  Checkmark: WA_Dummy + 0xa,
  Title: WA_Dummy + 0xb,
  ScreenTitle: WA_Dummy + 0xc,
  CustomScreen: WA_Dummy + 0xd,
  SuperBitMap: WA_Dummy + 0xe,
  MinWidth: WA_Dummy + 0xf,
  MinHeight: WA_Dummy + 0x10,
  MaxWidth: WA_Dummy + 0x11,
  MaxHeight: WA_Dummy + 0x12,
  InnerWidth: WA_Dummy + 0x13,
  InnerHeight: WA_Dummy + 0x14,
  PubScreenName: WA_Dummy + 0x15,
  PubScreen: WA_Dummy + 0x16,
  PubScreenFallBack: WA_Dummy + 0x17,
  WindowName: WA_Dummy + 0x18,
  Colors: WA_Dummy + 0x19,
  Zoom: WA_Dummy + 0x1a,
  MouseQueue: WA_Dummy + 0x1b,
  BackFill: WA_Dummy + 0x1c,
  RptQueue: WA_Dummy + 0x1d,
  SizeGadget: WA_Dummy + 0x1e,
  DragBar: WA_Dummy + 0x1f,
  DepthGadget: WA_Dummy + 0x20,
  CloseGadget: WA_Dummy + 0x21,
  Backdrop: WA_Dummy + 0x22,
  ReportMouse: WA_Dummy + 0x23,
  NoCareRefresh: WA_Dummy + 0x24,
  Borderless: WA_Dummy + 0x25,
  Activate: WA_Dummy + 0x26,
  RMBTrap: WA_Dummy + 0x27,
  WBenchWindow: WA_Dummy + 0x28,
  SimpleRefresh: WA_Dummy + 0x29,
  SmartRefresh: WA_Dummy + 0x2a,
  SizeBRight: WA_Dummy + 0x2b,
  SizeBBottom: WA_Dummy + 0x2c,
  AutoAdjust: WA_Dummy + 0x2d,
  GimmeZeroZero: WA_Dummy + 0x2e,
  MenuHelp: WA_Dummy + 0x2f,
  NewLookMenus: WA_Dummy + 0x30,
  AmigaKey: WA_Dummy + 0x31,
  NotifyDepth: WA_Dummy + 0x32,
  Pointer: WA_Dummy + 0x34,
  BusyPointer: WA_Dummy + 0x35,
  PointerDelay: WA_Dummy + 0x36,
  TabletMessages: WA_Dummy + 0x37,
  HelpGroup: WA_Dummy + 0x38,
  HelpGroupWindow: WA_Dummy + 0x39,
} as const;
