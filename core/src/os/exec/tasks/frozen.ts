import { Table } from '../../../machine/checkpoint';
import { moduleState } from '../../kernel/module-state';

/**
 * These are the tasks that the user has taken off Exec's lists, with the state that each was in.
 * The running one is here before it leaves the CPU, with TS_REMOVED if it is to end then.
 */
export const frozenTasks = moduleState(() => new Table<number, number>());
