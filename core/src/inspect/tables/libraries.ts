import { ExecBase } from '../../abi/exec/execbase';
import { LIB_VECTSIZE, Library } from '../../abi/exec/libraries';
import type { Inspected } from '../inspected';
import { listMembers, structSubject, typeName } from '../listing';
import type { Listing, Row } from '../views';

export interface LibraryRow extends Row {
  readonly address: number;
  readonly name: string;
  readonly type: string;
  readonly version: string;
  readonly openCount: number;
  readonly vectors: number;
  readonly dataSize: number;
}

export function libraryRows({ os }: Inspected): Listing<LibraryRow> {
  const exec = os.observed;
  const { rows: libraries, problem } = listMembers(Library, [
    exec.LibList,
    exec.DeviceList,
    exec.ResourceList,
  ]);
  const rows = libraries.map((library) => ({
    subject: structSubject(library.is(exec) ? ExecBase : Library, library.address),
    address: library.address,
    name: library.lib_Node.name,
    type: typeName(library.lib_Node.ln_Type),
    version: `${library.lib_Version}.${library.lib_Revision}`,
    openCount: library.lib_OpenCnt,
    vectors: Math.floor(library.lib_NegSize / LIB_VECTSIZE),
    dataSize: library.lib_PosSize,
  }));
  return { rows, problem };
}
