import type { Library } from '../../../abi/exec/libraries';
import { UTILITY_VECTORS } from '../../../abi/vectors/utility';
import { implement } from '../../kernel/calls/library-call';
import type { Os } from '../../kernel/os';
import { residentLibrary } from '../resident-library';
import * as arithmetic from './arithmetic';
import { GetUniqueID, PrivateUtilityBase } from './base';
import * as dates from './dates';
import * as hooks from './hooks';
import * as namedObjects from './named-objects';
import * as pack from './pack';
import * as strings from './strings';
import * as tags from './tags';

function init(_: Os, library: Library): Library {
  library.as(PrivateUtilityBase).ub_RootSpace.ns_Members.initialise();
  return library;
}

export const utilityLibrary = residentLibrary({
  name: 'utility.library',
  purpose: 'Tag lists, hooks, dates and long arithmetic. It needs only exec, so it comes early.',
  version: 40,
  priority: 103,
  baseSize: PrivateUtilityBase.size,
  init,
  functions: implement(UTILITY_VECTORS, {
    ...arithmetic,
    ...dates,
    ...hooks,
    ...namedObjects,
    ...pack,
    ...strings,
    ...tags,
    GetUniqueID,
  }),
});
