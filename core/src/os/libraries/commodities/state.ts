import { CxBase } from '../../../abi/commodities';
import { Cell, Table } from '../../../machine/checkpoint';
import { moduleState } from '../../kernel/module-state';
import type { Os } from '../../kernel/os';

export const commoditiesState = moduleState(() => ({
  base: new Cell(0),
  /** These are the objects and messages that exist, so that none is freed or followed twice. */
  objects: new Table<number, true>(),
  messages: new Table<number, true>(),
}));

export function cxBase(os: Os): CxBase {
  return new CxBase(os.memory, commoditiesState(os).base.value);
}
