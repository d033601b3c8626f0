import type { PanelResult } from '@execscope/core/protocol';
import type { JSX } from 'react';
import { call } from '../engine/client';
import { useStatus } from '../engine/hooks';

type Mark = PanelResult<'timeline'>['marks'][number];
type Cluster = [Mark, ...Mark[]];

/**
 * This is the width of the widest mark, in pixels. Marks that are closer together form a cluster.
 */
const MARK_SPACING = 24;
const MAX_COUNT = 99;
const MAX_LISTED = 12;
/** A cluster has the colour of the first of these that it holds. */
const BY_IMPORTANCE: readonly Mark['kind'][] = ['finding', 'input', 'start', 'exit', 'module'];

/** Each cluster is drawn at its first mark, and the next is at least `spacing` instructions later. */
function clustersOf(marks: readonly Mark[], spacing: number): Cluster[] {
  const clusters: Cluster[] = [];
  for (const mark of [...marks].sort((a, b) => a.position - b.position)) {
    const last = clusters.at(-1);
    if (last && mark.position - last[0].position < spacing) last.push(mark);
    else clusters.push([mark]);
  }
  return clusters;
}

/** What matters most is named first, since a long list is cut. */
function titleOf(cluster: Cluster): string {
  const labels = BY_IMPORTANCE.flatMap((kind) => cluster.filter((mark) => mark.kind === kind)).map(
    ({ label }) => label,
  );
  const rest = labels.length - MAX_LISTED;
  return [...labels.slice(0, MAX_LISTED), ...(rest > 0 ? [`and ${rest} more`] : [])].join('\n');
}

/** `width` is the timeline's, in pixels. Each click on a cluster goes to the next of its marks. */
export function TimelineMarks({
  marks,
  width,
}: {
  marks: readonly Mark[];
  width: number;
}): JSX.Element[] {
  const position = useStatus((status) => status.position);
  const horizon = useStatus((status) => status.horizon);
  return clustersOf(marks, (MARK_SPACING * horizon) / (width || 1)).map((cluster, index) => {
    const kind = BY_IMPORTANCE.find((each) => cluster.some((mark) => mark.kind === each));
    const first = cluster.find((mark) => mark.kind === kind) ?? cluster[0];
    const isWithin = cluster.some((mark) => mark.position === position);
    const next = isWithin
      ? (cluster.find((mark) => mark.position > position) ?? cluster[0])
      : first;
    return (
      <span
        key={index}
        className={cluster.length > 1 ? 'mark cluster' : 'mark'}
        data-kind={kind}
        style={{ left: `${(100 * Math.min(cluster[0].position, horizon)) / horizon}%` }}
        title={titleOf(cluster)}
        onClick={() => void call('seek', next.position)}
      >
        {cluster.length > 1 && (cluster.length > MAX_COUNT ? `${MAX_COUNT}+` : cluster.length)}
      </span>
    );
  });
}
