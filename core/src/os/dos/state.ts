/** What DOS keeps outside guest memory, as a real handler keeps things to itself. */
import { DOS_TICKS_PER_SECOND } from '../../abi/dos/dos';
import type { Executable } from '../../formats/executable';
import { ExecutableCache } from '../../formats/executable-cache';
import { Cell, Table } from '../../machine/checkpoint';
import { moduleState } from '../kernel/module-state';
import { Claims } from './handlers/claims';
import { DosDisks } from './handlers/disks/state';
import { MemoryStorage } from './handlers/storage/memory-storage';
import { type Path, sameName, type Volume } from './handlers/storage/storage';

/** A file or directory, which need not exist. `volume` indexes DosState.volumes, or is a disk's. */
export interface VolumePath {
  readonly volume: number;
  readonly path: Path;
}

/** A lock or an open file, as far as it keeps others out. */
export interface Claim extends VolumePath {
  readonly isExclusive: boolean;
}

export interface HeldLock extends Claim {
  /** The directory's names when the scan began. */
  readonly listing?: readonly string[];
}

export interface OpenFile extends Claim {
  readonly position: number;
}

export interface Mount {
  /** The addresses of its handler's port and of its entry in the DOS list. */
  readonly port: number;
  readonly node: number;
}

export interface ConsoleState {
  /** Typed and not yet read. */
  readonly pending: Uint8Array;
  readonly hasEnded: boolean;
  readonly isRaw: boolean;
  /** The tasks that wait for input. */
  readonly readers: readonly number[];
  /** The task that Ctrl-C goes to, and the signals that it has yet to get. */
  readonly breakTarget: number;
  readonly breaks: number;
  readonly port: number;
}

/** A step of MatchNext: an object to report, or a directory that is being left. */
export interface Match extends VolumePath {
  readonly shownAs: string;
  readonly isLeaving: boolean;
}

export interface Search {
  readonly current: Match | null;
  /** What is left begins at index `next`. */
  readonly rest: readonly Match[];
  readonly next: number;
  /** The length of the path of the directory in which the search began. */
  readonly depth: number;
  /** The addresses of its AChain nodes, one for each directory from there down. */
  readonly chain: readonly number[];
}

/** A shell that System or Execute started. */
export interface Script {
  readonly lines: readonly string[];
  /** The task that waits for it, or zero. */
  readonly parent: number;
  /** Its last command could not be found or loaded. */
  readonly wasNotRun?: boolean;
}

export type Variable = readonly [name: string, value: string];

/** What the user asked to run. */
export interface Command {
  /** An Amiga path, or only a name if the executable came from the host. */
  readonly name: string;
  readonly executable: Executable | null;
  /** The Amiga path that PROGDIR: stands for, with such an executable. */
  readonly home: string | null;
  /** Quoted the AmigaDOS way, without the line feed. */
  readonly argumentLine: string;
  readonly stackSize: number;
  readonly priority?: number;
  /** They are set, in this order, before it is loaded. */
  readonly variables?: readonly Variable[];
}

export interface ShellState {
  /** The address of its process, once it has one. */
  readonly process: number;
  /** The last one that it was given. */
  readonly command: Command | null;
  readonly isCommandDue: boolean;
}

export interface DosOptions {
  /** The first is the current directory. One named Work, in memory, stands in if there is none. */
  readonly volumes?: readonly Volume[];
  /** A name that is given twice stands for both paths. */
  readonly assigns?: readonly (readonly [name: string, path: string])[];
  /** Expunge the unused libraries and devices as the user's program returns. */
  readonly expunge?: boolean;
  /** Whether a person is at the other end of each stream. */
  readonly interactive?: { readonly input: boolean; readonly output: boolean };
  readonly command?: Command;
}

export const RAM_VOLUME = 'Ram Disk';
export const SYSTEM_VOLUME = 'System';

export class DosState {
  readonly volumes: readonly Volume[];
  readonly disks = new DosDisks();
  readonly mounts = new Table<number, Mount>();
  /** By the address of the FileLock. */
  readonly locks = new Claims<HeldLock>();
  /** By fh_Arg1, which is the address of the FileHandle that it was opened with. */
  readonly files = new Claims<OpenFile | 'console'>();
  /** By the address of the AnchorPath. */
  readonly searches = new Table<number, Search>();
  /** By the address of the shell's process. */
  readonly scripts = new Table<number, Script>();
  /** The results of scripts that have ended, by the address of the task that waits. */
  readonly scriptResults = new Table<number, { readonly code: number; readonly error: number }>();
  readonly console = new Cell<ConsoleState>({
    pending: new Uint8Array(),
    hasEnded: false,
    isRaw: false,
    readers: [],
    breakTarget: 0,
    breaks: 0,
    port: 0,
  });
  readonly shell: Cell<ShellState>;
  /** A cache, and no part of the state. */
  readonly executables = new ExecutableCache();

  constructor(
    readonly options: DosOptions,
    bootTime: number,
  ) {
    const { command = null } = options;
    this.shell = new Cell<ShellState>({ process: 0, command, isCommandDue: command !== null });
    const own = [0, 1, 2].map(() => new MemoryStorage(bootTime * DOS_TICKS_PER_SECOND));
    const [ram, system, work] = own as [MemoryStorage, MemoryStorage, MemoryStorage];
    const given = options.volumes?.length ? options.volumes : [{ name: 'Work', storage: work }];
    const standard = [
      { name: RAM_VOLUME, device: 'RAM', storage: ram },
      { name: SYSTEM_VOLUME, storage: system },
    ];
    this.volumes = [
      ...given,
      ...standard.filter(({ name }) => !given.some((each) => sameName(each.name, name))),
    ];
  }

  /** The volume whose handler has this port. */
  volumeMountedAt(port: number): number | undefined {
    for (const [volume, mount] of this.mounts) if (mount.port === port) return volume;
    return undefined;
  }
}

export const dosState = moduleState(({ options, machine }) => {
  const state = new DosState(options, options.bootTime);
  machine.state.addFieldsOf(state.disks);
  for (const { storage } of state.volumes) if (storage.state) machine.state.add(storage.state);
  return state;
});
