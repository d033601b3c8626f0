/** Holds what DOS keeps outside guest memory, as a real handler keeps things to itself. */
import { DOS_TICKS_PER_SECOND } from '../../abi/dos/dos';
import type { Executable } from '../../formats/executable';
import { ExecutableCache } from '../../formats/executable-cache';
import type { MountEntry } from '../../formats/mountlist';
import { parseExecutable } from '../../formats/parse-executable';
import { Cell, Table } from '../../machine/checkpoint';
import { moduleState } from '../kernel/module-state';
import { Claims } from './handlers/claims';
import { DosDisks } from './handlers/disks/state';
import { MemoryStorage } from './handlers/storage/memory-storage';
import { type Path, sameName, type Volume } from './handlers/storage/storage';

/**
 * This names a file or directory, which need not exist. `volume` is an index into DosState.volumes
 * or a key of DosDisks.volumes.
 */
export interface VolumePath {
  readonly volume: number;
  readonly path: Path;
}

/** A claim is the part of a lock or an open file that keeps others out. */
export interface Claim extends VolumePath {
  readonly isExclusive: boolean;
}

export interface HeldLock extends Claim {
  /** These were the directory's names when the scan began. */
  readonly listing?: readonly string[];
}

export interface OpenFile extends Claim {
  readonly position: number;
  /** Those who watch the file are notified when it is closed. */
  readonly isChanged: boolean;
}

export interface Mount {
  /** These are the addresses of its handler's port and of its entry in the DOS list. */
  readonly port: number;
  readonly node: number;
}

export interface ConsoleState {
  /** These bytes were typed and are not yet read. */
  readonly pending: Uint8Array;
  readonly hasEnded: boolean;
  readonly isRaw: boolean;
  /** These tasks wait for input. */
  readonly readers: readonly number[];
  /** These are the task that Ctrl-C goes to, and the signals that it has yet to get. */
  readonly breakTarget: number;
  readonly breaks: number;
  readonly port: number;
}

/** This is a lock or a file that has come in a packet. The name is the one that was asked for. */
export interface HandedOut {
  readonly port: number;
  readonly name: string;
  readonly isExclusive: boolean;
  /** This is a file's fh_Arg1. */
  readonly key?: number;
}

/** A script is what the user's shell is to interpret: a file, a typed line, or its console. */
export type Script =
  | { readonly kind: 'file'; readonly path: string }
  | { readonly kind: 'line'; readonly text: string }
  | { readonly kind: 'console' };

/** This program came from the host, and is on no volume. PROGDIR: stands for `home`. */
export interface HostProgram {
  readonly name: string;
  readonly executable: Executable;
  readonly home: string | null;
}

export type Variable = readonly [name: string, value: string];

/** A command is what the user asked to run. */
export interface Command {
  /** This is an Amiga path, or only a name if the executable came from the host. */
  readonly name: string;
  readonly executable: Executable | null;
  /** For an executable from the host, this is the Amiga path that PROGDIR: stands for. */
  readonly home: string | null;
  /** The line is quoted the AmigaDOS way, without the line feed. */
  readonly argumentLine: string;
  readonly stackSize: number;
  readonly priority?: number;
  /**
   * The program is started as Workbench would, and each argument names a file. This says whether
   * `stackSize` gives way to the size in the program's icon.
   */
  readonly workbench?: 'own stack' | "icon's stack";
  /** These variables are set, in this order, before the command is loaded. */
  readonly variables?: readonly Variable[];
  /** With a script, the name and the arguments are only those of the script. */
  readonly script?: Script;
  /** The script can run this program by its name. */
  readonly openProgram?: HostProgram;
}

export interface ShellState {
  /** This is the address of the shell's process, once it has one. */
  readonly process: number;
  /** This is the last command that the shell was given. */
  readonly command: Command | null;
  readonly isCommandDue: boolean;
}

export interface DosOptions {
  /**
   * The first volume is the current directory. One named Work, in memory, stands in if there is
   * none.
   */
  readonly volumes?: readonly Volume[];
  /** A name that is given twice stands for both paths. */
  readonly assigns?: readonly (readonly [name: string, path: string])[];
  /** These devices are mounted at boot. */
  readonly mounts?: readonly MountEntry[];
  /** This has the handlers write their buffers as the user's program returns. */
  readonly flushHandlers?: boolean;
  /** This then ends the handlers, and expunges the unused libraries and devices. */
  readonly expunge?: boolean;
  /** This says whether a person is at the other end of each stream. */
  readonly interactive?: { readonly input: boolean; readonly output: boolean };
  readonly command?: Command;
}

export const RAM_VOLUME = 'Ram Disk';
export const SYSTEM_VOLUME = 'System';

/** This volume has no name in the DOS list. It holds the files of the overlaid executables in memory. */
export const OVERLAY_VOLUME = -1;

export class DosState {
  readonly overlayFiles = new MemoryStorage(0);
  readonly volumes: readonly Volume[];
  readonly disks = new DosDisks();
  readonly mounts = new Table<number, Mount>();
  /** The key is the address of the FileLock. */
  readonly locks = new Claims<HeldLock>();
  /** The key is fh_Arg1, which is the address of the FileHandle that it was opened with. */
  readonly files = new Claims<OpenFile | 'console'>();
  /** These are keyed by the address of the FileLock or FileHandle. */
  readonly handedLocks = new Table<number, HandedOut>();
  readonly handedFiles = new Table<number, HandedOut>();
  /** This has the name of each of the system's own handlers, by its port. */
  readonly handlers = new Table<number, string>();
  /** The processes behind these ports are in the middle of a packet. */
  readonly busyHandlers = new Table<number, true>();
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
  /** This is a cache, and no part of the state. */
  readonly executables = new ExecutableCache(parseExecutable);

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

  /** Returns the volume whose handler has this port. */
  volumeMountedAt(port: number): number | undefined {
    for (const [volume, mount] of this.mounts) if (mount.port === port) return volume;
    return undefined;
  }
}

export const dosState = moduleState(({ options, machine }) => {
  const state = new DosState(options, options.bootTime);
  machine.state.addFieldsOf(state.disks);
  machine.state.add(state.overlayFiles.state);
  for (const { storage } of state.volumes) if (storage.state) machine.state.add(storage.state);
  return state;
});
