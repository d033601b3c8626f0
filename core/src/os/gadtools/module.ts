import { GADTOOLS_VECTORS } from '../../abi/vectors/gadtools';
import { implement } from '../kernel/calls/library-call';
import { residentLibrary } from '../libraries/resident-library';

export const gadtoolsLibrary = residentLibrary({
  name: 'gadtools.library',
  purpose: 'The standard gadgets, and the layout of menus.',
  version: 40,
  priority: -120,
  functions: implement(GADTOOLS_VECTORS, {}),
});
