/** What the lists of Exec and DOS share. */
import type { TableName } from '@execscope/core/protocol';
import type { ComponentProps, JSX, ReactNode } from 'react';
import { Group, Panel, Separator, useDefaultLayout } from 'react-resizable-panels';
import { type Column, hexColumn, textColumn } from '../../table/columns';
import { Table } from '../../table/Table';

/** These tables have many columns, and keep them closer together. */
export function List<Name extends TableName>(
  props: ComponentProps<typeof Table<Name>>,
): JSX.Element {
  return (
    <div className="list">
      <Table {...props} />
    </div>
  );
}

export function pointerColumn<Row>(...args: Parameters<typeof hexColumn<Row>>): Column<Row> {
  return { ...hexColumn<Row>(...args), width: '84px' };
}

/** More characters than this may need a second line in the smallest window. */
const ONE_LINE = 24;

/** Text that may be long, and then takes two small lines. */
export function wordsColumn<Row>(...args: Parameters<typeof textColumn<Row>>): Column<Row> {
  const column = textColumn<Row>(...args);
  const render = (row: Row): ReactNode => {
    const text = String(column.text(row));
    return text.length > ONE_LINE ? <span className="two-lines">{text}</span> : text;
  };
  return { ...column, render };
}

interface SplitProps {
  /** Under this name, the split is remembered. */
  readonly id: string;
  readonly lowerSize: string;
  readonly children: ReactNode;
  /** Without it, the list has all the room. */
  readonly lower: ReactNode;
}

/** A list above something that belongs to it. */
export function Split({ id, lowerSize, children, lower }: SplitProps): JSX.Element {
  const panelIds = lower ? ['upper', 'under'] : ['upper'];
  const layout = useDefaultLayout({ id, panelIds, storage: localStorage });
  return (
    <Group orientation="vertical" {...layout}>
      <Panel id="upper" minSize={82}>
        {children}
      </Panel>
      {lower && (
        <>
          <Separator className="separator" aria-label="Resize the list" />
          <Panel id="under" defaultSize={lowerSize} minSize={34}>
            {lower}
          </Panel>
        </>
      )}
    </Group>
  );
}
