import { ShowTitle } from '../windows/refresh';
import { SCREEN_VECTORS } from '../../../abi/vectors/intuition/screens';
import { implement } from '../../kernel/calls/library-call';
import * as arrange from './arrange';
import * as beep from './beep';
import * as buffers from './buffers';
import * as drawInfo from './draw-info';
import * as openScreen from './open-screen';
import * as overscan from './overscan';
import * as publicScreens from './public-screens';
import * as workbench from './workbench';

export const SCREEN_FUNCTIONS = implement(SCREEN_VECTORS, {
  ...arrange,
  ...beep,
  ...buffers,
  ...drawInfo,
  ...openScreen,
  ...overscan,
  ...publicScreens,
  ...workbench,
  ShowTitle,
});
