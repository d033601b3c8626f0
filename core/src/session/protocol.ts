/**
 * This is the one protocol between a front end and the engine. A front end imports only this file.
 * It `call`s commands, and each gets a reply. It says which panels it shows with `watch`. The
 * engine sends an `update` when they may have changed, and then no other until `drawn`. The
 * guest's screen is large and changes at its own pace, so each `frame` is asked for separately.
 */
import type { Frame } from '../os/graphics/display/frame';
import type { COMMANDS, PANELS } from './api/api';
import type { Endpoint } from './api/endpoint';
import type { Loss } from './reboot-losses';
import type { FrameWanted } from './screen/frame-feed';
import type { Status } from './status';

export { hex } from '../abi/memory';
export type { Report, StackFrame } from '../checks/report/report';
export { counted, frameLocation, functionName } from '../checks/report/wording';
export { MAX_FILE_SIZE } from '../formats/executable';
export { CPU_MODELS } from '../cpu/instruction';
export { formatSize, KIB, MIB } from '../machine/configuration';
export type { PartialFrame } from '../inspect/debug/modules';
export { DRIVE_NAMES } from '../os/devices/disk/drives';
export type { ByteKind, ShownByte } from '../inspect/memory/bytes';
export type { MapQuery, MemoryMap } from '../inspect/memory/map';
export type { RowOf, TableName } from '../inspect/tables/tables';
export type * from '../inspect/values/shown-value';
export type * from '../inspect/views';
export type { TablePage, TableQuery } from './api/tables';
export type { VariableRow } from './api/variable-tree';
export type { Access, Breakpoint } from './debugger/breakpoints';
export type { CodeFocus } from './debugger/code-view';
export type { Speed } from './debugger/speeds';
export type * from './project/types';
export type { RunSummary } from './runs/summary';
export type { HostInput } from './screen/host-input';
export type { Frame, Loss, Status };

type ArgsOf<E> = E extends Endpoint<infer Args, unknown> ? Args : never;
type ResultOf<E> = E extends { run(...args: never): infer Result } ? Result : never;

export type CommandName = keyof typeof COMMANDS;
export type CommandArgs<Name extends CommandName> = ArgsOf<(typeof COMMANDS)[Name]>;
export type CommandResult<Name extends CommandName> = ResultOf<(typeof COMMANDS)[Name]>;

export type PanelName = keyof typeof PANELS;
export type PanelArgs<Name extends PanelName> = ArgsOf<(typeof PANELS)[Name]>;
export type PanelResult<Name extends PanelName> = ResultOf<(typeof PANELS)[Name]>;

export type Request =
  | {
      readonly type: 'call';
      readonly id: number;
      readonly name: CommandName;
      readonly args?: unknown;
      /** The user has agreed to what the command loses, by discarding the future or by a reboot. */
      readonly isConfirmed?: boolean;
    }
  /** A second `watch` with the same id replaces the first. */
  | {
      readonly type: 'watch';
      readonly id: string;
      readonly name: PanelName;
      readonly args?: unknown;
    }
  | { readonly type: 'unwatch'; readonly id: string }
  | { readonly type: 'drawn' }
  /** This asks for one frame: at once, or when the screen has changed. `none` takes that back. */
  | { readonly type: 'frame'; readonly wanted: FrameWanted };

export interface Update {
  readonly type: 'update';
  readonly status: Status;
  /** The results are keyed by the id of their watch. */
  readonly panels: Readonly<Record<string, unknown>>;
}

/** Unless the answer is `done`, the machine is unchanged. */
export type Answer =
  | { readonly kind: 'done'; readonly result: unknown }
  | { readonly kind: 'refused'; readonly message: string }
  | { readonly kind: 'would-branch' }
  | { readonly kind: 'would-reboot'; readonly losses: readonly Loss[] };

export interface Reply {
  readonly type: 'reply';
  /** The id is null if the request was too malformed to have one. */
  readonly id: number | null;
  readonly answer: Answer;
  readonly status: Status;
}

export interface FrameMessage {
  readonly type: 'frame';
  /** The frame is null if no screen is open. */
  readonly frame: Frame | null;
}

export type EngineMessage = Update | Reply | FrameMessage;
export type { MemorySample } from '../record/memory-history';
