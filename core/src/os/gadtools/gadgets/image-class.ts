/** Intuition draws every GadTools gadget through an image of this class, whenever it needs to. */
import { GadToolsGadget } from '../../../abi/gadtools-private';
import { IM, ImpDraw } from '../../../abi/intuition/imageclass';
import { isSelected } from '../../intuition/classes/frameiclass';
import { imageclass, targetBox } from '../../intuition/classes/imageclass';
import { romClass } from '../../intuition/classes/rom-class';
import { followUp } from '../../kernel/calls/activation';
import { KINDS } from '../kinds/all';

const thenDone = followUp('GadToolsImageDrawn', () => 1);

export const gadToolsImageClass = romClass({
  name: 'gadtoolsiclass',
  superclass: imageclass,
  isPrivate: true,
  methods: {
    [IM.DRAW]: (os, _, object, message) => {
      const order = message.as(ImpDraw);
      const gadget = new GadToolsGadget(os.memory, object - GadToolsGadget.offsets.Image);
      const drawn = KINDS[gadget.Kind]?.draw?.(os, {
        rp: order.imp_RPort,
        gadget,
        area: targetBox(os, object, order),
        isSelected: isSelected(order.imp_State),
      });
      return thenDone(os, drawn, null);
    },
  },
});
