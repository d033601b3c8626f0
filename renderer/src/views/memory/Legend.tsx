import type { JSX } from 'react';

interface Props {
  readonly entries: readonly { readonly label: string; readonly colour: string }[];
}

/** The style sheet has a `--memory-` variable for each colour. */
export function Legend({ entries }: Props): JSX.Element {
  return (
    <ul className="memory-legend" aria-label="Legend">
      {entries.map(({ label, colour }) => (
        <li key={colour}>
          <i style={{ background: `var(--memory-${colour})` }} />
          {label}
        </li>
      ))}
    </ul>
  );
}
