/** Lists every table that a front end can show. */
import { resultsOf, type RunResults } from '../run-results';
import type { TableSource } from '../views';
import { blockRows } from './blocks';
import { callRows } from './calls';
import { diskCommands, driveSummaries } from './disks';
import { findingRows } from './findings';
import { leakWatchRows } from './leak-watch';
import { leakRows } from './leaks';
import { libraryRows } from './libraries';
import { profileRows } from './profile';
import { residentRows } from './residents';
import { INTUITION_LISTS, SYSTEM_LISTS } from './system-lists';
import { taskRows } from './tasks';
import { writtenFileRows } from './written-files';

/** Makes a table of the shown run, which need not be the machine's. */
function ofRun<T>(rows: (results: RunResults) => T): (...args: Parameters<TableSource>) => T {
  return (system, _, results = resultsOf(system)) => rows(results);
}

export const TABLES = {
  blocks: blockRows,
  calls: callRows,
  diskCommands,
  drives: driveSummaries,
  findings: ofRun(findingRows),
  leaks: ofRun(leakRows),
  leakWatch: leakWatchRows,
  libraries: libraryRows,
  ...SYSTEM_LISTS,
  ...INTUITION_LISTS,
  profile: ofRun(profileRows),
  residents: residentRows,
  tasks: taskRows,
  writtenFiles: writtenFileRows,
} satisfies Record<string, TableSource>;

export type TableName = keyof typeof TABLES;
export type RowOf<Name extends TableName> = NonNullable<
  ReturnType<ReturnType<(typeof TABLES)[Name]>['rows']['at']>
>;
