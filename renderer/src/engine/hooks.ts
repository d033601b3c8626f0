import type {
  PanelArgs,
  PanelName,
  PanelResult,
  RowOf,
  Status,
  TableName,
} from '@execscope/core/protocol';
import { useEffect, useId } from 'react';
import { unwatch, useEngine, watch } from './client';

type Arguments<Name extends PanelName> =
  undefined extends PanelArgs<Name> ? [args?: PanelArgs<Name>] : [args: PanelArgs<Name>];

/**
 * Has the engine keep one panel up to date while the component is on screen. The result is
 * undefined until the first update, and stays as it was for a moment when the arguments change.
 */
export function usePanel<Name extends PanelName>(
  name: Name,
  ...[args]: Arguments<Name>
): PanelResult<Name> | undefined {
  const id = `${useId()}${name}`;
  const encoded = JSON.stringify([args]);
  useEffect(() => {
    const [decoded] = JSON.parse(encoded) as [unknown];
    watch({ id, name, args: decoded ?? undefined });
  }, [id, name, encoded]);
  useEffect(() => () => unwatch(id), [id]);
  return useEngine(({ panels }) => panels[id] as PanelResult<Name> | undefined);
}

const SHORT_TABLE = { filter: '', scope: {}, sort: null, offset: 0, limit: 200 };

/** Returns the first rows of a table, for a component other than `Table`. */
export function useRows<Name extends TableName>(name: Name): readonly RowOf<Name>[] {
  return (usePanel('table', { name, ...SHORT_TABLE })?.rows ?? []) as readonly RowOf<Name>[];
}

/**
 * Returns how many rows a table has without a filter, or undefined until the engine has answered.
 */
export function useRowCount(name: TableName): number | undefined {
  return usePanel('table', { name, ...SHORT_TABLE, limit: 0 })?.total;
}

/**
 * Selects from the status. It is for components in the workspace, which appears once there is one.
 */
export function useStatus<Part>(select: (status: Status) => Part): Part {
  return useEngine(({ status }) => {
    if (!status) throw new Error('The engine has not started');
    return select(status);
  });
}
