import type { PanelArgs } from '@execscope/core/protocol';
import { type JSX, type RefObject, useLayoutEffect, useRef } from 'react';
import { createPortal } from 'react-dom';
import { usePanel } from '../../../engine/hooks';
import { ValueText } from '../variables/ValueText';
import { useVariables } from '../variables/variables-state';

const GAP = 4;

interface Props {
  readonly query: PanelArgs<'hover'>;
  readonly anchor: RefObject<HTMLElement | null>;
}

/** Shows an expression's value next to it. Nothing appears for a name that has none. */
export function ValueTooltip({ query, anchor }: Props): JSX.Element {
  const format = useVariables((state) => state.format);
  const found = usePanel('hover', { ...query, format });
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!box.current || !anchor.current) return;
    const { left, top, bottom } = anchor.current.getBoundingClientRect();
    const { offsetWidth, offsetHeight, style } = box.current;
    const fitsBelow = bottom + GAP + offsetHeight <= innerHeight;
    style.left = `${Math.max(0, Math.min(left, innerWidth - offsetWidth - GAP))}px`;
    style.top = `${fitsBelow ? bottom + GAP : Math.max(0, top - GAP - offsetHeight)}px`;
  });
  const unlisted = found ? found.value.childCount - found.children.length : 0;
  return createPortal(
    <div aria-live="polite">
      {found && (
        <div ref={box} className="value-tooltip" role="tooltip">
          <p>
            <strong>{query.expression}</strong> = <ValueText value={found.value} />
          </p>
          {found.children.map((child, index) => (
            <p key={index} className="child">
              <span className="muted">{child.name}</span> <ValueText value={child} />
            </p>
          ))}
          {unlisted > 0 && <p className="child muted">… and {unlisted} more</p>}
          <p className="about muted">
            {[found.value.type, found.value.target?.description].filter(Boolean).join(': ')}
          </p>
        </div>
      )}
    </div>,
    document.body,
  );
}
