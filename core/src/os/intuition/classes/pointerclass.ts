/** pointerclass describes a mouse pointer. The host's own pointer is the one that shows. */
import { OM, OpSet } from '../../../abi/intuition/classusr';
import { POINTERA } from '../../../abi/intuition/pointerclass';
import { struct } from '../../../abi/struct';
import { APTR, LONG, ULONG } from '../../../abi/types';
import { type FieldTags, setFields } from './attributes';
import { afterSuper, instanceData, romClass } from './rom-class';
import { rootclass } from './rootclass';

class PointerData extends struct('PointerData', {
  BitMap: APTR,
  XOffset: LONG,
  YOffset: LONG,
  WordWidth: ULONG,
  XResolution: ULONG,
  YResolution: ULONG,
}) {}

const FIELDS: FieldTags<PointerData> = {
  [POINTERA.BitMap]: 'BitMap',
  [POINTERA.XOffset]: 'XOffset',
  [POINTERA.YOffset]: 'YOffset',
  [POINTERA.WordWidth]: 'WordWidth',
  [POINTERA.XResolution]: 'XResolution',
  [POINTERA.YResolution]: 'YResolution',
};

export const pointerclass = romClass({
  name: 'pointerclass',
  superclass: rootclass,
  data: PointerData,
  methods: {
    [OM.NEW]: afterSuper('NewPointer', (os, cl, object, message) => {
      const data = instanceData(PointerData, cl, object);
      data.WordWidth = 1;
      setFields(os, data, FIELDS, message.as(OpSet).ops_AttrList);
      return object;
    }),
  },
});
