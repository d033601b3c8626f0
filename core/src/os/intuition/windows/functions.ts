import { ActivateGadget } from '../input/gadget-input';
import { WINDOW_VECTORS } from '../../../abi/vectors/intuition/windows';
import { implement } from '../../kernel/calls/library-call';
import * as attributes from './attributes';
import * as deferred from './deferred';
import * as frame from './frame';
import * as geometry from './geometry';
import * as openWindow from './open-window';
import * as ports from './ports';
import * as refresh from './refresh';
import * as requesters from './requesters';

export const WINDOW_FUNCTIONS = implement(WINDOW_VECTORS, {
  ...attributes,
  ...deferred,
  ...frame,
  ...geometry,
  ...openWindow,
  ...ports,
  ...refresh,
  ...requesters,
  ActivateGadget,
});
