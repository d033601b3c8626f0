/** Intuition keeps these fields behind the public part of its base, its screens and its windows. */
import { Interrupt } from '../exec/interrupts';
import { LIST } from '../exec/lists';
import { SignalSemaphore } from '../exec/semaphores';
import { MsgPort, Task } from '../exec/tasks';
import { BitMap, Rectangle } from '../graphics/gfx';
import { Layer } from '../graphics/rastport';
import { TextAttr } from '../graphics/text';
import { RasInfo } from '../graphics/view';
import { embedded, pointer, struct } from '../struct';
import { APTR, array, BOOL, LONG, STRPTR, ULONG, UWORD, WORD_MASK } from '../types';
import { Gadget } from './gadgets';
import { IBox, Image } from './imagery';
import { INTUITION_BASE_FIELDS } from './intuitionbase';
import { Preferences } from './preferences';
import { DrawInfo, NUMDRIPENS, PubScreenNode, Screen, SCREEN_FIELDS } from './screens';
import { WINDOW_FIELDS } from './windows';

export const KEY_HISTORY_LENGTH = 256;

export class PrivateIntuitionBase extends struct('IntuitionBase', {
  ...INTUITION_BASE_FIELDS,
  /** Whoever holds this keeps the input handler out, and screens and windows as they are. */
  Lock: embedded(SignalSemaphore),
  PubScreenLock: embedded(SignalSemaphore),
  PubScreens: LIST,
  PubScreenModes: WORD_MASK,
  /** This is null while the Workbench screen is the default. */
  DefaultPubScreen: pointer(() => Screen),
  /** Every IntuiMessage is replied to this port, which is the WindowPort of all windows. */
  ReplyPort: embedded(MsgPort),
  InputHandler: embedded(Interrupt),
  /** These are the qualifiers of the latest input event. */
  Qualifier: WORD_MASK,
  Preferences: embedded(Preferences),
  LastSerial: ULONG,
  /** The pointer's place in the view, in the ticks in which a display's resolution is given. */
  PointerX: LONG,
  PointerY: LONG,
  /** IAddress of a raw key's message points into this ring, at the keys that came before it. */
  KeyHistory: array(ULONG, KEY_HISTORY_LENGTH),
  NextInKeyHistory: UWORD,
}) {}

const OWNERSHIP = {
  Opener: pointer(() => Task),
  /** This numbers the screens and windows in the order in which they were opened. */
  Serial: ULONG,
  /** Intuition frees this title, which it made or which stands in for one whose program has gone. */
  OwnTitle: STRPTR,
};

export class PrivateScreen extends struct('Screen', {
  ...SCREEN_FIELDS,
  DrawInfo: embedded(DrawInfo),
  Pens: array(UWORD, NUMDRIPENS),
  FontAttr: embedded(TextAttr),
  /** The text of a window that is opened here has the system's default font, not the screen's. */
  WindowsUseDefaultFont: BOOL,
  /** This bitmap came from AllocBitMap, and is freed with the screen. */
  OwnBitMap: pointer(() => BitMap),
  DisplayClip: embedded(Rectangle),
  PubNode: pointer(() => PubScreenNode),
  ParentScreen: pointer(() => Screen),
  IsDraggable: BOOL,
  DepthGadget: embedded(Gadget),
  RasInfo: embedded(RasInfo),
  /** GetScreenDrawInfo has been called this many times more than FreeScreenDrawInfo. */
  DrawInfoUsers: LONG,
  /** These are the visitors that came through LockPubScreen, and not by opening a window. */
  Locks: LONG,
  /** CloseScreen has failed, because the screen was in use. */
  WasKeptOpen: BOOL,
  ...OWNERSHIP,
}) {}

export class PrivateWindow extends struct('Window', {
  ...WINDOW_FIELDS,
  /** A GimmeZeroZero window has this second layer for its border. */
  BorderLayer: pointer(() => Layer),
  /** The zoom gadget takes the window here. */
  ZoomBox: embedded(IBox),
  /** The latest message went to this port, which may no longer be the UserPort. */
  LastPort: pointer(() => MsgPort),
  /** This block holds the system gadgets. */
  SystemGadgets: APTR,
  /** This many of its messages have been sent and not yet replied. */
  Unreplied: ULONG,
  MouseQueue: UWORD,
  MousePending: UWORD,
  RepeatQueue: UWORD,
  RepeatPending: UWORD,
  /** This is the image for WA_AmigaKey, if one was given. */
  AmigaKey: pointer(() => Image),
  WantsMenuHelp: BOOL,
  WantsGadgetHelp: BOOL,
  WantsDepthChanges: BOOL,
  HelpGroup: ULONG,
  /** After LendMenus, the menu button in this window shows the menus of that one. */
  MenuLender: APTR,
  /** These record what SetWindowPointerA was given. */
  PointerObject: APTR,
  IsBusy: BOOL,
  /** BeginRefresh has been called this many times more than EndRefresh. */
  RefreshNesting: LONG,
  ...OWNERSHIP,
}) {}
