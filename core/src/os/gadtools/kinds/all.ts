import { KIND } from '../../../abi/gadtools';
import type { Kind } from '../gadgets/kind';
import { button, checkbox, generic } from './buttons';
import { cycle, mx } from './choices';
import { number, text } from './displays';
import { listview } from './listview';
import { palette } from './palette';
import { scroller, slider } from './sliders';
import { integer, string } from './strings';

export const KINDS: Readonly<Partial<Record<number, Kind>>> = {
  [KIND.GENERIC]: generic,
  [KIND.BUTTON]: button,
  [KIND.CHECKBOX]: checkbox,
  [KIND.INTEGER]: integer,
  [KIND.LISTVIEW]: listview,
  [KIND.MX]: mx,
  [KIND.NUMBER]: number,
  [KIND.CYCLE]: cycle,
  [KIND.PALETTE]: palette,
  [KIND.SCROLLER]: scroller,
  [KIND.SLIDER]: slider,
  [KIND.STRING]: string,
  [KIND.TEXT]: text,
};
