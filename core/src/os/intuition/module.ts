import { IntuitionBase } from '../../abi/intuition';
import { INTUITION_VECTORS, REQUESTER_VECTORS } from '../../abi/vectors/intuition';
import { implement } from '../kernel/calls/library-call';
import { residentLibrary } from '../libraries/resident-library';
import * as requesters from './requesters';

export const intuitionLibrary = residentLibrary({
  name: 'intuition.library',
  purpose: 'Windows and gadgets. Here it only prints requesters and alerts to the debug log.',
  version: 40,
  priority: 10,
  baseSize: IntuitionBase.size,
  functions: [
    ...implement(INTUITION_VECTORS, {}).filter(({ name }) => !(name in REQUESTER_VECTORS)),
    ...implement(REQUESTER_VECTORS, requesters),
  ],
});
