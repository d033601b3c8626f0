/** intuition/cghooks.h. */
import { Layer, RastPort } from '../graphics/rastport';
import { embedded, pointer, struct } from '../struct';
import { array, UBYTE, ULONG } from '../types';
import { IBox } from './imagery';
import { Requester } from './requesters';
import { DrawInfo, Screen } from './screens';
import { Window } from './windows';

export class GadgetPens extends struct('GadgetPens', { DetailPen: UBYTE, BlockPen: UBYTE }) {}

export class GadgetInfo extends struct('GadgetInfo', {
  gi_Screen: pointer(() => Screen),
  gi_Window: pointer(() => Window),
  gi_Requester: pointer(() => Requester),
  gi_RastPort: pointer(() => RastPort),
  gi_Layer: pointer(() => Layer),
  gi_Domain: embedded(IBox),
  gi_Pens: embedded(GadgetPens),
  gi_DrInfo: pointer(() => DrawInfo),
  gi_Reserved: array(ULONG, 6),
}) {}
