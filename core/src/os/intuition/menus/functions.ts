import { MENU_VECTORS } from '../../../abi/vectors/intuition/menus';
import { implement } from '../../kernel/calls/library-call';
import * as strip from './strip';

export const MENU_FUNCTIONS = implement(MENU_VECTORS, strip);
