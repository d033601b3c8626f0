/** Turns an icon into a DiskObject in guest memory, and back. */
import { ERROR } from '../../../abi/dos/errors';
import { MEMF } from '../../../abi/exec/memory';
import { GFLG } from '../../../abi/intuition/gadgets';
import { Image } from '../../../abi/intuition/imagery';
import { encodeLatin1, readString } from '../../../abi/memory';
import { STRPTR } from '../../../abi/types';
import { DiskObject, DrawerData, FreeList } from '../../../abi/workbench';
import { unlessDamaged } from '../../../formats/format-error';
import { type Icon, type IconImage, planeBytes } from '../../../formats/icon';
import { allocated, DosError, orUndo } from '../../dos/dos-error';
import { allocate, free } from '../../exec/memory/heap';
import type { Os } from '../../kernel/os';
import { AddFreeList, freeAll } from './free-lists';
import { toolTypesAt } from './tool-types';

/** No image that fits in chip memory is larger. */
const MAX_IMAGE_BYTES = 2 * 1024 * 1024;
const BLOCK_BYTES = DiskObject.size + FreeList.size;

/** It lies just behind the DiskObject, and programs may add their own blocks to it. */
export function freeListOf({ memory, address }: DiskObject): FreeList {
  return new FreeList(memory, address + DiskObject.size);
}

/** Each part is a block of its own, so that an overrun of one is seen. */
class Parts {
  constructor(
    private readonly os: Os,
    private readonly list: FreeList,
  ) {}

  bytes(bytes: Uint8Array, requirements: number = MEMF.PUBLIC): number {
    const { os, list } = this;
    const size = bytes.length;
    if (size === 0) return 0;
    const address = allocated(allocate(os, { size, requirements, allocator: 'system' }));
    orUndo(
      () => allocated(AddFreeList(os, list, address, size)),
      () => free(os, address, size, 'the system'),
    );
    os.memory.writeBytes(address, bytes);
    return address;
  }

  text(text: string | null): number {
    return text === null ? 0 : this.bytes(encodeLatin1(`${text}\0`));
  }

  texts(texts: readonly string[]): number {
    const array = this.bytes(new Uint8Array((texts.length + 1) * STRPTR.size));
    for (const [index, text] of texts.entries())
      STRPTR.write(this.os.memory, array + index * STRPTR.size, this.text(text));
    return array;
  }

  image(image: IconImage | null): number {
    if (!image) return 0;
    const placed = new Image(this.os.memory, this.bytes(image.header));
    placed.ImageData = this.bytes(image.planes, MEMF.CHIP);
    placed.NextImage = 0;
    return placed.address;
  }
}

function placeParts(os: Os, object: DiskObject, icon: Icon): void {
  const parts = new Parts(os, freeListOf(object));
  Object.assign(object.do_Gadget, {
    NextGadget: 0,
    GadgetText: null,
    SpecialInfo: 0,
    GadgetRender: parts.image(icon.image),
    SelectRender: parts.image(icon.selectedImage),
  });
  object.do_DrawerData = icon.drawer ? parts.bytes(icon.drawer) : 0;
  object.do_DefaultTool = parts.text(icon.defaultTool);
  object.do_ToolTypes = icon.toolTypes ? parts.texts(icon.toolTypes) : 0;
  object.do_ToolWindow = parts.text(icon.toolWindow);
}

/** Throws a DosError if there is not enough memory. */
export function newDiskObject(os: Os, icon: Icon, allocator: string): DiskObject {
  const requirements = MEMF.PUBLIC | MEMF.CLEAR;
  const address = allocated(allocate(os, { size: BLOCK_BYTES, requirements, allocator }));
  const object = new DiskObject(os.memory, address);
  const list = freeListOf(object);
  os.memory.writeBytes(address, icon.header);
  list.fl_MemList.initialise();
  orUndo(
    () => allocated(AddFreeList(os, list, address, BLOCK_BYTES)),
    () => free(os, address, BLOCK_BYTES, allocator),
  );
  orUndo(
    () => placeParts(os, object, icon),
    () => freeAll(os, list, allocator),
  );
  return object;
}

/** A struct goes to the file whole, and its padding and unused fields need not have been set. */
function structBytes(os: Os, address: number, size: number): Uint8Array {
  os.memory.copying.read8(address);
  return os.memory.raw.readBytes(address, size);
}

function imageAt(os: Os, address: number): IconImage | null {
  if (!address) return null;
  const image = new Image(os.memory, address);
  const size = unlessDamaged(() => planeBytes(image)) ?? Infinity;
  if (size > MAX_IMAGE_BYTES) throw new DosError(ERROR.OBJECT_TOO_LARGE);
  const planes = os.memory.readBytes(image.ImageData, size);
  return { header: structBytes(os, address, Image.size), planes };
}

export function iconAt(os: Os, object: DiskObject): Icon {
  const { do_Gadget: gadget, do_DrawerData, do_ToolTypes } = object;
  const textAt = (address: number): string => readString(os.memory, address);
  const optionalText = (address: number): string | null => (address ? textAt(address) : null);
  const hasSecondImage = (gadget.Flags & GFLG.GADGHIGHBITS) === GFLG.GADGHIMAGE;
  return {
    header: structBytes(os, object.address, DiskObject.size),
    drawer: do_DrawerData ? structBytes(os, do_DrawerData, DrawerData.size) : null,
    image: imageAt(os, gadget.GadgetRender),
    selectedImage: hasSecondImage ? imageAt(os, gadget.SelectRender) : null,
    defaultTool: optionalText(object.do_DefaultTool),
    toolTypes: do_ToolTypes ? Array.from(toolTypesAt(os, do_ToolTypes), textAt) : null,
    toolWindow: optionalText(object.do_ToolWindow),
  };
}
