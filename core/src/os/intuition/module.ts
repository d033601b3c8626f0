import { IntuitionBase } from '../../abi/intuition/intuitionbase';
import { INTUITION_VECTORS } from '../../abi/vectors/intuition/names';
import { REQUESTER_VECTORS } from '../../abi/vectors/intuition/system-requests';
import { implement, type LibraryFunction } from '../kernel/calls/library-call';
import { residentLibrary } from '../libraries/resident-library';
import * as requesters from './requesters';

const declared: readonly LibraryFunction[] = [
  // Each part of Intuition lists its functions here.
  ...implement(REQUESTER_VECTORS, requesters),
];
const names = new Set(declared.map(({ name }) => name));

export const intuitionLibrary = residentLibrary({
  name: 'intuition.library',
  purpose: 'Screens, windows, gadgets and menus.',
  version: 40,
  priority: 10,
  baseSize: IntuitionBase.size,
  functions: [
    ...implement(INTUITION_VECTORS, {}).filter(({ name }) => !names.has(name)),
    ...declared,
  ],
});
