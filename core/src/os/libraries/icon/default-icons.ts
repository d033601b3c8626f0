/** These icons stand in for a file that has none. Each is a bevelled plate with a small emblem. */
import { GACT, GFLG, GTYP } from '../../../abi/intuition/gadgets';
import { Image } from '../../../abi/intuition/imagery';
import {
  DiskObject,
  DrawerData,
  NO_ICON_POSITION,
  WB,
  WB_DISKMAGIC,
  WB_DISKREVISION,
  WB_DISKVERSION,
} from '../../../abi/workbench';
import { memoryOf } from '../../../formats/disk/byte-memory';
import { diskObjectOf, type Icon, type IconImage } from '../../../formats/icon';

const SIZE = { Width: 32, Height: 16, Depth: 2 };
const PEN = { BACKGROUND: 0, SHADOW: 1, SHINE: 2, FILL: 3 };
const DRAWER_WINDOW = { LeftEdge: 50, TopEdge: 50, Width: 400, Height: 100 };
const STACK_SIZE = 4096;

type Box = readonly [left: number, top: number, right: number, bottom: number];

interface Kind {
  /** The user's own default is the icon ENV:Sys/def_ and this. */
  readonly name: string;
  readonly emblem: Box;
  readonly hasDrawer?: boolean;
}

const KINDS: Readonly<Record<number, Kind | undefined>> = {
  [WB.DISK]: { name: 'disk', emblem: [8, 1, 23, 6], hasDrawer: true },
  [WB.DRAWER]: { name: 'drawer', emblem: [10, 7, 21, 8], hasDrawer: true },
  [WB.TOOL]: { name: 'tool', emblem: [10, 4, 21, 11] },
  [WB.PROJECT]: { name: 'project', emblem: [4, 3, 27, 4] },
  [WB.GARBAGE]: { name: 'trashcan', emblem: [12, 5, 19, 14], hasDrawer: true },
  [WB.KICK]: { name: 'kick', emblem: [8, 9, 23, 14] },
};

/** Returns null for a type that has no default icon. */
export function defaultIconName(type: number): string | null {
  const kind = KINDS[type];
  return kind ? `Sys/def_${kind.name}` : null;
}

function penAt(x: number, y: number, [left, top, right, bottom]: Box): number {
  if (x === SIZE.Width - 1 || y === SIZE.Height - 1) return PEN.SHADOW;
  if (x === 0 || y === 0) return PEN.SHINE;
  return x >= left && x <= right && y >= top && y <= bottom ? PEN.FILL : PEN.BACKGROUND;
}

function plate(emblem: Box): IconImage {
  const { Width, Height, Depth } = SIZE;
  const header = new Uint8Array(Image.size);
  Object.assign(new Image(memoryOf(header), 0), SIZE, { PlanePick: 2 ** Depth - 1 });
  const planes = new Uint8Array((Width * Height * Depth) / 8);
  for (let bit = 0; bit < planes.length * 8; bit++) {
    const row = Math.floor(bit / Width);
    const isSet = (penAt(bit % Width, row % Height, emblem) >> Math.floor(row / Height)) & 1;
    planes[bit >> 3] = ((planes[bit >> 3] ?? 0) << 1) | isSet;
  }
  return { header, planes };
}

function newDrawer(): Uint8Array {
  const bytes = new Uint8Array(DrawerData.size);
  Object.assign(new DrawerData(memoryOf(bytes), 0).dd_NewWindow, DRAWER_WINDOW);
  return bytes;
}

/** This has nothing but the fields that make it an icon. */
export function emptyIcon(): Icon {
  const header = new Uint8Array(DiskObject.size);
  Object.assign(diskObjectOf({ header }), { do_Magic: WB_DISKMAGIC, do_Version: WB_DISKVERSION });
  const parts = { drawer: null, image: null, selectedImage: null };
  return { header, ...parts, defaultTool: null, toolTypes: null, toolWindow: null };
}

export function builtInIcon(type: number): Icon | null {
  const kind = KINDS[type];
  if (!kind) return null;
  const icon = emptyIcon();
  const object = diskObjectOf(icon);
  Object.assign(object.do_Gadget, {
    Width: SIZE.Width,
    Height: SIZE.Height + 1,
    Flags: GFLG.GADGIMAGE,
    Activation: GACT.RELVERIFY | GACT.IMMEDIATE,
    GadgetType: GTYP.BOOLGADGET,
    UserData: WB_DISKREVISION,
  });
  object.do_Type = type;
  object.do_CurrentX = object.do_CurrentY = NO_ICON_POSITION;
  object.do_StackSize = STACK_SIZE;
  const drawer = kind.hasDrawer ? newDrawer() : null;
  return { ...icon, drawer, image: plate(kind.emblem), toolTypes: [] };
}
