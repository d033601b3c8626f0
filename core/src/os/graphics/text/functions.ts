import { FONT_VECTORS, TEXT_VECTORS } from '../../../abi/vectors/graphics/text';
import { implement, type LibraryFunction } from '../../kernel/calls/library-call';
import { onLiveRastPorts, whenLayerIsFree } from '../drawing/guards';
import * as fonts from './fonts';
import * as text from './text';

export const TEXT_FUNCTIONS: readonly LibraryFunction[] = [
  ...onLiveRastPorts(implement(FONT_VECTORS, { ...fonts, ...text })),
  ...whenLayerIsFree(implement(TEXT_VECTORS, text)),
];
