/** intuition/preferences.h. */
import { embedded, struct } from '../struct';
import { TimeVal } from '../timer';
import { array, BYTE, UBYTE, UWORD, WORD, WORD_MASK } from '../types';

export const TOPAZ_EIGHTY = 8;
export const SCREEN_DRAG = 1 << 14;
export const BAUD_9600 = 5;
export const SHADE_GREYSCALE = 1;
export const N_TRACTOR = 0x20;

export class Preferences extends struct('Preferences', {
  FontHeight: BYTE,
  PrinterPort: UBYTE,
  BaudRate: UWORD,
  KeyRptSpeed: embedded(TimeVal),
  KeyRptDelay: embedded(TimeVal),
  DoubleClick: embedded(TimeVal),
  PointerMatrix: array(UWORD, 36),
  XOffset: BYTE,
  YOffset: BYTE,
  color17: WORD_MASK,
  color18: WORD_MASK,
  color19: WORD_MASK,
  PointerTicks: UWORD,
  color0: WORD_MASK,
  color1: WORD_MASK,
  color2: WORD_MASK,
  color3: WORD_MASK,
  ViewXOffset: BYTE,
  ViewYOffset: BYTE,
  ViewInitX: WORD,
  ViewInitY: WORD,
  EnableCLI: WORD_MASK,
  PrinterType: UWORD,
  PrinterFilename: array(UBYTE, 30),
  PrintPitch: UWORD,
  PrintQuality: UWORD,
  PrintSpacing: UWORD,
  PrintLeftMargin: UWORD,
  PrintRightMargin: UWORD,
  PrintImage: UWORD,
  PrintAspect: UWORD,
  PrintShade: UWORD,
  PrintThreshold: WORD,
  PaperSize: UWORD,
  PaperLength: UWORD,
  PaperType: UWORD,
  SerRWBits: UBYTE,
  SerStopBuf: UBYTE,
  SerParShk: UBYTE,
  LaceWB: UBYTE,
  Pad: array(UBYTE, 12),
  PrtDevName: array(UBYTE, 16),
  DefaultPrtUnit: UBYTE,
  DefaultSerUnit: UBYTE,
  RowSizeChange: BYTE,
  ColumnSizeChange: BYTE,
  PrintFlags: WORD_MASK,
  PrintMaxWidth: UWORD,
  PrintMaxHeight: UWORD,
  PrintDensity: UBYTE,
  PrintXOffset: UBYTE,
  wb_Width: UWORD,
  wb_Height: UWORD,
  wb_Depth: UBYTE,
  ext_size: UBYTE,
}) {}
