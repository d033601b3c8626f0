import { type JSX, type ReactNode, useEffectEvent, useLayoutEffect, useRef } from 'react';
import { Group, Panel, Separator, useDefaultLayout, useGroupRef } from 'react-resizable-panels';

const PANEL_IDS = ['upper', 'under'];
/** This height fits a table's title, its headings and three rows. */
const LEAST_USEFUL_HEIGHT = 132;

interface Props {
  /** The split's position is stored under this name. */
  readonly id: string;
  /** This is the lower part's share of the height, in percent, until the user changes it. */
  readonly lowerShare: number;
  readonly children: ReactNode;
  /** Without a lower part, the list has all the room. */
  readonly lower: ReactNode;
  /** This is the address of the row that the lower part is about, if it is about one. */
  readonly about?: number;
}

/** Shows a list above something that belongs to it. */
export function Split({ id, lowerShare, children, lower, about }: Props): JSX.Element {
  const [group, element] = [useGroupRef(), useRef<HTMLDivElement>(null)];
  const stored = useDefaultLayout({
    id,
    panelIds: PANEL_IDS,
    storage: localStorage,
    onlySaveAfterUserInteractions: true,
  });

  /** The lower part begins below the row that was clicked, if that leaves it a useful height. */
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
