import { Fragment, type JSX, type ReactNode, useId, useRef } from 'react';
import { moveFocus } from './move-focus';

const GAP = 4;

export interface MenuItem {
  readonly label: string;
  /** The hint is a sentence below the label. */
  readonly hint?: string;
  readonly shortcut?: string;
  /** The item begins a group with this heading. */
  readonly heading?: string;
  /** The item is the current choice. */
  readonly isCurrent?: boolean;
  readonly onChoose: () => unknown;
}

interface Props {
  /** The title names a button whose content does not. */
  readonly title?: string;
  readonly children: ReactNode;
  /** The caption is a sentence above the items. */
  readonly caption?: string;
  readonly items: readonly MenuItem[];
}

/** Shows a button that opens a list of choices next to itself, on the side that has more room. */
export function Menu({ title, caption, children, items }: Props): JSX.Element {
  const id = useId();
  const list = useRef<HTMLDivElement>(null);

  function position({ left, right, top, bottom }: DOMRect): void {
    const isLeft = left < innerWidth / 2;
    const isHigh = top < innerHeight / 2;
    const inset = [
      isHigh ? bottom + GAP : null,
      isLeft ? null : innerWidth - right,
      isHigh ? null : innerHeight - top + GAP,
      isLeft ? left : null,
    ];
    list.current?.style.setProperty(
      'inset',
      inset.map((side) => (side === null ? 'auto' : `${side}px`)).join(' '),
    );
  }

  return (
    <>
      <button
        popoverTarget={id}
        title={title}
        aria-label={title}
        onClick={({ currentTarget }) => position(currentTarget.getBoundingClientRect())}
      >
        {children}
      </button>
      <div
        ref={list}
        id={id}
        popover="auto"
        className="menu"
        onKeyDown={moveFocus}
        onToggle={({ currentTarget, newState }) => {
          if (newState === 'open') currentTarget.querySelector('button')?.focus();
        }}
      >
        {caption && <p className="caption">{caption}</p>}
        <div>
          {items.map(({ label, hint, shortcut, heading, isCurrent, onChoose }) => (
            <Fragment key={label}>
              {heading && <p className="heading">{heading}</p>}
              <button
                popoverTarget={id}
                popoverTargetAction="hide"
                aria-current={isCurrent}
                onClick={onChoose}
              >
                {hint ? <strong>{label}</strong> : label}
                {shortcut && <kbd>{shortcut}</kbd>}
                {hint && <span className="muted">{hint}</span>}
              </button>
            </Fragment>
          ))}
        </div>
      </div>
    </>
  );
}
