/** What layers.library keeps behind its public structs, and the message that it gives to hooks. */
import { embedded, pointer, struct } from '../struct';
import { APTR, LONG, UWORD } from '../types';
import { BitMap, Rectangle } from './gfx';
import { ClipRect, Layer, RastPort } from './rastport';
import { Region } from './regions';

export class LayerRecord extends struct('LayerRecord', {
  layer: embedded(Layer),
  rastPort: embedded(RastPort),
  damage: embedded(Region),
  /** This block holds the pixels of the hidden parts of a smart refresh layer. */
  backingStore: APTR,
  /** This counts the calls of BeginUpdate that EndUpdate has yet to match. */
  updates: UWORD,
}) {}

/** The BitMap of a hidden ClipRect is a window into its layer's backing store. */
export class ClipRectRecord extends struct('ClipRectRecord', {
  clipRect: embedded(ClipRect),
  bitMap: embedded(BitMap),
}) {}

/** The offsets say where the corner of `Bounds` lies in the layer. */
export class BackFillMessage extends struct('BackFillMessage', {
  Layer: pointer(() => Layer),
  Bounds: embedded(Rectangle),
  OffsetX: LONG,
  OffsetY: LONG,
}) {}
