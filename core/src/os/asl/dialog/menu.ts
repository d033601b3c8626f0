/** A requester has one menu, whose shortcuts work it from the keyboard. */
import { GTMN, NewMenu, NM } from '../../../abi/gadtools';
import type { VisualInfo } from '../../../abi/gadtools-private';
import { ITEMNUM, type Menu, MENUNULL } from '../../../abi/intuition/menus';
import { allocateSystem, freeSystem } from '../../exec/memory/heap';
import { CreateMenusA, FreeMenus } from '../../gadtools/menus/creation';
import { layOutMenus } from '../../gadtools/menus/layout';
import type { Os } from '../../kernel/os';
import { stringBytes, stringWriter } from '../../libraries/handles';
import { COMMON, type Command, type Form } from './form';

const TITLE = 'Control';

export interface ControlMenu {
  readonly strip: Menu;
  /** The labels lie in this block, after the NewMenu array. */
  readonly block: number;
  readonly commands: readonly Command[];
}

/** Returns null if there is not enough memory. A requester works without its menu. */
export function newControlMenu(os: Os, visualInfo: VisualInfo, form: Form): ControlMenu | null {
  const commands = [
    { id: COMMON.PREVIOUS, label: 'Previous', key: 'L' },
    { id: COMMON.NEXT, label: 'Next', key: 'N' },
    ...form.commands,
    { id: COMMON.OK, label: 'OK', key: 'O' },
    { id: COMMON.CANCEL, label: 'Cancel', key: 'C' },
  ];
  const entries = [{ label: TITLE, key: '' }, ...commands];
  const arrayBytes = (entries.length + 1) * NewMenu.size;
  const texts = entries.flatMap(({ label, key }) => [label, key]);
  const block = allocateSystem(os, arrayBytes + stringBytes(texts));
  if (!block) return null;
  const place = stringWriter(os, block + arrayBytes);
  for (const [index, { label, key }] of entries.entries()) {
    Object.assign(new NewMenu(os.memory, block + index * NewMenu.size), {
      nm_Type: index === 0 ? NM.TITLE : NM.ITEM,
      nm_Label: place(label),
      nm_CommKey: place(key),
    });
  }
  const strip = CreateMenusA(os, new NewMenu(os.memory, block), 0);
  if (strip && layOutMenus(os, strip, visualInfo, new Map([[GTMN.NewLookMenus, 1]])))
    return { strip, block, commands };
  FreeMenus(os, strip);
  freeSystem(os, block);
  return null;
}

export function freeControlMenu(os: Os, { strip, block }: ControlMenu): void {
  FreeMenus(os, strip);
  freeSystem(os, block);
}

/** Returns the ID of the command that a MENUPICK message stands for. */
export function pickedCommand(menu: ControlMenu | null, code: number): number | undefined {
  return code === MENUNULL ? undefined : menu?.commands[ITEMNUM(code)]?.id;
}
