import { Library } from '../../../abi/exec/libraries';
import { NT } from '../../../abi/exec/lists';
import { KeyMapNode, KeyMapResource } from '../../../abi/keymap';
import { KEYMAP_VECTORS } from '../../../abi/vectors/keymap';
import { AddResource } from '../../exec/libraries/libraries';
import { allocateSystem } from '../../exec/memory/heap';
import { implement } from '../../kernel/calls/library-call';
import type { Os } from '../../kernel/os';
import { ImageWriter } from '../../kernel/rom/image-writer';
import { residentLibrary } from '../resident-library';
import { US_KEYMAP_SIZE, writeUsKeyMap } from './build-keymap';
import * as keymap from './keymap';

export const KEYMAP_NAME = 'keymap.library';

/** Makes keymap.resource, whose list starts with the US key map. */
function init(os: Os, base: Library): Library | null {
  const address = allocateSystem(os, US_KEYMAP_SIZE);
  if (!address) return null;
  const writer = new ImageWriter(address, US_KEYMAP_SIZE);
  const resource = writer.struct(KeyMapResource);
  resource.kr_Node.ln_Type = NT.RESOURCE;
  resource.kr_Node.ln_Name = writer.string('keymap.resource');
  resource.kr_List.initialise();
  const usa = writeUsKeyMap(writer);
  resource.kr_List.addTail(usa);
  os.memory.writeBytes(address, writer.bytes);
  AddResource(os, new Library(os.memory, resource.address));
  keymap.SetKeyMapDefault(os, new KeyMapNode(os.memory, usa.address).kn_KeyMap);
  return base;
}

export const keymapLibrary = residentLibrary({
  name: KEYMAP_NAME,
  purpose: 'Turns keys into characters and back. It holds the US key map.',
  version: 40,
  priority: 42,
  init,
  functions: implement(KEYMAP_VECTORS, keymap),
});
