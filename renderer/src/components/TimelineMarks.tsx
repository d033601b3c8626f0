import type { PanelResult } from '@execscope/core/protocol';
import type { JSX } from 'react';
import { call } from '../engine/client';
import { useStatus } from '../engine/hooks';

type Mark = PanelResult<'timeline'>['marks'][number];
type Pile = [Mark, ...Mark[]];

/** The width of the widest mark, in pixels. Marks that are closer together become one. */
const MARK_SPACING = 24;
const MAX_COUNT = 99;
const MAX_LISTED = 12;
/** A pile has the colour of the first of these that it holds. */
const BY_IMPORTANCE: readonly Mark['kind'][] = ['finding', 'start', 'exit', 'module'];

/** Each pile is drawn at its first mark, and the next is at least `spacing` instructions later. */
function pilesOf(marks: readonly Mark[], spacing: number): Pile[] {
  const piles: Pile[] = [];
  for (const mark of [...marks].sort((a, b) => a.position - b.position)) {
    const last = piles.at(-1);
    if (last && mark.position - last[0].position < spacing) last.push(mark);
    else piles.push([mark]);
  }
  return piles;
}

/** What matters most is named first, since a long list is cut. */
function titleOf(pile: Pile): string {
  const labels = BY_IMPORTANCE.flatMap((kind) => pile.filter((mark) => mark.kind === kind)).map(
    ({ label }) => label,
  );
  const rest = labels.length - MAX_LISTED;
  return [...labels.slice(0, MAX_LISTED), ...(rest > 0 ? [`and ${rest} more`] : [])].join('\n');
}

/** `width` is the timeline's, in pixels. Each click on a pile goes to the next of its marks. */
export function TimelineMarks({
  marks,
  width,
}: {
  marks: readonly Mark[];
  width: number;
}): JSX.Element[] {
  const position = useStatus((status) => status.position);
  const horizon = useStatus((status) => status.horizon);
  return pilesOf(marks, (MARK_SPACING * horizon) / (width || 1)).map((pile, index) => {
    const kind = BY_IMPORTANCE.find((each) => pile.some((mark) => mark.kind === each));
    const first = pile.find((mark) => mark.kind === kind) ?? pile[0];
    const isWithin = pile.some((mark) => mark.position === position);
    const next = isWithin ? (pile.find((mark) => mark.position > position) ?? pile[0]) : first;
    return (
      <span
        key={index}
        className={pile.length > 1 ? 'mark pile' : 'mark'}
        data-kind={kind}
        style={{ left: `${(100 * Math.min(pile[0].position, horizon)) / horizon}%` }}
        title={titleOf(pile)}
        onClick={() => void call('seek', next.position)}
      >
        {pile.length > 1 && (pile.length > MAX_COUNT ? `${MAX_COUNT}+` : pile.length)}
      </span>
    );
  });
}
