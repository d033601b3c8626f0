/** Opens and closes the units that make a window into a console. */
import { CONFLAG_NODRAW_ON_NEWSIZE, CONU, PrivateConUnit as Unit } from '../../../abi/console';
import { NT, unlink } from '../../../abi/exec/lists';
import { PA } from '../../../abi/exec/tasks';
import type { Window } from '../../../abi/intuition/windows';
import { KeyMap } from '../../../abi/keymap';
import { freeSystem, newStruct } from '../../exec/memory/heap';
import { intuitionAddress, isOpenWindow } from '../../intuition/state';
import type { Os } from '../../kernel/os';
import { AskKeyMapDefault } from '../../libraries/keymap/keymap';
import { addSystemHandler } from '../input/handlers';
import { abortAllHeld } from '../requests';
import { resetUnit } from './layout';
import { isUsable, update } from './output';
import { Page } from './page';
import { consoleBase, consoleState } from './state';

/** `type` is a CONU_ number. */
export function openConsole(os: Os, window: Window, type: number, flags = 0): Unit | null {
  const base = consoleBase(os);
  const canOpen = base && intuitionAddress(os).value && isOpenWindow(os, window);
  const unit = canOpen ? newStruct(os, Unit) : null;
  if (!base || !unit) return null;
  unit.cu_MP.mp_Node.ln_Type = NT.MSGPORT;
  unit.cu_MP.mp_Flags = PA.IGNORE;
  unit.cu_MP.mp_MsgList.initialise(NT.MESSAGE);
  unit.cu_Window = window;
  unit.HasCharMap = (type & CONU.CHARMAP) !== 0;
  unit.RedrawsOnNewSize = !(flags & CONFLAG_NODRAW_ON_NEWSIZE);
  os.memory.copy(AskKeyMapDefault(os).address, unit.cu_KeyMapStruct.address, KeyMap.size);
  resetUnit(os, unit);
  update(os, unit);
  base.cd_Units.addTail(unit);
  addSystemHandler(os, base.cd_Handler);
  return unit;
}

export function closeConsole(os: Os, unit: Unit): void {
  if (!consoleState(os).units.has(unit.address)) return;
  if (isUsable(os, unit)) new Page(os, unit).hideCursor();
  abortAllHeld(os, unit.cu_MP.mp_MsgList);
  unlink(unit);
  consoleState(os).units.delete(unit.address);
  freeSystem(os, unit);
}
