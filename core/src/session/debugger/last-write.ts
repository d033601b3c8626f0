/** Makes the hooks that find a value's last write, in memory or in a register. */
import { registerName } from '../../debuginfo/frame';
import { registerSize } from '../../debuginfo/unwind/registers';
import { addressOf } from '../../inspect/debug/modules';
import type { FrameNames } from '../../inspect/values/frame-names';
import { readPlace } from '../../inspect/values/contents';
import { registerNamed, registerPlace } from '../../inspect/values/registers';
import type { ValueNode } from '../../inspect/values/tree';
import { type Place, registerOf } from '../../inspect/values/value';
import { Refusal } from '../refusal';
import type { Hook } from './breakpoint-hooks';
import { callOf, isOpen, rangeOf } from './watch-value';

const MAX_BYTES = 1 << 20;
const MAX_FUNCTION_SIZE = 1 << 16;
const INSTRUCTION_ALIGNMENT = 2;

export interface Search {
  readonly hooks: readonly Hook[];
  /** This is the message for a search that finds nothing. */
  readonly otherwise: string;
}

/** Lists each address at which an instruction of the frame's function could begin. */
function codeOf({ frame: { location } }: FrameNames): number[] {
  if (!location) return [];
  const { module, hunk, offset } = location;
  const start = module.debugInfo.labelAt(hunk, offset)?.offset ?? 0;
  const end =
    module.debugInfo.functionAt(hunk, offset)?.end ??
    module.debugInfo.nextSymbolOffset(hunk, offset);
  const first = Math.max(start, offset - MAX_FUNCTION_SIZE);
  const length = (Math.min(end, offset + MAX_FUNCTION_SIZE) - first) / INSTRUCTION_ALIGNMENT;
  const base = addressOf({ module, hunk, offset: first }) ?? 0;
  return Array.from({ length }, (_, index) => base + index * INSTRUCTION_ALIGNMENT);
}

/**
 * A write to a register leaves no trace, and every function that is called saves and restores it.
 * So this looks for the last instruction of this call before which the register had another value.
 */
function lastChange(names: FrameNames, name: string, registers: readonly number[]): Search {
  const { system, frame } = names;
  const call = callOf(system, frame);
  const addresses = codeOf(names);
  if (!call || addresses.length === 0)
    throw new Refusal(`${name} is in a register, and the call that it belongs to is not known`);
  const textOf = (place: Place | undefined, register: number): string => {
    const contents = place && readPlace(system, place, registerSize(register));
    return contents && 'bytes' in contents ? contents.bytes.join() : '';
  };
  const now = registers.map((each) => textOf(names.findRegister(registerName(each))?.place, each));
  const { backtraces } = system.checks;
  const shouldStop = (): boolean =>
    backtraces.running === call.task &&
    isOpen(system, call) &&
    system.os.cpu.callStack.openCalls(system.os.cpu.registers.sp, 1)[0]?.slot === call.slot &&
    registers.some(
      (each, index) => textOf(registerPlace(system, call.task, each), each) !== now[index],
    );
  const where = registers.map(registerName).join(' and ');
  const what =
    registerNamed(name.replace('$', '')) === undefined ? `${where}, where ${name} is` : where;
  return {
    hooks: [{ label: `the last change of ${what}`, addresses: () => addresses, shouldStop }],
    otherwise: `this call of ${frame.name ?? 'the function'} has not changed ${what}`,
  };
}

function registersOf(place: Place): number[] {
  if (place.kind === 'pieces') return place.pieces.flatMap((piece) => registersOf(piece.place));
  const register = registerOf(place);
  return register === undefined ? [] : [register];
}

export function lastWriteOf(names: FrameNames, node: ValueNode): Search {
  const name = node.expression ?? node.name;
  const registers = registersOf(node.value.place);
  if (registers.length > 0) return lastChange(names, name, registers);
  const range = rangeOf(names.system, node);
  if (range.length > MAX_BYTES) throw new Refusal(`${name} is too large. Choose a part of it`);
  return {
    hooks: [{ label: `the last write to ${name}`, ranges: () => [range] }],
    otherwise: `nothing has written to ${name}`,
  };
}
