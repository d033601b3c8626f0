/** The images, borders, texts and boxes of intuition/intuition.h. */
import { TextAttr } from '../graphics/text';
import { pointer, struct } from '../struct';
import { APTR, BYTE, STRPTR, UBYTE, WORD } from '../types';

export class IBox extends struct('IBox', { Left: WORD, Top: WORD, Width: WORD, Height: WORD }) {}

export class IntuiText extends struct('IntuiText', {
  FrontPen: UBYTE,
  BackPen: UBYTE,
  DrawMode: UBYTE,
  LeftEdge: WORD,
  TopEdge: WORD,
  ITextFont: pointer(() => TextAttr),
  IText: STRPTR,
  NextText: APTR,
}) {}

export class Border extends struct('Border', {
  LeftEdge: WORD,
  TopEdge: WORD,
  FrontPen: UBYTE,
  BackPen: UBYTE,
  DrawMode: UBYTE,
  Count: BYTE,
  XY: APTR,
  NextBorder: APTR,
}) {}

export class Image extends struct('Image', {
  LeftEdge: WORD,
  TopEdge: WORD,
  Width: WORD,
  Height: WORD,
  Depth: WORD,
  ImageData: APTR,
  PlanePick: UBYTE,
  PlaneOnOff: UBYTE,
  NextImage: APTR,
}) {}
