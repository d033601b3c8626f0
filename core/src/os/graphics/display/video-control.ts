/** Sets and reads the attributes of a colour map. Most concern a genlock or sprites, and are only kept. */
import { INVALID_ID } from '../../../abi/graphics/displayinfo';
import { VC, VTAG } from '../../../abi/graphics/videocontrol';
import {
  CMAF,
  type ColorMap,
  COLORMAP_FLAGS,
  COLORMAP_TYPE,
  ViewPort,
  ViewPortExtra,
} from '../../../abi/graphics/view';
import { CycleGuard } from '../../../abi/guest-error';
import { UWORD } from '../../../abi/types';
import { TAG, TagItem } from '../../../abi/utility';
import type { Os } from '../../kernel/os';
import { tagItems } from '../../libraries/utility/tag-list';
import { GfxAssociate } from './nodes';

type Command = (map: ColorMap, item: TagItem, os: Os) => void;
type Commands = [tag: number, command: Command][];
/** These are the attributes that have a tag with this ending. */
type With<Ending extends string, Tag = keyof typeof VTAG> = Tag extends `${infer Name}_${Ending}`
  ? Name
  : never;

function setBit(map: ColorMap, field: 'Flags' | 'AuxFlags', bit: number, isSet: boolean): void {
  map[field] = isSet ? map[field] | bit : map[field] & ~bit;
}

/** A _GET tag turns into the _SET or the _CLR tag that would bring about the present state. */
function flag(name: With<'CLR'>, field: 'Flags' | 'AuxFlags', bit: number): Commands {
  const [set, clear] = [VTAG[`${name}_SET`], VTAG[`${name}_CLR`]];
  return [
    [set, (map) => setBit(map, field, bit, true)],
    [clear, (map) => setBit(map, field, bit, false)],
    [VTAG[`${name}_GET`], (map, item) => (item.ti_Tag = map[field] & bit ? set : clear)],
  ];
}

function value(
  name: With<'GET'>,
  read: (map: ColorMap) => number,
  write: (map: ColorMap, data: number, os: Os) => void,
): Commands {
  const set = VTAG[`${name}_SET`];
  const get: Command = (map, item) => {
    item.ti_Tag = set;
    item.ti_Data = read(map);
  };
  return [
    [set, (map, item, os) => write(map, item.ti_Data, os)],
    [VTAG[`${name}_GET`], get],
  ];
}

type NumberField = {
  [Name in keyof ColorMap]: ColorMap[Name] extends number ? Name : never;
}[Exclude<keyof ColorMap, 'address'>];

function field(name: With<'GET'>, key: NumberField): Commands {
  return value(
    name,
    (map) => map[key],
    (map, data) => (map[key] = data),
  );
}

/** The tags of V40 take a boolean, and their queries the address of one. */
function option(set: number, query: number, bit: number, isInverted = false): Commands {
  const isOn = (map: ColorMap): boolean => ((map.AuxFlags & bit) !== 0) !== isInverted;
  return [
    [set, (map, item) => setBit(map, 'AuxFlags', bit, (item.ti_Data !== 0) !== isInverted)],
    [query, (map, item) => map.memory.write32(item.ti_Data, isOn(map) ? -1 : 0)],
  ];
}

function viewPortOf({ memory, cm_vp }: ColorMap): ViewPort | null {
  return cm_vp ? new ViewPort(memory, cm_vp) : null;
}

const PRIORITY_BITS = 3;

function spritePriority(name: With<'GET'>, playfield: number): Commands {
  const shift = playfield * PRIORITY_BITS;
  const mask = ((1 << PRIORITY_BITS) - 1) << shift;
  return value(
    name,
    (map) => ((viewPortOf(map)?.SpritePriorities ?? 0) & mask) >> shift,
    (map, data) => {
      const viewPort = viewPortOf(map);
      if (!viewPort) return;
      viewPort.SpritePriorities = (viewPort.SpritePriorities & ~mask) | ((data << shift) & mask);
    },
  );
}

const TRANSPARENT = 0x8000;

function chromaPen(): Commands {
  const forPen =
    (act: (entry: number, item: TagItem) => number): Command =>
    ({ memory, ColorTable, Count }, item) => {
      const address = ColorTable + item.ti_Data * UWORD.size;
      if (item.ti_Data < Count) memory.write16(address, act(memory.read16(address), item));
    };
  const get = forPen((entry, item) => {
    item.ti_Tag = entry & TRANSPARENT ? VTAG.CHROMA_PEN_SET : VTAG.CHROMA_PEN_CLR;
    return entry;
  });
  return [
    [VTAG.CHROMA_PEN_SET, forPen((entry) => entry | TRANSPARENT)],
    [VTAG.CHROMA_PEN_CLR, forPen((entry) => entry & ~TRANSPARENT)],
    [VTAG.CHROMA_PEN_GET, get],
  ];
}

function associate(map: ColorMap, os: Os): void {
  if (map.cm_vp && map.cm_vpe) GfxAssociate(os, map.cm_vp, map.cm_vpe.n);
}

function attach(map: ColorMap, viewPort: number, os: Os): void {
  map.cm_vp = viewPort;
  if (viewPort) new ViewPort(map.memory, viewPort).ColorMap = map;
  associate(map, os);
}

function setExtra(map: ColorMap, extra: number, os: Os): void {
  map.cm_vpe = extra ? new ViewPortExtra(map.memory, extra) : null;
  associate(map, os);
}

/** The new list goes first, and its terminator then leads to the old one. */
function addBatch(map: ColorMap, { ti_Data }: TagItem, os: Os): void {
  if (!ti_Data) return;
  const last = [...tagItems(os, ti_Data)].at(-1);
  const end = new TagItem(map.memory, last ? last.address + TagItem.size : ti_Data);
  if (map.cm_batch_items) {
    end.ti_Tag = TAG.MORE;
    end.ti_Data = map.cm_batch_items;
  }
  map.cm_batch_items = ti_Data;
}

const COMMANDS = new Map<number, Command>([
  ...flag('CHROMAKEY', 'Flags', COLORMAP_FLAGS.COLORMAP_TRANSPARENCY),
  ...flag('BITPLANEKEY', 'Flags', COLORMAP_FLAGS.COLORPLANE_TRANSPARENCY),
  ...flag('BORDERBLANK', 'Flags', COLORMAP_FLAGS.BORDER_BLANKING),
  ...flag('BORDERNOTRANS', 'Flags', COLORMAP_FLAGS.BORDER_NOTRANSPARENCY),
  ...flag('BATCH_CM', 'Flags', COLORMAP_FLAGS.VIDEOCONTROL_BATCH),
  ...flag('USERCLIP', 'Flags', COLORMAP_FLAGS.USER_COPPER_CLIP),
  ...flag('BORDERSPRITE', 'Flags', COLORMAP_FLAGS.BORDERSPRITES),
  ...flag('FULLPALETTE', 'AuxFlags', CMAF.FULLPALETTE),
  ...field('CHROMA_PLANE', 'TransparencyPlane'),
  ...field('NORMAL_DISP', 'NormalDisplayInfo'),
  ...field('COERCE_DISP', 'CoerceDisplayInfo'),
  ...field('BATCH_ITEMS', 'cm_batch_items'),
  ...field('VPMODEID', 'VPModeID'),
  ...field('PF1_BASE', 'Bp_0_base'),
  ...field('PF2_BASE', 'Bp_1_base'),
  ...field('SPEVEN_BASE', 'SpriteBase_Even'),
  ...field('SPODD_BASE', 'SpriteBase_Odd'),
  ...field('SPRITERESN', 'SpriteResolution'),
  ...field('DEFSPRITERESN', 'SpriteResDefault'),
  ...value('ATTACH_CM', (map) => map.cm_vp, attach),
  ...value('VIEWPORTEXTRA', (map) => map.cm_vpe?.address ?? 0, setExtra),
  ...spritePriority('PF1_TO_SPRITEPRI', 0),
  ...spritePriority('PF2_TO_SPRITEPRI', 1),
  ...chromaPen(),
  ...option(VC.IntermediateCLUpdate, VC.IntermediateCLUpdate_Query, CMAF.NO_INTERMED_UPDATE, true),
  ...option(VC.NoColorPaletteLoad, VC.NoColorPaletteLoad_Query, CMAF.NO_COLOR_LOAD),
  ...option(VC.DUALPF_Disable, VC.DUALPF_Disable_Query, CMAF.DUALPF_DISABLE),
  [VTAG.VPMODEID_CLR, (map) => (map.VPModeID = INVALID_ID)],
  [VTAG.BATCH_ITEMS_ADD, addBatch],
  // There is no copper list to remake, so every change is immediate.
  [VTAG.IMMEDIATE, (map, { ti_Data }) => ti_Data && map.memory.write32(ti_Data, 0)],
]);

/** Returns whether there was an error. */
export function VideoControl(os: Os, map: ColorMap | null, tagList: number): boolean {
  if (!map || !tagList || map.Type === COLORMAP_TYPE.V1_2) return true;
  const guard = new CycleGuard('A chain of VideoControl commands');
  let hasFailed = false;
  for (let next = tagList; next;) {
    const items = tagItems(os, next);
    guard.visit(next);
    next = 0;
    for (const item of items) {
      if (item.ti_Tag === VTAG.NEXTBUF_CM) {
        next = item.ti_Data;
        break;
      }
      const command = COMMANDS.get(item.ti_Tag);
      if (command) command(map, item, os);
      else hasFailed = true;
    }
  }
  return hasFailed;
}
