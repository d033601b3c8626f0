/** Works out the registers of a frame's caller, from whatever is known about the frame's code. */
import { REGISTER } from '../frame';
import {
  type FrameLayout,
  isScratch,
  type MemoryReader,
  type RegisterSet,
  RETURN_ADDRESS_SIZE,
} from './frame-layout';
import { layoutFromPrologue } from './prologue';
import { computed, numberIn, registerSize, savedAt } from './registers';
import { registersAtReturn } from './return-path';

export interface CodeFrame {
  readonly read: MemoryReader;
  /** This is the instruction that runs next, which in an outer frame follows a call. */
  readonly pc: number;
  readonly registers: RegisterSet;
  /** The shadow call stack says where the return address is, unless the code was never called. */
  readonly slot?: number;
  /** This comes from the debug data. */
  readonly layout?: FrameLayout;
  readonly functionStart?: number;
}

/**
 * Returns the stack pointer from before the call. Debug data comes after the shadow call stack and
 * after an epilogue that is under way, since gcc does not describe its epilogues.
 */
export function callFrameAddressOf(frame: CodeFrame): number | undefined {
  const byReturn = (passesCalls: boolean): number | undefined => {
    const slot =
      frame.slot ?? numberIn(registersAtReturn({ ...frame, passesCalls })?.[REGISTER.SP]);
    return slot === undefined ? undefined : slot + RETURN_ADDRESS_SIZE;
  };
  const byLayout = (layout?: FrameLayout): number | undefined => topBy(layout, frame.registers);
  return (
    byReturn(false) ?? byLayout(frame.layout) ?? byLayout(guessedLayout(frame)) ?? byReturn(true)
  );
}

/**
 * Only the stack pointer is known whatever the code is like. A layout that puts the frame elsewhere
 * than its slot has missed something, such as inline assembly that pushes A6, so the code comes first.
 */
export function callerRegistersOf(frame: CodeFrame & { readonly slot: number }): RegisterSet {
  const top = frame.slot + RETURN_ADDRESS_SIZE;
  const { layout, registers } = frame;
  const isSound = layout && (topBy(layout, registers) ?? top) === top;
  const restored =
    (isSound ? undefined : registersAtReturn({ ...frame, passesCalls: true })) ??
    restoredBy(layout ?? guessedLayout(frame), frame, top);
  return Array.from({ length: REGISTER.COUNT }, (_, register) => {
    if (register === REGISTER.SP) return computed(top);
    return isScratch(register) ? undefined : restored?.[register];
  });
}

function topBy(layout: FrameLayout | undefined, registers: RegisterSet): number | undefined {
  const base = layout?.base;
  const value = base && numberIn(registers[base.register]);
  return base && value !== undefined ? (value + base.offset) >>> 0 : undefined;
}

function guessedLayout({ read, functionStart, pc }: CodeFrame): FrameLayout | undefined {
  return functionStart === undefined ? undefined : layoutFromPrologue(read, functionStart, pc);
}

function restoredBy(
  layout: FrameLayout | undefined,
  { read, registers }: CodeFrame,
  top: number,
): RegisterSet | undefined {
  if (!layout) return undefined;
  const sp = numberIn(registers[REGISTER.SP]) ?? 0;
  return Array.from({ length: REGISTER.COUNT }, (_, register) => {
    const offset = layout.saved.get(register);
    if (offset === null) return undefined;
    // The epilogue has popped a place below the stack pointer, unless that is on another stack.
    if (offset === undefined || (top + offset < sp && sp < top)) return registers[register];
    return savedAt(read, top + offset, registerSize(register));
  });
}
