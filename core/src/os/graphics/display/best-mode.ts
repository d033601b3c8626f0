/** Chooses the display mode that best fits what a program asks for. */
import { BIDTAG, COERCE, DIPF, INVALID_ID, SPECIAL_FLAGS } from '../../../abi/graphics/displayinfo';
import { ViewPort } from '../../../abi/graphics/view';
import type { Os } from '../../kernel/os';
import { readTags } from '../../libraries/utility/tag-list';
import { modeIdOf } from './database';
import { DISPLAY_MODES, type DisplayMode, findMode, monitorOf } from './modes';

const DEFAULT_SIZE = { width: 640, height: 200 } as const;
const GUN_BITS = 8;
const WORD_BITS = 0xffff;
const BYTE_BITS = 0xff;

/** Says how far two quantities are apart, as a ratio. */
function mismatch(a: number, b: number): number {
  return Math.abs(Math.log(a / b));
}

/** Takes the tags of BestModeIDA as a map. */
export function bestModeId(os: Os, tags: ReadonlyMap<number, number>): number {
  const address = tags.get(BIDTAG.ViewPort);
  const viewPort = address ? new ViewPort(os.memory, address) : null;
  const sourceId = tags.get(BIDTAG.SourceID);
  const source = findMode(sourceId ?? (viewPort ? modeIdOf(viewPort) : INVALID_ID));
  if (sourceId !== undefined && !source) return INVALID_ID;
  const size =
    viewPort && sourceId === undefined
      ? { width: viewPort.DWidth, height: viewPort.DHeight }
      : (source ?? DEFAULT_SIZE);

  const word = (tag: number, otherwise: number): number => (tags.get(tag) ?? otherwise) & WORD_BITS;
  const nominalWidth = word(BIDTAG.NominalWidth, size.width);
  const nominalHeight = word(BIDTAG.NominalHeight, size.height);
  const width = word(BIDTAG.DesiredWidth, nominalWidth);
  const height = word(BIDTAG.DesiredHeight, nominalHeight);
  const depth = (tags.get(BIDTAG.Depth) ?? viewPort?.RasInfo?.BitMap?.Depth ?? 1) & BYTE_BITS;
  const guns = [BIDTAG.RedBits, BIDTAG.GreenBits, BIDTAG.BlueBits].map((tag) => word(tag, 0));
  if ([nominalWidth, nominalHeight, width, height].includes(0)) return INVALID_ID;
  if (guns.some((bits) => (bits & BYTE_BITS) > GUN_BITS)) return INVALID_ID;

  const needed = (tags.get(BIDTAG.DIPFMustHave) ?? 0) | ((source?.properties ?? 0) & SPECIAL_FLAGS);
  const unwanted = (tags.get(BIDTAG.DIPFMustNotHave) ?? SPECIAL_FLAGS) & ~needed;
  const monitorId = tags.get(BIDTAG.MonitorID) ?? INVALID_ID;
  const suits = ({ properties, maxDepth, monitor }: DisplayMode): boolean =>
    (properties & needed) === needed &&
    (properties & unwanted) === 0 &&
    maxDepth >= depth &&
    (monitorId === INVALID_ID || monitor === monitorOf(monitorId));
  // The shape of the display counts as much as its size, and what is cut off counts double.
  const penalty = (mode: DisplayMode): number =>
    mismatch(mode.width / mode.height, nominalWidth / nominalHeight) +
    mismatch(mode.width, width) * (mode.width < width ? 2 : 1) +
    mismatch(mode.height, height) * (mode.height < height ? 2 : 1);
  return DISPLAY_MODES.filter(suits).sort((a, b) => penalty(a) - penalty(b))[0]?.id ?? INVALID_ID;
}

export function BestModeIDA(os: Os, tagList: number): number {
  return bestModeId(os, readTags(os, tagList));
}

export function CoerceMode(os: Os, viewPort: ViewPort, monitorId: number, flags: number): number {
  const tags = new Map<number, number>([
    [BIDTAG.ViewPort, viewPort.address],
    [BIDTAG.SourceID, modeIdOf(viewPort)],
    [BIDTAG.MonitorID, monitorId],
    [BIDTAG.DIPFMustNotHave, SPECIAL_FLAGS | (flags & COERCE.AVOID_FLICKER ? DIPF.IS_LACE : 0)],
  ]);
  if (!(flags & COERCE.PRESERVE_COLORS)) tags.set(BIDTAG.Depth, 1);
  return bestModeId(os, tags);
}
