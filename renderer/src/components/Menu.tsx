import { Fragment, type JSX, type ReactNode, useId, useRef } from 'react';
import { moveFocus } from './move-focus';

const GAP = 4;

export interface MenuItem {
  readonly label: string;
  /** A sentence below the label. */
  readonly hint?: string;
  readonly shortcut?: string;
  /** It begins a group of this name. */
  readonly heading?: string;
  /** It is the one that is chosen now. */
  readonly isCurrent?: boolean;
  readonly onChoose: () => unknown;
}

interface Props {
  /** The button's name, where its content does not say it. */
  readonly title?: string;
  readonly children: ReactNode;
  /** A sentence above the items. */
  readonly caption?: string;
  readonly items: readonly MenuItem[];
}

/** A button that opens a list of choices next to itself, on the side that has more room. */
export function Menu({ title, caption, children, items }: Props): JSX.Element {
  const id = useId();
  const list = useRef<HTMLDivElement>(null);

  function place({ left, right, top, bottom }: DOMRect): void {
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
        onClick={({ currentTarget }) => place(currentTarget.getBoundingClientRect())}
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
