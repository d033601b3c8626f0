import { GADGET_VECTORS } from '../../../abi/vectors/intuition/gadgets';
import { implement } from '../../kernel/calls/library-call';
import * as attributeCalls from '../classes/attribute-calls';
import * as objects from '../classes/objects';
import * as classes from '../classes/public-classes';
import * as borders from '../render/borders';
import * as images from '../render/images';
import * as texts from '../render/texts';
import * as gadgetInfo from './gadget-info';
import * as lists from './lists';
import * as refresh from './refresh';
import { SetEditHook } from './string';

export const GADGET_FUNCTIONS = implement(GADGET_VECTORS, {
  ...borders,
  ...images,
  ...texts,
  ...gadgetInfo,
  ...lists,
  ...refresh,
  SetEditHook,
  ...objects,
  ...classes,
  ...attributeCalls,
});
