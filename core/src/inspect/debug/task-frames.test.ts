import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { evaluate } from '../../../test/debug-data/scalars';
import { enterProgram } from '../../../test/debug-data/stepping';
import { systemFor } from '../../../test/systems';
import { Task } from '../../abi/exec/tasks';
import { debugInfoOf } from '../../debuginfo/debug-info';
import { REGISTER } from '../../debuginfo/frame';
import { numberIn } from '../../debuginfo/unwind/registers';
import { parseExecutable } from '../../formats/parse-executable';
import { taskName } from '../../os/kernel/task-name';
import { taskState } from '../task-state';
import { type TaskFrame, taskFrames } from './task-frames';

const BYTES = readFileSync('core/test/tools/frames.hunk');

/** The block of DWARF starts with the length of .debug_frame. This blanks that section. */
function withoutCallFrames(): Buffer {
  const copy = Buffer.from(BYTES);
  const { debugData } = parseExecutable(copy);
  const block = Buffer.from(debugData.format === 'hunk' ? (debugData.blocks[0]?.bytes ?? []) : []);
  const start = copy.indexOf(block) + 4;
  return copy.fill(0, start, start + block.readUInt32BE());
}

/** Writes each frame with the variables that the source gives it. */
function describeFrames(frames: TaskFrame[]): string[] {
  return frames.map((frame) => {
    // The macros that call libraries have variables of their own, with short names.
    const names =
      frame.scope?.blocks.flat().filter(({ name }) => !/^(..|.*_|task)$/.test(name)) ?? [];
    const values = names.map(({ name }) => `${name}=${evaluate(frame, name)}`);
    return [frame.shown.symbol?.replace(/^_/, ''), ...values].join(' ');
  });
}

describe.each([
  ['with call frame information', BYTES, '?'],
  ['without call frame information', withoutCallFrames(), '?'],
  [
    'with DWARF 2, and A6 as the frame pointer',
    readFileSync('core/test/tools/frames-a6.elf'),
    '99',
  ],
])('%s', (_, bytes, beyondInterrupt) => {
  /** Runs the program up to one of its calls of `look`. */
  function lookAt(place: number) {
    const system = systemFor({ name: 'frames', bytes });
    const module = enterProgram(system);
    const [looking] = debugInfoOf(module.symbolFile).findSymbol('looking');
    const address = (module.segments[0]?.address ?? 0) + (looking?.offset ?? 0);
    const { cpu, memory } = system.os;
    cpu.hooks.addBreakpoint(address, () => {
      const isAtPlace = memory.raw.read32(cpu.callStack.innermostSlot + 4) === place;
      if (isAtPlace) system.os.machine.pause();
      return isAtPlace;
    });
    system.run(2_000_000);
    expect(cpu.pc).toBe(address);
    const { running } = system.checks.backtraces;
    const frames = taskFrames(system, running);
    expect(frames.map(({ shown }) => shown)).toEqual(taskState(system, running).frames);
    const ours = frames.slice(1).filter(({ shown }) => shown.file?.endsWith('frames.c'));
    return { system, frames: describeFrames(ours), all: frames };
  }

  test('a task that waits has its variables, up to the function that it began with', () => {
    const { system } = lookAt(0);
    const waiting = [...system.os.observed.TaskWait.members(Task)];
    const child = waiting.find((task) => taskName(task) === 'child');
    expect(describeFrames(taskFrames(system, child?.address ?? 0))).toEqual([
      'await patience=11',
      'child onStack=22 inRegister=33',
    ]);
  });

  test('code that the OS calls back leads to the registers of the code that called the OS', () => {
    const { frames, all } = lookAt(1);
    expect(frames).toEqual(['put inner=44', 'format inA4=55 first=66', 'main outer=99']);
    const inA3 = all.slice(1, 3).map(({ frame }) => numberIn(frame.register(REGISTER.A0 + 3)));
    expect(inA3).toEqual([124, 123]);
  });

  test('beyond an interrupt, registers are not known', () => {
    expect(lookAt(2).frames).toEqual(['onInterrupt own=77', `main outer=${beyondInterrupt}`]);
  });

  test('a task exception leaves even the scratch registers of the code that it interrupts', () => {
    expect(lookAt(3).frames).toEqual(['onException', 'spin scratch=88', 'main outer=99']);
  });

  test('a function that never returns has saved its caller’s registers all the same', () => {
    expect(lookAt(4).frames).toEqual(['linger last=-1', 'main outer=99']);
  });

  test('globals are found among the data and in the BSS', () => {
    const [innermost] = lookAt(3).all;
    expect(['shared', 'sink', 'isSpinning'].map((name) => evaluate(innermost, name))).toEqual([
      '5',
      '7',
      '1',
    ]);
  });
});
