import type { Library } from '../../../abi/exec/libraries';
import { DEBUG_VECTORS } from '../../../abi/vectors/debug';
import { implement } from '../../kernel/calls/library-call';
import type { Os } from '../../kernel/os';
import { residentLibrary } from '../resident-library';
import * as disassembly from './disassembly';
import { DebugBase } from './names';
import { RegisterModule, UnregisterModule } from './registry';
import * as symbols from './symbols';

function init(_: Os, library: Library): Library {
  const { db_Names } = library.as(DebugBase);
  for (let index = 0; index < db_Names.length; index++) db_Names.at(index).initialise();
  return library;
}

export const debugLibrary = residentLibrary({
  name: 'debug.library',
  purpose: 'Names the symbol at an address, and disassembles. Its interface is that of AROS.',
  version: 2,
  priority: 105,
  baseSize: DebugBase.size,
  init,
  functions: implement(DEBUG_VECTORS, {
    RegisterModule,
    UnregisterModule,
    ...symbols,
    ...disassembly,
  }),
});
