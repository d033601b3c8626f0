/** What console.device keeps outside guest memory, and how text reaches those who read a unit. */
import { ConsoleBase, type PrivateConUnit as Unit } from '../../../abi/console';
import { IOStdReq } from '../../../abi/exec/io';
import { encodeLatin1 } from '../../../abi/memory';
import { Cell, Table } from '../../../machine/checkpoint';
import type { Outcome } from '../../kernel/calls/continuation';
import { moduleState } from '../../kernel/module-state';
import type { Os } from '../../kernel/os';
import { finishRequest } from '../requests';
import type { CharMap } from './char-map';

export interface UnitState {
  /** The last write ended within this control sequence. */
  readonly unfinished: string;
  /** These keys and reports have not been read yet. */
  readonly input: string;
  /** This has no rows if the unit keeps no map. */
  readonly map: CharMap;
}

/** Input that nobody reads is dropped beyond this length. */
export const MAX_INPUT = 4096;
const FRESH: UnitState = { unfinished: '', input: '', map: [] };

export const consoleState = moduleState(() => ({
  base: new Cell(0),
  units: new Table<number, UnitState>(),
}));

/** Returns null if the device is not in the boot. */
export function consoleBase(os: Os): ConsoleBase | null {
  const address = consoleState(os).base.value;
  return address ? new ConsoleBase(os.memory, address) : null;
}

export function stateOf(os: Os, unit: Unit): UnitState {
  return consoleState(os).units.get(unit.address) ?? FRESH;
}

export function changeUnit(os: Os, unit: Unit, change: Partial<UnitState>): void {
  consoleState(os).units.set(unit.address, { ...stateOf(os, unit), ...change });
}

/**
 * The handler of CON: fills this in. It hears of the units that it has opened as soon as they have
 * input, or their window's close gadget is used.
 */
export const unitClient: {
  onInput?: (os: Os, unit: Unit) => void;
  onClose?: (os: Os, unit: Unit) => Outcome<void>;
} = {};

export function takeInput(os: Os, unit: Unit, length = Infinity): string {
  const { input } = stateOf(os, unit);
  changeUnit(os, unit, { input: input.slice(length) });
  return input.slice(0, length);
}

export function fillRead(os: Os, unit: Unit, request: IOStdReq): void {
  const text = takeInput(os, unit, request.io_Length);
  if (text) os.memory.writeBytes(request.io_Data, encodeLatin1(text));
  request.io_Actual = text.length;
  finishRequest(os, request.io);
}

export function addInput(os: Os, unit: Unit, text: string): void {
  const input = stateOf(os, unit).input + text;
  if (!text || input.length > MAX_INPUT) return;
  changeUnit(os, unit, { input });
  unitClient.onInput?.(os, unit);
  const readers = unit.cu_MP.mp_MsgList;
  for (let request; stateOf(os, unit).input && (request = readers.removeHead(IOStdReq));)
    fillRead(os, unit, request);
}
