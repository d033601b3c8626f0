import { ICON, ICON_VECTORS } from '../../../abi/vectors/icon';
import { implement } from '../../kernel/calls/library-call';
import { namesOfHandles } from '../handles';
import { residentLibrary } from '../resident-library';
import { AddFreeList, FreeFreeList } from './free-lists';
import * as files from './icon-files';
import * as toolTypes from './tool-types';

export const iconLibrary = residentLibrary({
  name: 'icon.library',
  purpose: 'Reads and writes the icons of Workbench, and finds their tool types.',
  version: 40,
  priority: -120,
  nameResource: namesOfHandles(ICON),
  functions: implement(ICON_VECTORS, { ...files, ...toolTypes, AddFreeList, FreeFreeList }),
});
