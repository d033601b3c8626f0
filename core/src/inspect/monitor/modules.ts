/** Implements modlist and symboldump, which cover what is loaded and what is in ROM. */
import { hex } from '../../abi/memory';
import { residentModules } from '../../os/exec/libraries/residents';
import { isInRom } from '../exec/naming';
import type { Inspected } from '../inspected';
import { symbolsOf } from '../tables/modules';
import { type Columns, type MonitorCommand, MonitorError, tabulate } from './command';

const TRAP_SIZE = 2;

interface Range {
  readonly module: string;
  readonly name: string;
  readonly address: number;
  readonly size: number;
}

/** An end is the address of the last byte, as in debug.library. */
const BOUNDS: Columns<Range> = {
  Start: ({ address }) => hex(address),
  End: ({ address, size }) => hex(address + Math.max(0, size - 1)),
};

function segmentsIn({ os }: Inspected): Range[] {
  const loaded = os.state.modules.value.flatMap(({ name: module, segments }) =>
    segments.map(({ address, size }, hunk) => ({ module, name: `hunk ${hunk}`, address, size })),
  );
  const inRom = residentModules(os.memory.raw, os.observed.ResModules)
    .filter(({ address }) => isInRom(os, address))
    .map(({ name, address, rt_EndSkip }) => ({
      module: name,
      name: 'ROM',
      address,
      size: rt_EndSkip - address,
    }));
  return [...loaded, ...inRom.sort((a, b) => a.address - b.address)];
}

function symbolsIn({ os }: Inspected): Range[] {
  const loaded = os.state.modules.value.flatMap((module) => {
    const symbols = symbolsOf(module);
    return Array.from({ length: symbols.length }, (_, index) => symbols.at(index))
      .filter((symbol) => symbol !== undefined)
      .map((symbol) => ({ ...symbol, module: module.name }));
  });
  const inRom = [...os.rom.trapsByAddress].flatMap(([address, trap]) => {
    const [module = ''] = trap.name.split('/');
    return trap.call ? [{ module, name: trap.call.name, address, size: TRAP_SIZE }] : [];
  });
  return [...loaded, ...inRom];
}

const modlist: MonitorCommand = {
  name: 'modlist',
  summary: 'The segments of each loaded module, then the modules in ROM',
  run: ({ system }) =>
    tabulate(
      { rows: segmentsIn(system), problem: null },
      {
        ...BOUNDS,
        Size: ({ size }) => size,
        Segment: ({ name }) => name,
        Module: ({ module }) => module,
      },
    ),
};

const symboldump: MonitorCommand = {
  name: 'symboldump',
  parameter: { kind: 'module' },
  summary: "The symbols of one module or of all, with the ROM's functions",
  run: ({ system }, [wanted]) => {
    const isWanted = ({ module }: Range): boolean =>
      wanted === undefined || module.toLowerCase() === wanted.toLowerCase();
    if (wanted !== undefined && !segmentsIn(system).some(isWanted))
      throw new MonitorError(`There is no module named "${wanted}". modlist shows them all`);
    return tabulate(
      { rows: symbolsIn(system).filter(isWanted), problem: null },
      { ...BOUNDS, Module: ({ module }) => module, Symbol: ({ name }) => name },
    );
  },
};

export const MODULE_COMMANDS: readonly MonitorCommand[] = [modlist, symboldump];
