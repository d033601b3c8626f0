import { struct } from './struct';
import { APTR, ULONG } from './types';

/** This is no struct of AmigaOS. Libraries keep one in their private fields. */
export class GrowingBuffer extends struct('GrowingBuffer', {
  data: APTR,
  capacity: ULONG,
  length: ULONG,
}) {}
