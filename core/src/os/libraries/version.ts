import type { Library } from '../../abi/exec/libraries';
import type { Os } from '../kernel/os';
import { onDemandLibrary } from './on-demand';

/** Workbench 3.1 is version 40.42. */
const REVISION = 42;

export const versionLibrary = onDemandLibrary({
  name: 'version.library',
  purpose: 'Has no functions. Programs read the version of Workbench from its base.',
  version: 40,
  functions: [],
  init: (_: Os, base: Library) => Object.assign(base, { lib_Revision: REVISION }),
});
