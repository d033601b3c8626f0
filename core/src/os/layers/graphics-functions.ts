/** These vectors are graphics.library's, but their work is that of layers. */
import { LAYER_VECTORS } from '../../abi/vectors/graphics/layers';
import { implement, type LibraryFunction } from '../kernel/calls/library-call';
import * as clipping from './clipping';
import * as erase from './erase';
import * as locks from './locks';

export const LAYER_FUNCTIONS: readonly LibraryFunction[] = implement(LAYER_VECTORS, {
  ...clipping,
  ...erase,
  ...locks,
});
