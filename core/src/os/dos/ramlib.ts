/** Loads libraries and devices from disk. As in AmigaOS, it patches Exec's vectors to do so. */
import { Interrupt } from '../../abi/exec/interrupts';
import { IO_REQUEST, type IORequest } from '../../abi/exec/io';
import { Library, type Resident, RTF } from '../../abi/exec/libraries';
import { type List, NT } from '../../abi/exec/lists';
import { MEM } from '../../abi/exec/memory';
import { readString } from '../../abi/memory';
import { APTR, LONG, STRPTR, ULONG } from '../../abi/types';
import { EXEC_VECTORS } from '../../abi/vectors/exec';
import { REGISTER, type RegisterName } from '../../cpu/registers';
import { CloseDevice, OpenDevice } from '../exec/libraries/devices';
import { CloseLibrary, OpenLibrary, RemLibrary } from '../exec/libraries/libraries';
import { SetFunction } from '../exec/libraries/make-library';
import { FindResident, InitResident, residentsIn } from '../exec/libraries/residents';
import { newStruct } from '../exec/memory/heap';
import { AddMemHandler } from '../exec/memory/mem-handlers';
import { Forbid, Permit } from '../exec/tasks/tasks';
import { followUp } from '../kernel/calls/activation';
import { andThen, continuation, later, type Outcome, proceed } from '../kernel/calls/continuation';
import { implement, libraryRoutine } from '../kernel/calls/library-call';
import { procedure } from '../kernel/calls/procedure';
import type { Os } from '../kernel/os';
import { declareRoutine, hostRoutine } from '../kernel/rom/routine';
import { ON_DEMAND } from '../libraries/on-demand';
import { afterDos } from './after-dos';
import { lastName } from './client/fs/path-strings';
import { readProgram } from './client/process/load-seg';
import { loadExecutable, UnLoadSeg } from './client/process/segments';
import { allocated, optional } from './dos-error';

function searchPaths(name: string, drawer: 'Libs' | 'Devs'): string[] {
  if (name.includes(':')) return [name];
  return [
    `${drawer}:${name}`,
    name,
    `${drawer}/${name}`,
    `PROGDIR:${name}`,
    `PROGDIR:${drawer}/${name}`,
  ];
}

/** Makes sure that a library or device is on its list, if a disk has it. */
const provide = procedure(
  'RamlibProvides',
  (list: List, name: string, drawer: 'Libs' | 'Devs') => ({
    list,
    base: lastName(name),
    paths: searchPaths(name, drawer),
  }),
)
  .each(
    'path',
    (_, { list, base, paths }) => (!base || list.findName(Library, base) ? [] : paths),
    (loop) =>
      loop
        .let('executable', (os, { path }) => optional(() => readProgram(os, path)))
        .let('segList', (os, { base, executable }) =>
          executable ? loadExecutable(os, base, executable, true) : 0,
        )
        .let('tag', (os, { list, segList }) => {
          const [tag] = residentsIn(os, segList);
          return tag && !list.findName(Library, tag.name) ? tag : null;
        })
        .returnIf(
          (_, { tag }) => tag !== null,
          (os, { tag, segList }) => (tag ? initialise(os, tag, segList) : 0),
        )
        .do((os, { segList }) => UnLoadSeg(os, segList)),
  )
  .returns((os, { list, base }) => (list.findName(Library, base) ? 0 : startOnDemand(os, base)));

/** The ROM stands in for the modules that a stock system has on disk. A file takes precedence. */
function startOnDemand(os: Os, name: string): Outcome<number> {
  const module = os.rom.modules.find((each) => each.name === name && each.flags === ON_DEMAND);
  const started = os.state.initialised.value;
  const canStart =
    module && !started.has(name) && (module.needs ?? []).every((each) => started.has(each));
  const tag = canStart ? FindResident(os, name) : null;
  return tag ? startedOnDemand(os, initialise(os, tag, 0), name) : 0;
}

const startedOnDemand = followUp('StartedOnDemand', (os, base: number, name: string) => {
  const { initialised } = os.state;
  if (base) initialised.value = new Set([...initialised.value, name]);
  return 0;
});

const initialise = procedure('RamlibInitialises', (tag: Resident, segList: number) => ({
  tag,
  segList,
}))
  .do(Forbid)
  .finally(Permit)
  .let('base', (os, { tag, segList }) => InitResident(os, tag, segList))
  .returns((os, { tag, segList, base }) => {
    if (!base && tag.rt_Flags & RTF.AUTOINIT) UnLoadSeg(os, segList);
    return base;
  });

/** A continuation can keep only the address of a name, which is still in the caller's register. */
function registerValue(os: Os, register: RegisterName): number {
  return os.cpu.registers.get(REGISTER[register]) >>> 0;
}

function openLibrary(os: Os, name: string, version: number): Outcome<number> {
  return andThen(
    os,
    provide(os, os.sysBase.LibList, name, 'Libs'),
    libraryProvided(registerValue(os, 'a1'), version),
  );
}

const libraryProvided = continuation('RamlibOpenLibrary', [STRPTR, ULONG], (os, name, version) =>
  OpenLibrary(os, lastName(readString(os.memory, name)), version),
);

function openDevice(
  os: Os,
  name: string,
  unit: number,
  request: IORequest,
  flags: number,
): Outcome<number> {
  return andThen(
    os,
    provide(os, os.sysBase.DeviceList, name, 'Devs'),
    deviceProvided(registerValue(os, 'a0'), unit, request, flags),
  );
}

const deviceProvided = continuation(
  'RamlibOpenDevice',
  [STRPTR, ULONG, IO_REQUEST, ULONG],
  (os, name, unit, request, flags) =>
    OpenDevice(os, lastName(readString(os.memory, name)), unit, request, flags),
);

/** A library that has expunged itself returns its segments. Others may leave anything in D0. */
const unloadExpunged = continuation('RamlibUnload', [], (os, segList) => {
  if (os.state.modules.value.some((module) => module.segList === segList)) UnLoadSeg(os, segList);
  return 0;
});

function remove(os: Os, library: Library): Outcome<number> {
  return andThen(os, RemLibrary(os, library), unloadExpunged());
}

const PATCHES = implement(EXEC_VECTORS, {
  OpenLibrary: openLibrary,
  OldOpenLibrary: (os, name) => openLibrary(os, name, 0),
  OpenDevice: openDevice,
  CloseLibrary: (os, library) => andThen(os, CloseLibrary(os, library), unloadExpunged()),
  CloseDevice: (os, request) => andThen(os, CloseDevice(os, request), unloadExpunged()),
  RemLibrary: remove,
  RemDevice: remove,
})
  .filter(({ implementation }) => implementation)
  .map((patch) => ({
    offset: patch.vector.offset,
    routine: declareRoutine({
      ...libraryRoutine('exec.library', patch),
      name: `ramlib/${patch.name}`,
    }),
  }));

/**
 * Asks each unused library and device to go, in order of address, since the lists change meanwhile.
 */
const expungeAbove = continuation(
  'RamlibExpunge',
  [APTR, LONG],
  (os, above, before): Outcome<number> => {
    const all = [os.sysBase.LibList, os.sysBase.DeviceList].flatMap((list) => [
      ...list.members(Library),
    ]);
    const [next] = all
      .filter((each) => each.address > above && each.lib_OpenCnt === 0)
      .sort((a, b) => a.address - b.address);
    if (next)
      return andThen(os, remove(os, next), expungeAbove(next.address, before || all.length));
    return all.length < before ? MEM.ALL_DONE : MEM.DID_NOTHING;
  },
);

/** Expunges all that is unused, and goes on with what those libraries had open. */
export function expungeUnused(os: Os): Outcome<number> {
  return andThen(os, later(expungeAbove(0, 0)), expungedSome());
}

const expungedSome = continuation('RamlibExpungedSome', [], (os, result): Outcome<number> =>
  result === MEM.DID_NOTHING ? 0 : expungeUnused(os),
);

const lowMemory = hostRoutine('RamlibLowMemory', (os) => proceed(os, later(expungeAbove(0, 0))));

export const ramlib = afterDos({
  name: 'ramlib',
  purpose:
    'Loads libraries and devices from LIBS:, DEVS: and PROGDIR:, and expunges them when memory runs out.',
  priority: -100,
  start: (os) => {
    for (const { offset, routine } of PATCHES)
      SetFunction(os, os.sysBase.LibNode, offset, os.rom.addressOf(routine));
    const handler = allocated(newStruct(os, Interrupt));
    handler.is_Node.ln_Type = NT.INTERRUPT;
    handler.is_Node.ln_Name = FindResident(os, 'ramlib')?.rt_Name ?? 0;
    handler.is_Code = os.rom.addressOf(lowMemory);
    AddMemHandler(os, handler);
  },
});
