/** Finds display names for the things that the system's lists point to. */
import { Resident } from '../../abi/exec/libraries';
import { Node } from '../../abi/exec/lists';
import { Task } from '../../abi/exec/tasks';
import { hex } from '../../abi/memory';
import type { Struct } from '../../abi/struct';
import { ROM_START } from '../../machine/configuration';
import { residentModules } from '../../os/exec/libraries/residents';
import { readableName } from '../../debuginfo/names';
import { locate } from '../../os/kernel/loaded-modules';
import type { Os } from '../../os/kernel/os';
import { allRoutines } from '../../os/kernel/rom/routine';
import { taskLabel } from '../../record/task-label';
import { fact, structSubject } from '../listing';
import type { Field } from '../views';

/** A private node need not set ln_Name, which may then point at anything. */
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

/** Names the symbol or ROM routine that contains an address. The name is empty if none is known. */
export function symbolAt(os: Os, address: number): string {
  const location = locate(os.state.modules.value, address);
  const label = location?.label;
  if (label) return withOffset(readableName(label.name), location.offset - label.offset);
  if (location) return withOffset(`${location.module.name} hunk ${location.hunk}`, location.offset);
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

/** Names the loaded module that contains an address, or the ROM. */
export function moduleAt(os: Os, address: number): string {
  return isInRom(os, address)
    ? 'ROM'
    : (locate(os.state.modules.value, address)?.module.name ?? '');
}

/** Describes an address in the form `_tick (living.hunk)`. */
export function describeCode(os: Os, address: number): string {
  const [symbol, module] = [symbolAt(os, address), moduleAt(os, address)];
  if (!symbol) return address ? hex(address) : '';
  return symbol.startsWith(module) ? symbol : `${symbol} (${module})`;
}

/** Returns a node's ln_Name, or else the symbol at its address, or else an empty string. */
export function nodeName(os: Os, node: Struct): string {
  const { name } = node.as(Node);
  if (PLAUSIBLE_NAME.test(name)) return name;
  const location = locate(os.state.modules.value, node.address);
  return location?.symbol && location.symbol.offset === location.offset ? location.symbol.name : '';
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

/** Formats a time with a few digits, in seconds or milliseconds. */
export function formatSeconds(seconds: number): string {
  if (seconds >= 1) return `${seconds.toFixed(2)} s`;
  return `${(seconds * 1000).toFixed(seconds < 0.01 ? 2 : 0)} ms`;
}
