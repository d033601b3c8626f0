/** Reads and writes Workbench's .info files. What later systems append to them is ignored. */
import { Image } from '../abi/intuition/imagery';
import { encodeLatin1 } from '../abi/memory';
import { APTR } from '../abi/types';
import {
  DiskObject,
  DrawerData,
  OLDDRAWERDATAFILESIZE,
  WB_DISKMAGIC,
  WB_DISKREVISION,
  WB_DISKREVISIONMASK,
  WB_DISKVERSION,
} from '../abi/workbench';
import { ByteReader } from './byte-reader';
import { joinBytes } from './bytes';
import { memoryOf } from './disk/byte-memory';
import { FormatError } from './format-error';

export interface IconImage {
  /** These are the bytes of a struct Image. Its pointers mean nothing. */
  readonly header: Uint8Array;
  readonly planes: Uint8Array;
}

export interface Icon {
  /** These are the bytes of a struct DiskObject. Its pointers mean nothing. */
  readonly header: Uint8Array;
  /** These are the bytes of a whole struct DrawerData. */
  readonly drawer: Uint8Array | null;
  readonly image: IconImage | null;
  readonly selectedImage: IconImage | null;
  readonly defaultTool: string | null;
  readonly toolTypes: readonly string[] | null;
  readonly toolWindow: string | null;
}

export function diskObjectOf({ header }: Pick<Icon, 'header'>): DiskObject {
  return new DiskObject(memoryOf(header), 0);
}

/** Returns the size of an image's planes, or throws if a dimension is negative. */
export function planeBytes({ Width, Height, Depth }: Image): number {
  if (Math.min(Width, Height, Depth) < 0) throw new FormatError('an image has a negative size');
  return Math.ceil(Width / 16) * 2 * Height * Depth;
}

function hasNewDrawer({ do_Gadget }: DiskObject): boolean {
  return (do_Gadget.UserData & WB_DISKREVISIONMASK) >= WB_DISKREVISION;
}

function readImage(reader: ByteReader): IconImage {
  reader.context = 'an image';
  const header = reader.bytes(Image.size);
  return { header, planes: reader.bytes(planeBytes(new Image(memoryOf(header), 0))) };
}

function readText(reader: ByteReader): string {
  reader.context = 'a text';
  return reader.text(reader.long());
}

/** The file gives the size of the array of pointers, with the null that ends it. */
function readToolTypes(reader: ByteReader): string[] {
  reader.context = 'the tool types';
  const count = Math.floor(reader.long() / APTR.size) - 1;
  const texts: string[] = [];
  while (texts.length < count) texts.push(readText(reader));
  return texts;
}

/** In the file, a pointer that is not null says only that the part follows. */
export function parseIcon(bytes: Uint8Array): Icon {
  const reader = new ByteReader(bytes);
  const header = reader.bytes(DiskObject.size);
  const object = diskObjectOf({ header });
  if (object.do_Magic !== WB_DISKMAGIC) throw new FormatError('it is not an icon');
  if (object.do_Version !== WB_DISKVERSION)
    throw new FormatError(`it is an icon of the unknown version ${object.do_Version}`);
  const drawer = object.do_DrawerData ? new Uint8Array(DrawerData.size) : null;
  reader.context = "the drawer's window";
  drawer?.set(reader.bytes(OLDDRAWERDATAFILESIZE));
  const icon = {
    header,
    drawer,
    image: object.do_Gadget.GadgetRender ? readImage(reader) : null,
    selectedImage: object.do_Gadget.SelectRender ? readImage(reader) : null,
    defaultTool: object.do_DefaultTool ? readText(reader) : null,
    toolTypes: object.do_ToolTypes ? readToolTypes(reader) : null,
    toolWindow: object.do_ToolWindow ? readText(reader) : null,
  };
  // Some editors claim the later revision, and do not write its fields.
  const rest = DrawerData.size - OLDDRAWERDATAFILESIZE;
  if (hasNewDrawer(object) && reader.remaining >= rest)
    drawer?.set(reader.bytes(rest), OLDDRAWERDATAFILESIZE);
  return icon;
}

function longBytes(value: number): Uint8Array {
  const bytes = new Uint8Array(APTR.size);
  memoryOf(bytes).write32(0, value);
  return bytes;
}

function textParts(text: string | null): Uint8Array[] {
  return text === null ? [] : [longBytes(text.length + 1), encodeLatin1(`${text}\0`)];
}

export function encodeIcon(icon: Icon): Uint8Array {
  const { drawer, image, selectedImage, defaultTool, toolTypes, toolWindow } = icon;
  const header = Uint8Array.from(icon.header);
  const object = diskObjectOf({ header });
  const flag = (part: unknown): number => Number(part !== null);
  Object.assign(object.do_Gadget, { GadgetRender: flag(image), SelectRender: flag(selectedImage) });
  object.do_Gadget.UserData = WB_DISKREVISION;
  Object.assign(object, {
    do_Magic: WB_DISKMAGIC,
    do_Version: WB_DISKVERSION,
    do_DrawerData: flag(drawer),
    do_DefaultTool: flag(defaultTool),
    do_ToolTypes: flag(toolTypes),
    do_ToolWindow: flag(toolWindow),
  });
  return joinBytes([
    header,
    ...(drawer ? [drawer.subarray(0, OLDDRAWERDATAFILESIZE)] : []),
    ...[image, selectedImage].flatMap((each) => (each ? [each.header, each.planes] : [])),
    ...textParts(defaultTool),
    ...(toolTypes ? [longBytes((toolTypes.length + 1) * APTR.size)] : []),
    ...(toolTypes ?? []).flatMap(textParts),
    ...textParts(toolWindow),
    ...(drawer ? [drawer.subarray(OLDDRAWERDATAFILESIZE)] : []),
  ]);
}
