/** sysiclass has the images of the system's gadgets and menus. */
import { TextFont } from '../../../abi/graphics/text';
import { OM, OpSet } from '../../../abi/intuition/classusr';
import { IA, IDS, IM, ImpDraw, SYSIA, SYSIMAGE, SYSISIZE } from '../../../abi/intuition/imageclass';
import { Image } from '../../../abi/intuition/imagery';
import { DrawInfo } from '../../../abi/intuition/screens';
import { pointer, struct } from '../../../abi/struct';
import { ULONG } from '../../../abi/types';
import { atOnce } from '../../kernel/calls/activation';
import type { Os } from '../../kernel/os';
import { readTags } from '../../libraries/utility/tag-list';
import { paint } from '../render/canvas';
import { pensOf } from '../render/pens';
import { type Picture, PICTURES } from '../render/system-art';
import { isSelected } from './frameiclass';
import { imageclass, SIZABLE, targetBox } from './imageclass';
import { type Method, type Tags } from './methods';
import { newObject } from './objects';
import { afterSuper, instanceData, romClass } from './rom-class';

class SystemImageData extends struct('SystemImageData', {
  Which: ULONG,
  DrawInfo: pointer(() => DrawInfo),
}) {}

const INACTIVE: readonly number[] = [
  IDS.INACTIVENORMAL,
  IDS.INACTIVESELECTED,
  IDS.INACTIVEDISABLED,
];

/** The images of menus grow with their font. The others have one size for each resolution. */
function defaultSize(os: Os, picture: Picture, tags: Map<number, number>): [number, number] {
  const [width, height] = tags.get(SYSIA.Size) === SYSISIZE.LOWRES ? picture.low : picture.medium;
  const which = tags.get(SYSIA.Which);
  if (which !== SYSIMAGE.MENUCHECK && which !== SYSIMAGE.AMIGAKEY) return [width, height];
  const reference = tags.get(SYSIA.ReferenceFont);
  const { tf_YSize } = reference
    ? new TextFont(os.memory, reference)
    : new DrawInfo(os.memory, tags.get(SYSIA.DrawInfo) ?? 0).dri_Font;
  return [Math.max(width, Math.round((width * (tf_YSize + height)) / (2 * height))), tf_YSize];
}

const initialise = afterSuper('NewSystemImage', (os, cl, object, message) => {
  const tags = readTags(os, message.as(OpSet).ops_AttrList);
  const data = instanceData(SystemImageData, cl, object);
  data.Which = tags.get(SYSIA.Which) ?? 0;
  data.DrawInfo = new DrawInfo(os.memory, tags.get(SYSIA.DrawInfo) ?? 0);
  const [width, height] = defaultSize(os, PICTURES[data.Which] as Picture, tags);
  const image = new Image(os.memory, object);
  image.Width = tags.get(IA.Width) || width;
  image.Height = tags.get(IA.Height) || height;
  return object;
});

const draw: Method = (os, cl, object, message) => {
  const order = message.as(ImpDraw);
  const data = instanceData(SystemImageData, cl, object);
  const state = order.imp_State;
  paint(os, order.imp_RPort, (canvas) =>
    PICTURES[data.Which]?.draw({
      canvas,
      area: targetBox(os, object, order),
      pens: pensOf(data.DrawInfo),
      isSelected: isSelected(state),
      isInactive: INACTIVE.includes(state),
    }),
  );
  return 1;
};

export const sysiclass = romClass({
  name: 'sysiclass',
  superclass: imageclass,
  data: SystemImageData,
  methods: {
    ...SIZABLE,
    [OM.NEW]: (os, cl, trueClass, message) => {
      const tags = readTags(os, message.as(OpSet).ops_AttrList);
      const isComplete = tags.get(SYSIA.DrawInfo) && PICTURES[tags.get(SYSIA.Which) ?? -1];
      return isComplete ? initialise(os, cl, trueClass, message) : 0;
    },
    [IM.DRAW]: draw,
    [IM.DRAWFRAME]: draw,
  },
});

/**
 * Makes one of the `SYSIMAGE` images for the system's own use. Further tags may give SYSIA_Size,
 * IA_Width or IA_Height. `DisposeObject` frees it.
 */
export function newSystemImage(
  os: Os,
  which: number,
  drawInfo: DrawInfo,
  tags: Tags = [],
): Image | null {
  const all: Tags = [[SYSIA.Which, which], [SYSIA.DrawInfo, drawInfo], ...tags];
  const object = atOnce(newObject(os, sysiclass, all));
  return object ? new Image(os.memory, object) : null;
}
