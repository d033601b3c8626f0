/** What the region, layer and display functions hand out. */
import { type ResourceKind, resourceKind } from '../resource-kind';

/** Its owner may free such a thing too, as CloseScreen frees a screen's colour map. */
function allocated(name: string, message: string): ResourceKind {
  return resourceKind({ name, describeLeak: () => message, endsWithItsMemory: true });
}

export const NEW_REGION = allocated('region', 'A region from NewRegion was never disposed of');
export const NEW_LAYER = allocated('layer', 'A layer was never deleted');
export const NEW_LAYER_INFO = allocated(
  'layer info',
  'A Layer_Info from NewLayerInfo was never disposed of',
);
export const NEW_COLOR_MAP = allocated('colour map', 'A map from GetColorMap was never freed');
export const NEW_GFX_NODE = allocated('graphics node', 'A node from GfxNew was never freed');
export const NEW_DBUF_INFO = allocated('DBufInfo', 'A DBufInfo was never freed');

export const OPEN_MONITOR = resourceKind({
  name: 'monitor',
  describeLeak: () => 'A monitor was opened and never closed',
});

/** The handle is the list. Intuition makes those of its screens, which are no program's to free. */
export const COPPER_LIST = resourceKind({
  name: 'copper list',
  describeLeak: () => 'A copper list of a View or a ViewPort was never freed',
  countedBy: 'implementation',
  endsWithItsMemory: true,
});

/** The handle is the address of the pen's count, so the pens of a screen end when it closes. */
export const OBTAINED_PEN = resourceKind({
  name: 'pen',
  describeLeak: () => 'A pen was obtained and never released',
  countedBy: 'implementation',
  endsWithItsMemory: true,
});

/** The handle is one more than the sprite's number. */
export const RESERVED_SPRITE = resourceKind({
  name: 'sprite',
  describeLeak: ({ handle }) => `Sprite ${handle - 1} was taken and never freed`,
  countedBy: 'implementation',
});
