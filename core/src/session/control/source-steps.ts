/** Into, over and out: steps that keep to one task and to the user's own code. */
import { instructionAt } from '../../inspect/code';
import { locate } from '../../os/loaded-modules';
import type { System } from '../system';
import type { Journey } from './debugger';
import type { Job } from './runner';

/** The source line of an address, or without debug data the address. Null outside any module. */
function placeOf({ os }: System, address = os.cpu.pc): { key: string; hasLine: boolean } | null {
  const place = locate(os.state.modules.value, address);
  const line = place?.line;
  return place && { key: line ? `${line.file}:${line.line}` : `${address}`, hasLine: !!line };
}

function inThisTask({ checks, os }: System): () => boolean {
  const [task, wasSupervisor] = [checks.backtraces.running, os.cpu.isSupervisor];
  return () => checks.backtraces.running === task && (wasSupervisor || !os.cpu.isSupervisor);
}

/** Runs until the present function returns to loaded code, or else until some is first entered. */
export function stepOut(system: System, { leg }: Journey): Job {
  const { os, checks } = system;
  const { sp } = os.cpu.registers;
  const isLoaded = placeOf(system) !== null;
  const callers = checks.backtraces
    .here(os.cpu.pc)
    .addresses.slice(isLoaded ? 1 : 0)
    .filter((address) => locate(os.state.modules.value, address));
  if (callers.length === 0) {
    const entries = (): number[] =>
      os.state.modules.value.flatMap(({ segments: [first] }) => first?.address ?? []);
    return leg({ goal: { label: null, addresses: entries } });
  }
  const returns = callers.map((site) => instructionAt(os, site).next);
  const isSameTask = inThisTask(system);
  // A deeper call of the same function returns to the same place. StackSwap may return anywhere.
  const holds = (): boolean => isSameTask() && (!isLoaded || os.cpu.registers.sp > sp);
  return leg({ goal: { label: null, addresses: () => returns, holds } });
}

/** One instruction, and whatever interrupt, call or trip through the OS it starts. */
function* stepInstruction(system: System, journey: Journey, isOver: boolean): Job {
  const { cpu } = system.os;
  const { address, next, mnemonic } = instructionAt(system.os, cpu.pc);
  const hadLine = placeOf(system)?.hasLine;
  const isSameTask = inThisTask(system);
  yield* journey.leg({ limit: system.position + 1 });
  if (journey.isOver()) return;
  if (!isSameTask()) {
    const addresses = (): number[] => [address, next];
    yield* journey.leg({ goal: { label: null, addresses, holds: isSameTask } });
    return;
  }
  const place = placeOf(system);
  const isCall = mnemonic === 'jsr' || mnemonic === 'bsr';
  // From source, a step does not go into code that has none.
  if (!place || (isCall && (isOver || (hadLine && !place.hasLine))))
    yield* stepOut(system, journey);
}

/** Runs to another source line. Where there are none, each instruction counts as one. */
export function* stepLine(system: System, journey: Journey, isOver: boolean): Job {
  // In the OS, the line is that of the call.
  const { addresses } = system.checks.backtraces.here(system.os.cpu.pc);
  const start = addresses.map((address) => placeOf(system, address)).find(Boolean);
  do {
    if (placeOf(system)) yield* stepInstruction(system, journey, isOver);
    else yield* stepOut(system, journey);
    yield;
  } while (start?.hasLine && !journey.isOver() && placeOf(system)?.key === start.key);
}
