import { Cell } from '../../machine/checkpoint';
import { moduleState } from '../kernel/module-state';

/** This is the address of the task that carries out a user's action, or zero if there is none. */
export const agentTask = moduleState(() => new Cell(0));
