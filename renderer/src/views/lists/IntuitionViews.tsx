import type { RowOf } from '@execscope/core/protocol';
import type { JSX } from 'react';
import {
  type Column,
  numberColumn,
  stateColumn,
  textColumn,
  wrappingColumn,
} from '../../table/columns';
import { List, pointerColumn } from './List';

const TRY_SAMPLE = 'Try leak-button.hunk under Samples.';

const SCREEN_COLUMNS: Column<RowOf<'screens'>>[] = [
  pointerColumn('address', 'Address'),
  wrappingColumn('title', 'Title', 'minmax(120px, 3fr)', 'name'),
  wrappingColumn('publicName', 'Public name', 'minmax(96px, 2fr)'),
  textColumn('size', 'Size', '80px'),
  numberColumn('depth', 'Depth', '54px'),
  numberColumn('windows', 'Windows', '72px'),
  numberColumn('visitors', 'Visitors', '64px'),
  wrappingColumn('site', 'Opened at', 'minmax(100px, 3fr)', 'mono'),
];

export function ScreensView(): JSX.Element {
  const empty = `No screen is open. ${TRY_SAMPLE}`;
  return <List name="screens" title="Screens" columns={SCREEN_COLUMNS} empty={empty} />;
}

const WINDOW_COLUMNS: Column<RowOf<'windows'>>[] = [
  pointerColumn('address', 'Address'),
  wrappingColumn('title', 'Title', 'minmax(100px, 3fr)', 'name'),
  wrappingColumn('screen', 'Screen', 'minmax(80px, 2fr)'),
  textColumn('box', 'Place', '130px'),
  stateColumn('state', 'State', '64px'),
  numberColumn('gadgets', 'Gadgets', '68px'),
  wrappingColumn('owner', 'Task', 'minmax(80px, 2fr)'),
  wrappingColumn('site', 'Opened at', 'minmax(100px, 3fr)', 'mono'),
];

export function WindowsView(): JSX.Element {
  const empty = `No window is open. ${TRY_SAMPLE}`;
  return <List name="windows" title="Windows" columns={WINDOW_COLUMNS} empty={empty} />;
}

const FONT_COLUMNS: Column<RowOf<'fonts'>>[] = [
  pointerColumn('address', 'Address'),
  wrappingColumn('name', 'Name', 'minmax(120px, 2fr)', 'name'),
  numberColumn('height', 'YSize', '52px'),
  numberColumn('width', 'XSize', '52px'),
  wrappingColumn('style', 'Style', 'minmax(90px, 1fr)'),
  textColumn('place', 'From', '56px'),
  numberColumn('accessors', 'Accessors', '78px'),
  wrappingColumn('openers', 'Opened by', 'minmax(100px, 3fr)'),
];

export function FontsView(): JSX.Element {
  const empty = "There are no fonts yet. Press Run: graphics.library adds the ROM's.";
  return <List name="fonts" title="Fonts" columns={FONT_COLUMNS} empty={empty} />;
}

const CLASS_COLUMNS: Column<RowOf<'classes'>>[] = [
  pointerColumn('address', 'Address'),
  wrappingColumn('name', 'Name', 'minmax(110px, 2fr)', 'name'),
  textColumn('kind', 'Kind', '64px'),
  wrappingColumn('superclass', 'Superclass', 'minmax(100px, 2fr)'),
  numberColumn('objects', 'Objects', '64px'),
  numberColumn('subclasses', 'Subclasses', '84px'),
  wrappingColumn('dispatcher', 'Dispatcher', 'minmax(120px, 3fr)', 'mono'),
];

export function ClassesView(): JSX.Element {
  const empty = `There are no classes yet. ${TRY_SAMPLE}`;
  return <List name="classes" title="BOOPSI classes" columns={CLASS_COLUMNS} empty={empty} />;
}

const HANDLER_COLUMNS: Column<RowOf<'inputHandlers'>>[] = [
  pointerColumn('address', 'Address'),
  wrappingColumn('name', 'Name', 'minmax(120px, 2fr)', 'name'),
  numberColumn('priority', 'Pri', '44px'),
  pointerColumn('data', 'Data'),
  wrappingColumn('code', 'Code', 'minmax(140px, 3fr)', 'mono'),
];

export function InputHandlersView(): JSX.Element {
  const empty = `input.device has no handlers yet. ${TRY_SAMPLE}`;
  return (
    <List name="inputHandlers" title="Input handlers" columns={HANDLER_COLUMNS} empty={empty} />
  );
}

const COMMODITY_COLUMNS: Column<RowOf<'commodities'>>[] = [
  pointerColumn('address', 'Address'),
  wrappingColumn('name', 'Name', 'minmax(100px, 2fr)', 'name'),
  wrappingColumn('description', 'Description', 'minmax(120px, 3fr)'),
  numberColumn('priority', 'Pri', '44px'),
  stateColumn('state', 'State', '72px'),
  wrappingColumn('owner', 'Task', 'minmax(90px, 2fr)'),
  wrappingColumn('site', 'Made at', 'minmax(100px, 3fr)', 'mono'),
];

export function CommoditiesView(): JSX.Element {
  const empty = 'No program has made a broker with commodities.library.';
  return <List name="commodities" title="Commodities" columns={COMMODITY_COLUMNS} empty={empty} />;
}
