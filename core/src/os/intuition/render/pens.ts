/** The pens of a DrawInfo by role, for code that may not have been given one. */
import { type DrawInfo, PEN } from '../../../abi/intuition/screens';

export type Pens = Readonly<Record<keyof typeof PEN, number>>;

/** These are the pens of a four-colour screen with the new look. */
const DEFAULT_PENS: Pens = {
  DETAILPEN: 0,
  BLOCKPEN: 1,
  TEXTPEN: 1,
  SHINEPEN: 2,
  SHADOWPEN: 1,
  FILLPEN: 3,
  FILLTEXTPEN: 1,
  BACKGROUNDPEN: 0,
  HIGHLIGHTTEXTPEN: 2,
  BARDETAILPEN: 1,
  BARBLOCKPEN: 2,
  BARTRIMPEN: 1,
};
const ROLES = Object.keys(PEN) as (keyof Pens)[];

export function pensOf(drawInfo: DrawInfo | null): Pens {
  if (!drawInfo) return DEFAULT_PENS;
  const pens = { ...DEFAULT_PENS };
  const count = drawInfo.dri_NumPens;
  for (const role of ROLES) if (PEN[role] < count) pens[role] = drawInfo.pen(PEN[role]);
  return pens;
}
