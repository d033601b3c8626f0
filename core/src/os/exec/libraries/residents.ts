/** Finds and initialises resident modules. */
import { AutoInit, LIBF, Library, Resident, RTC_MATCHWORD, RTF } from '../../../abi/exec/libraries';
import { NT } from '../../../abi/exec/lists';
import type { Memory } from '../../../abi/memory';
import { ref } from '../../../abi/struct';
import { APTR, BOOL, ULONG } from '../../../abi/types';
import {
  andThen,
  callGuest,
  continuation,
  later,
  type Outcome,
} from '../../kernel/calls/continuation';
import { locate } from '../../kernel/loaded-modules';
import type { Os } from '../../kernel/os';
import { AddDevice } from './devices';
import { AddLibrary, AddResource } from './libraries';
import { buildLibrary, runLibraryInit } from './make-library';

const RESIDENT = ref(() => Resident);
/** This limit keeps a walk short if ResModules has been overwritten. */
const MAX_RESIDENTS = 1024;

/** Returns every tag in a range. A tag is a match word that is followed by its own address. */
export function scanForResidents(memory: Memory, start: number, end: number): Resident[] {
  const found: Resident[] = [];
  for (let address = start; address + Resident.size <= end; address += 2) {
    if (memory.read16(address) !== RTC_MATCHWORD) continue;
    const tag = new Resident(memory, address);
    if (tag.rt_MatchTag !== address) continue;
    found.push(tag);
    if (tag.rt_EndSkip > address && tag.rt_EndSkip <= end) address = (tag.rt_EndSkip & ~1) - 2;
  }
  return found;
}

/** Returns the tags in the segments of a loaded module. */
export function residentsIn(os: Os, segList: number): Resident[] {
  const segments =
    os.state.modules.value.find((module) => module.segList === segList)?.segments ?? [];
  return segments.flatMap(({ address, size }) =>
    scanForResidents(os.memory, address, address + size),
  );
}

/**
 * Sorts the tags by priority. Of each name it keeps the highest version, and then the highest
 * priority.
 */
export function inBootOrder(tags: readonly Resident[]): Resident[] {
  const best = new Map<string, Resident>();
  for (const tag of tags) {
    const rival = best.get(tag.name);
    if (!rival || (tag.rt_Version - rival.rt_Version || tag.rt_Pri - rival.rt_Pri) > 0)
      best.set(tag.name, tag);
  }
  return [...best.values()].sort((a, b) => b.rt_Pri - a.rt_Pri);
}

/** Returns the modules in a ResModules array, which a null ends. */
export function residentModules(memory: Memory, resModules: number): Resident[] {
  const tags: Resident[] = [];
  for (let at = resModules; memory.read32(at) && tags.length < MAX_RESIDENTS; at += APTR.size) {
    tags.push(RESIDENT.read(memory, at));
  }
  return tags;
}

export function FindResident(os: Os, name: string): Resident | null {
  return residentModules(os.memory, os.sysBase.ResModules).find((tag) => tag.name === name) ?? null;
}

/** Initialises, in order, every module that has one of these flags and at least this version. */
export function InitCode(_: Os, startClass: number, version: number): Outcome<undefined> {
  return later(initFrom(0, startClass, version));
}

const initFrom = continuation('InitCodeFrom', [ULONG, ULONG, ULONG], initNextModule);

function initNextModule(
  os: Os,
  first: number,
  startClass: number,
  version: number,
): Outcome<undefined> {
  const modules = residentModules(os.memory, os.sysBase.ResModules);
  const index = modules.findIndex(
    (tag, position) => position >= first && tag.rt_Flags & startClass && tag.rt_Version >= version,
  );
  const resident = modules[index];
  if (!resident) return undefined;
  os.events.emit('moduleStarting', { resident });
  const needs = os.rom.modules.find(({ name }) => name === resident.name)?.needs ?? [];
  const lacking = needs.find((name) => !os.state.initialised.value.has(name));
  if (lacking) os.events.emit('missed', { name: lacking });
  const segList = locate(os.state.modules.value, resident.address)?.module.segList ?? 0;
  const init = lacking ? 0 : InitResident(os, resident, segList);
  const finished = andThen(os, init, moduleFinished(resident, !lacking));
  return andThen(os, finished, initFrom(index + 1, startClass, version));
}

/** The next module starts with an instruction of its own, so that the boot can pause between. */
const moduleFinished = continuation(
  'ModuleFinished',
  [RESIDENT, BOOL],
  (os, resident, wasTried, result) => {
    // Only the result of an RTF_AUTOINIT module has a defined meaning.
    const succeeded = wasTried && (result !== 0 || !(resident.rt_Flags & RTF.AUTOINIT));
    const { initialised } = os.state;
    if (succeeded) initialised.value = new Set([...initialised.value, resident.name]);
    os.events.emit('moduleFinished', { resident, succeeded });
    return later();
  },
);

export function InitResident(os: Os, tag: Resident, segList: number): Outcome<number> {
  if (!(tag.rt_Flags & RTF.AUTOINIT)) {
    return tag.rt_Init ? callGuest(tag.rt_Init, { d0: 0, a0: segList, a6: os.sysBase }) : 0;
  }
  const { vectors, structure, dataSize, initFunction } = new AutoInit(os.memory, tag.rt_Init);
  const library = buildLibrary(os, vectors, structure, dataSize);
  if (library) nameAfterTag(library, tag);
  return andThen(os, runLibraryInit(os, library, initFunction, segList), publish(tag));
}

export function nameAfterTag(library: Library, tag: Resident): void {
  library.lib_Node.ln_Type = tag.rt_Type;
  library.lib_Node.ln_Name = tag.rt_Name;
  library.lib_Version = tag.rt_Version;
  library.lib_IdString = tag.rt_IdString;
  library.lib_Flags |= LIBF.SUMUSED | LIBF.CHANGED;
}

const publish = continuation('PublishModule', [RESIDENT], (os, tag, base) => {
  const library = new Library(os.memory, base);
  if (base && tag.rt_Type === NT.LIBRARY) AddLibrary(os, library);
  if (base && tag.rt_Type === NT.DEVICE) AddDevice(os, library);
  if (base && tag.rt_Type === NT.RESOURCE) AddResource(os, library);
  return base;
});
