import { type JSX, type ReactNode, useEffectEvent, useLayoutEffect, useRef } from 'react';
import { Group, Panel, Separator, useDefaultLayout, useGroupRef } from 'react-resizable-panels';

const PANEL_IDS = ['upper', 'under'];
/** A table's title, its headings and three rows. */
const LEAST_USEFUL_HEIGHT = 132;

interface Props {
  /** Under this name, the split is remembered. */
  readonly id: string;
  /** The lower part's share of the height, in percent, until the user changes it. */
  readonly lowerShare: number;
  readonly children: ReactNode;
  /** Without it, the list has all the room. */
  readonly lower: ReactNode;
  /** The address of the row that the lower part is about, if it is about one. */
  readonly about?: number;
}

/** A list above something that belongs to it. */
export function Split({ id, lowerShare, children, lower, about }: Props): JSX.Element {
  const [group, element] = [useGroupRef(), useRef<HTMLDivElement>(null)];
  const stored = useDefaultLayout({
    id,
    panelIds: PANEL_IDS,
    storage: localStorage,
    onlySaveAfterUserInteractions: true,
  });

  /** The lower part begins below the row that was clicked, if that leaves it any use. */
  const spareClickedRow = useEffectEvent((): void => {
    const row = element.current?.querySelector('#upper [aria-selected=true]:hover');
    if (!row || !element.current) return;
    const { top, height } = element.current.getBoundingClientRect();
    const needed = Math.min(
      row.getBoundingClientRect().bottom - top + 2,
      height - LEAST_USEFUL_HEIGHT,
    );
    const upper = Math.max(
      stored.defaultLayout?.upper ?? 100 - lowerShare,
      (100 * needed) / height,
    );
    group.current?.setLayout({ upper, under: 100 - upper });
  });
  useLayoutEffect(() => {
    if (about !== undefined) spareClickedRow();
  }, [about]);

  return (
    <Group
      orientation="vertical"
      className={lower ? undefined : 'last-closed'}
      disabled={!lower}
      groupRef={group}
      elementRef={element}
      defaultLayout={stored.defaultLayout}
      onLayoutChanged={stored.onLayoutChanged}
    >
      <Panel id="upper" minSize={82}>
        {children}
      </Panel>
      <Separator className="separator" aria-label="Resize the list" />
      <Panel id="under" defaultSize={`${lowerShare}%`} minSize={34}>
        {lower}
      </Panel>
    </Group>
  );
}
