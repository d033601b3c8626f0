/** Lists the events that the OS emits for its observers. */
import type { Callback } from '../../abi/callbacks';
import type { DosList } from '../../abi/dos/dos-list';
import type { Process } from '../../abi/dos/process';
import type { Library, Resident } from '../../abi/exec/libraries';
import type { SignalSemaphore } from '../../abi/exec/semaphores';
import type { Task } from '../../abi/exec/tasks';
import type { ResourceKind } from '../../abi/resource-kind';
import type { ExceptionRecord } from '../../cpu/cpu';
import type { Extent } from './allocator-seam';
import type { LoadedModule } from './loaded-modules';

/** A stop says why the whole machine cannot go on. */
export type Stop =
  | { readonly reason: 'unimplemented'; readonly what: string }
  | { readonly reason: 'exception'; readonly exception: ExceptionRecord }
  | { readonly reason: 'fatal'; readonly message: string };

/**
 * A resource is something that is taken and must be given back. A signal's handle is its number.
 */
export interface Resource {
  readonly kind: ResourceKind;
  readonly handle: number;
  /** This is the I/O request that a device was opened with. */
  readonly request?: number;
}

/** A function has changed the state of a task, or the system was given something to keep using. */
export interface SystemChange {
  readonly kind: 'Forbid' | 'Disable' | 'CurrentDir' | 'SetTaskPri' | 'installed';
  readonly handle: number;
}

/** This says why OpenLibrary or OpenDevice failed. */
export type OpenFailure = { readonly name: string } & (
  | { readonly reason: 'missing' | 'refused' }
  | { readonly reason: 'too old'; readonly wanted: number; readonly version: number }
  | { readonly reason: 'unit refused'; readonly unit: number; readonly error: number }
);

/** The ROM has set up a call of 68k code, whose return address is on top of the stack. */
export interface GuestCalled {
  readonly address: number;
  /** This is null for code that may change any register, or that is called through a vector. */
  readonly callback: Callback | null;
  /** This is the address of the Interrupt through which the code was installed, or zero. */
  readonly node: number;
}

/** A place is a line of a script. The first line is 1. */
export interface Place {
  readonly script: string;
  readonly line: number;
}

/** These are the port of a packet's handler, and its dp_Type. */
export interface PacketSent {
  readonly port: number;
  readonly type: number;
}

export interface OsEvents {
  guestCalled: GuestCalled;
  /** That code has returned through this stack address, and its registers are as it left them. */
  guestReturned: number;
  /** A jump table has been built, and the library's init function has yet to run. */
  libraryMade: { readonly library: Library };
  patched: { readonly library: Library; readonly offset: number };
  /** A recoverable alert has been raised. */
  alerted: { readonly message: string };
  openFailed: OpenFailure;
  acquired: Resource;
  released: Resource;
  systemChanged: SystemChange;
  /** A block passes to the running code's caller, as if this allocator had just given it to that. */
  blockHandedOver: { readonly address: number; readonly allocator: string };
  busyRequestUsed: { readonly request: number; readonly caller: string };
  /** Allocate or Deallocate has worked on a MemHeader that is not one of the system's. */
  subAllocated: { readonly address: number; readonly size: number };
  subAllocationFreed: Extent;
  /** Deallocate was given memory that is free already, and has done nothing. */
  deallocatedTwice: Extent;
  /** AvailMem was called with MEMF_CLEAR, which is how a program talks to Mungwall. */
  wallScanWanted: null;

  /** InitCode is about to initialise a module, or has done so. */
  moduleStarting: { readonly resident: Resident };
  moduleFinished: { readonly resident: Resident; readonly succeeded: boolean };
  bootFinished: null;
  /** UnLoadSeg is about to free a module's segments, or has done so. */
  moduleUnloading: { readonly module: LoadedModule };
  moduleUnloaded: { readonly module: LoadedModule };
  /** A library, device or module was wanted, and is not there. */
  missed: { readonly name: string };

  /** `state.modules` has grown. */
  codeLoaded: null;

  taskAdded: { readonly task: Task };
  /** A task that has been added is the system's own, whoever had it started. */
  systemTaskStarted: { readonly task: Task };
  taskRemoved: { readonly task: Task };
  /** The CPU now runs this task, or idles. */
  taskSwitched: { readonly task: Task | null };
  /** The running task is about to sleep in Wait. */
  taskWaits: null;
  /** This function has been called, and on a real system it would wait for a handler. */
  blockingCall: { readonly name: string };
  stackSwapped: null;
  /** The running task goes to sleep until it gets this semaphore. Null means that it has got it. */
  semaphoreAwaited: { readonly semaphore: SignalSemaphore | null };

  /**
   * The running task asks something of a handler, in a packet or by a direct call, and then has its
   * answer. The arguments begin with dp_Arg1, and a name is there as its text.
   */
  packetAsked: PacketSent & {
    readonly args: readonly (number | string | { readonly cString: string })[];
  };
  packetAnswered: { readonly result: number; readonly error: number };
  /** The running task waits for the reply to this packet. Null means that it has got it. */
  replyAwaited: PacketSent | null;
  /** A handler has answered nonsense. Without a `problem`, its port is gone. */
  handlerFailed: PacketSent & { readonly problem?: string };
  /** This process is about to run the handler of an entry in the DOS list. */
  handlerStarted: { readonly process: Process; readonly entry: DosList };

  consoleOutput: { readonly bytes: Uint8Array };
  /** A task has begun to wait for console input. */
  inputWanted: null;
  consoleMode: { readonly isRaw: boolean };
  /** This text would go to the serial port, or to a requester. */
  debugOutput: { readonly text: string };

  /** A shell has found a command, and has allocated nothing for it yet. */
  commandLoading: null;
  /**
   * A command, which may be the user's program, starts or returns. Its stack exists at both
   * moments.
   */
  commandEntered: { readonly segList: number; readonly stack: number };
  commandReturned: { readonly stack: number };

  /** The shell is about to enter the user's program, has got it back, or could not start it. */
  programStarted: { readonly task: Task; readonly stack: Extent };
  programExited: { readonly returnCode: number };
  /** The user's program has been sent this WBStartup message, which holds these locks. */
  workbenchStarted: { readonly message: number; readonly locks: readonly number[] };
  programRefused: { readonly reason: string };
  /**
   * The user's shell begins or ends a script. In between, each program that it runs is announced as
   * the user's program.
   */
  scriptStarted: { readonly task: Task };
  scriptEnded: { readonly returnCode: number };
  /** The user's shell, or one that it started with Run, is about to carry out this command. */
  shellCommand: { readonly text: string } & Partial<Place>;
  /** A script has stopped before its end. The text names the line. */
  scriptStopped: { readonly text: string };
  shellPrompts: null;
  /** The shell has no command, and has unloaded the last one. */
  shellIdle: null;

  stopped: Stop;
}
