import { REGION_VECTORS } from '../../../abi/vectors/graphics/regions';
import { implement, type LibraryFunction } from '../../kernel/calls/library-call';
import * as regions from './regions';

export const REGION_FUNCTIONS: readonly LibraryFunction[] = implement(REGION_VECTORS, regions);
