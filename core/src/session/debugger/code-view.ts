/**
 * Chooses the code that the Debugger view shows: where the user asked, or else at the task's PC.
 */
import * as z from 'zod';
import { hex } from '../../abi/memory';
import { findFrame } from '../../inspect/debug/frames';
import {
  frameOfLocation,
  framesOfLocation,
  type Location,
  locationAt,
  type PartialFrame,
} from '../../inspect/debug/modules';
import { findLocations, parseLocationSpec } from '../../inspect/debug/location-specs';
import { type CodeLine, disassembleAround, disassembleModule } from '../../inspect/disassembly';
import type { TaskState } from '../../inspect/task-state';
import { isInRom } from '../../machine/configuration';
import { FIRST_POSITION } from '../history/history';
import { frameSchema } from '../project/report-schema';
import { Refusal } from '../refusal';
import { bindCode } from './bind-code';
import type { Scope } from './binding';

/** A focus is an address in the machine now, or a frame that may come from any run. */
export const codeFocusSchema = z.union([
  z.object({ address: z.uint32() }),
  z.object({ frame: frameSchema.partial() }),
]);
export type CodeFocus = z.infer<typeof codeFocusSchema>;

export interface ShownCode {
  readonly focus: PartialFrame;
  readonly lines: readonly CodeLine[];
  /** The note tells the user where the code comes from, if that is not obvious. */
  readonly note: string | null;
}

function codeOf({ system }: Scope, location: Location): ShownCode {
  const { name, loaded } = location.module;
  return {
    focus: frameOfLocation(location),
    lines: disassembleModule(system.os, location),
    note: loaded ? null : `${name} is not in memory. This is the code in its file.`,
  };
}

function codeAt(scope: Scope, address: number): ShownCode {
  const { os } = scope.system;
  const location = locationAt(os.state.modules.value, address);
  if (location) return codeOf(scope, location);
  const note = isInRom(address) ? null : `No module is at ${hex(address)}. This may not be code.`;
  return { focus: { address }, lines: disassembleAround(os, address), note };
}

function codeOfFrame(scope: Scope, frame: PartialFrame): ShownCode {
  const { location, note } = findFrame(scope.modules, frame);
  if (!location) return { focus: { file: frame.file, line: frame.line }, lines: [], note };
  const code = codeOf(scope, location);
  // An instruction of inlined code has several frames, and the one that was asked for is shown.
  const asked = framesOfLocation(location).find(
    ({ file, line }) => file === frame.file && line === frame.line,
  );
  return { ...code, focus: asked ?? code.focus, note: note ?? code.note };
}

/** Finds the program's `main`, or else its first instruction. */
export function startOfProgram({ programs: [module] }: Scope): Location | null {
  if (!module) return null;
  return findLocations([module], parseLocationSpec('main'))[0] ?? { module, hunk: 0, offset: 0 };
}

/** `isChosen` says that the user has picked this task, and wants to see it even in ROM. */
export function codeOfTask(scope: Scope, { frames, pc }: TaskState, isChosen: boolean): ShownCode {
  const { os, position } = scope.system;
  const frame = frames.find(({ module }) => module);
  if (frame) return codeAt(scope, frame.address);
  // Before the boot and after the run, the program is of more use than the ROM's idle loop.
  const isAtRest = os.cpu.activity === 'stopped' || position <= FIRST_POSITION;
  const start = isAtRest && !isChosen ? startOfProgram(scope) : null;
  return start ? codeOf(scope, start) : codeAt(scope, pc);
}

export function codeInFocus(scope: Scope, focus: CodeFocus): ShownCode {
  return 'frame' in focus ? codeOfFrame(scope, focus.frame) : codeAt(scope, focus.address);
}

/** Finds where a breakpoint with this text would stop. Throws a Refusal if that is nowhere. */
export function findCode(scope: Scope, place: string): PartialFrame {
  const { frames: [first] = [], detail } = bindCode(scope, { kind: 'code', place });
  if (!first) throw new Refusal(`${place}: ${detail}`);
  return first;
}
