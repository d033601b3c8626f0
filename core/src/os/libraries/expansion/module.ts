import type { Library } from '../../../abi/exec/libraries';
import { ExpansionBase } from '../../../abi/expansion';
import { EXPANSION_VECTORS } from '../../../abi/vectors/expansion';
import { InitSemaphore } from '../../exec/tasks/semaphores';
import { implement } from '../../kernel/calls/library-call';
import type { Os } from '../../kernel/os';
import { residentLibrary } from '../resident-library';
import { EXPANSION_NAME } from './base';
import * as boards from './boards';
import * as dosNodes from './dos-nodes';

function init(os: Os, library: Library): Library {
  const base = library.as(ExpansionBase);
  base.eb_BoardList.initialise();
  base.MountList.initialise();
  InitSemaphore(os, base.eb_BindSemaphore);
  return library;
}

export const expansionLibrary = residentLibrary({
  name: EXPANSION_NAME,
  purpose: 'Lets a driver add DOS devices, even before DOS runs. Its list of boards is empty.',
  version: 40,
  priority: 102,
  baseSize: ExpansionBase.size,
  init,
  functions: implement(EXPANSION_VECTORS, { ...boards, ...dosNodes }),
});
