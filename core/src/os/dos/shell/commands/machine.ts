/** These commands show the memory, libraries and devices. All but Avail come from AROS. */
import { Library } from '../../../../abi/exec/libraries';
import { MEMF } from '../../../../abi/exec/memory';
import { AvailMem } from '../../../exec/memory/memory';
import type { Os } from '../../../kernel/os';
import { expungeUnused } from '../../ramlib';
import { builtin, type Builtin } from '../builtin';
import { call } from '../coroutine';
import { printLines } from '../dos-calls';

const MEMORY_TYPES = { CHIP: MEMF.CHIP, FAST: MEMF.FAST, TOTAL: 0 } as const;

function memoryRow(os: Os, name: string, type: number): string {
  const [free, total] = [AvailMem(os, type), AvailMem(os, type | MEMF.TOTAL)];
  const figures = [free, total - free, total, total && AvailMem(os, type | MEMF.LARGEST)];
  return name.toLowerCase().padEnd(5) + figures.map((each) => String(each).padStart(10)).join('');
}

export const Avail = builtin('Avail', 'CHIP/S,FAST/S,TOTAL/S,FLUSH/S', function* (args) {
  if (args.has('FLUSH')) yield* call(expungeUnused);
  const types = Object.entries(MEMORY_TYPES);
  const chosen = types.filter(([name]) => args.has(name));
  const lines = yield* call((os) =>
    chosen.length > 0
      ? chosen.map(([, type]) => String(AvailMem(os, type)))
      : [
          'Type  Available    In-Use   Maximum   Largest',
          ...types.map(([name, type]) => memoryRow(os, name, type)),
        ],
  );
  yield* printLines(lines);
});

/** Mungwall takes this call as a request to scan the walls of all blocks. */
export const CheckMem = builtin('CheckMem', '', function* () {
  yield* call((os) => AvailMem(os, MEMF.CLEAR));
});

function libraryRow({
  address,
  lib_Version,
  lib_Revision,
  lib_OpenCnt,
  lib_Flags,
  lib_Node,
}: Library): string {
  const hex = (value: number, digits: number): string =>
    `0x${value.toString(16).padStart(digits, '0')}`;
  const counts = [
    String(lib_Version).padStart(9),
    String(lib_Revision).padStart(5),
    String(lib_OpenCnt).padStart(9),
  ];
  return `${hex(address, 8)}${counts.join('')}   ${hex(lib_Flags, 2)}  ${lib_Node.name}`;
}

function lister(name: string, list: 'LibList' | 'DeviceList'): Builtin {
  return builtin(name, '', function* () {
    const rows = yield* call((os) => Array.from(os.sysBase[list].members(Library), libraryRow));
    yield* printLines(['   Address  Version  Rev  OpenCnt  Flags  Name', ...rows]);
  });
}

export const LibList = lister('LibList', 'LibList');
export const DevList = lister('DevList', 'DeviceList');
