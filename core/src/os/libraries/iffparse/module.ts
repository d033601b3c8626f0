import { IFFPARSE_VECTORS } from '../../../abi/vectors/iffparse';
import { implement } from '../../kernel/calls/library-call';
import { onDemandLibrary } from '../on-demand';
import * as chunks from './chunks';
import * as clipboards from './clipboards';
import * as handlers from './handlers';
import * as handles from './handles';
import * as ids from './ids';
import * as items from './items';
import * as streams from './streams';

export const iffparseLibrary = onDemandLibrary({
  name: 'iffparse.library',
  purpose: 'Reads and writes IFF data, in files, the clipboard or any other stream.',
  version: 40,
  functions: implement(IFFPARSE_VECTORS, {
    ...chunks,
    ...clipboards,
    ...handlers,
    ...handles,
    ...ids,
    ...items,
    ...streams,
  }),
});
