/** Keeps what programs add to Workbench. There is no desktop, so no message is ever sent to them. */
import type { Library } from '../../../abi/exec/libraries';
import { unlink } from '../../../abi/exec/lists';
import type { MsgPort } from '../../../abi/exec/tasks';
import { readString, writeString } from '../../../abi/memory';
import type { ResourceKind } from '../../../abi/resource-kind';
import {
  APP_ICON,
  APP_MENU_ITEM,
  WORKBENCH_NAME,
  WORKBENCH_VECTORS,
  WorkbenchBase,
} from '../../../abi/vectors/workbench';
import { AppObject } from '../../../abi/workbench';
import { free, newStruct } from '../../exec/memory/heap';
import { implement } from '../../kernel/calls/library-call';
import type { Os } from '../../kernel/os';
import { isStale } from '../handles';
import { onDemandLibrary } from '../on-demand';
import { WBInfo } from './information';

type Common = [base: WorkbenchBase, id: number, userData: number, port: MsgPort];

function add(os: Os, allocator: string, common: Common, text: string, target: number): number {
  const [base, id, userData, port] = common;
  const object = newStruct(os, AppObject, text.length + 1, allocator);
  if (!object) return 0;
  Object.assign(object, { id, userData, port: port.address, target });
  object.text = object.address + AppObject.size;
  writeString(os.memory, object.text, text);
  base.appObjects.addTail(object);
  return object.address;
}

function remover(caller: string): (os: Os, object: AppObject | null) => boolean {
  return (os, object) => {
    if (!object || isStale(os, object, caller)) return false;
    unlink(object);
    free(os, object.address, null, caller);
    return true;
  };
}

function init(_: Os, library: Library): Library {
  library.as(WorkbenchBase).appObjects.initialise();
  return library;
}

function nameResource({ memory: { raw } }: Os, kind: ResourceKind, handle: number): string | null {
  const hasText = kind === APP_ICON || kind === APP_MENU_ITEM;
  return hasText ? readString(raw, handle + AppObject.size) : null;
}

export const workbenchLibrary = onDemandLibrary({
  name: WORKBENCH_NAME,
  purpose: 'Takes AppWindows, AppIcons and AppMenuItems. There is no desktop to show them on.',
  version: 40,
  baseSize: WorkbenchBase.size,
  init,
  nameResource,
  functions: implement(WORKBENCH_VECTORS, {
    AddAppWindowA: (os, base, id, data, port, window) =>
      add(os, 'AddAppWindowA', [base, id, data, port], '', window),
    AddAppIconA: (os, base, id, data, port, text, icon) =>
      add(os, 'AddAppIconA', [base, id, data, port], text, icon.address),
    AddAppMenuItemA: (os, base, id, data, port, text) =>
      add(os, 'AddAppMenuItemA', [base, id, data, port], text, 0),
    WBInfo,
    RemoveAppWindow: remover('RemoveAppWindow'),
    RemoveAppIcon: remover('RemoveAppIcon'),
    RemoveAppMenuItem: remover('RemoveAppMenuItem'),
  }),
});
