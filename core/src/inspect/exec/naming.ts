/** What to call the things that the lists point to. */
import { Resident } from '../../abi/exec/libraries';
import { Node } from '../../abi/exec/lists';
import { Task } from '../../abi/exec/tasks';
import { hex } from '../../abi/memory';
import type { Struct } from '../../abi/struct';
import { ROM_START } from '../../machine/configuration';
import { residentModules } from '../../os/exec/libraries/residents';
import { locate } from '../../os/kernel/loaded-modules';
import type { Os } from '../../os/kernel/os';
import { allRoutines } from '../../os/kernel/rom/routine';
import { taskLabel } from '../../record/task-label';
import { fact, structSubject } from '../listing';
import type { Field } from '../views';

/** ln_Name need not be set in what is private, and then it may point at anything. */
const PLAUSIBLE_NAME = /^[ -~\xa0-\xff]{1,80}$/;

export function isInRom(os: Os, address: number): boolean {
  return address >= ROM_START && address < ROM_START + os.rom.image.length;
}

export function residentAround(os: Os, address: number): Resident | undefined {
  return residentModules(os.memory.raw, os.observed.ResModules).find(
    (tag) => address >= tag.address && address < tag.rt_EndSkip,
  );
}

function withOffset(name: string, offset: number): string {
  return offset ? `${name}+${hex(offset, 1)}` : name;
}

/** The symbol or ROM routine that an address is in. Empty if none is known. */
export function symbolAt(os: Os, address: number): string {
  const place = locate(os.state.modules.value, address);
  if (place?.symbol) return withOffset(place.symbol.name, place.offset - place.symbol.offset);
  if (place) return withOffset(`${place.module.name} hunk ${place.hunk}`, place.offset);
  if (!isInRom(os, address)) return '';
  const trap = os.rom.trapAt(address);
  if (trap) return trap.name;
  if (residentAround(os, address)) return '';
  const [nearest] = allRoutines()
    .map((routine) => ({ name: routine.name, offset: address - os.rom.addressOf(routine) }))
    .filter(({ offset }) => offset >= 0)
    .sort((a, b) => a.offset - b.offset);
  return nearest ? withOffset(nearest.name, nearest.offset) : '';
}

/** Whose code or data it is: a loaded module's, or the ROM's. */
export function moduleAt(os: Os, address: number): string {
  return isInRom(os, address)
    ? 'ROM'
    : (locate(os.state.modules.value, address)?.module.name ?? '');
}

/** Such as `_tick (living.hunk)`. */
export function describeCode(os: Os, address: number): string {
  const [symbol, module] = [symbolAt(os, address), moduleAt(os, address)];
  if (!symbol) return address ? hex(address) : '';
  return symbol.startsWith(module) ? symbol : `${symbol} (${module})`;
}

/** A node's name, or else that of the variable that it is. Empty if it has neither. */
export function nodeName(os: Os, node: Struct): string {
  const { name } = node.as(Node);
  if (PLAUSIBLE_NAME.test(name)) return name;
  const place = locate(os.state.modules.value, node.address);
  return place?.symbol && place.symbol.offset === place.offset ? place.symbol.name : '';
}

/** A task that something still points to may have ended. */
export function ownerName(os: Os, task: Task | null): string {
  if (!task) return '';
  const exists = os.memory.raw.isWritable(task.address, Task.size);
  return exists ? taskLabel(os, task) || hex(task.address) : 'a task that has ended';
}

export function taskFact(os: Os, name: string, task: Task): Field {
  return fact(name, ownerName(os, task), structSubject(Task, task.address));
}

/** With a few digits, in the unit that suits. */
export function formatSeconds(seconds: number): string {
  if (seconds >= 1) return `${seconds.toFixed(2)} s`;
  return `${(seconds * 1000).toFixed(seconds < 0.01 ? 2 : 0)} ms`;
}
