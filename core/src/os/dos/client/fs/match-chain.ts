/**
 * Keeps the state of a search. Each of its levels has an AChain node, which locks a directory and
 * describes the object in it that the search has come to.
 */
import { ERROR } from '../../../../abi/dos/errors';
import type { FileLock } from '../../../../abi/dos/files';
import { AChain, type AnchorPath } from '../../../../abi/dos/scanning';
import { Table } from '../../../../machine/checkpoint';
import { freeSystem, newStruct } from '../../../exec/memory/heap';
import type { Outcome } from '../../../kernel/calls/continuation';
import { procedure } from '../../../kernel/calls/procedure';
import { moduleState } from '../../../kernel/module-state';
import type { Os } from '../../../kernel/os';
import { allocated, DosError } from '../../dos-error';
import { releaseLock } from '../places';
import { examineInto } from './examine';
import { UnLock } from './locks';

/** A part is what a pattern has between two slashes. */
export interface PatternPart {
  readonly tokens: string;
  readonly isWild: boolean;
}

export interface Level {
  /** This is the address of the AChain. */
  readonly node: number;
  /** The directory goes by this name in ap_Buf. */
  readonly shownAs: string;
  /** The first part is to be matched in this directory, and the others below it. */
  readonly parts: readonly PatternPart[];
  /** The program has asked for this directory with APF_DODIR, and is told when it is left. */
  readonly isEntered?: boolean;
  /** The node describes the level's only object, which is yet to be reported. */
  readonly isWaiting?: boolean;
  /** This is the name in ap_Buf of the object that the node describes, once there is one. */
  readonly found?: string;
}

export interface Search {
  readonly levels: readonly Level[];
  /** The last lock has changed since the last match. */
  readonly hasMoved: boolean;
  /** The last match is an object that the program may ask to enter. */
  readonly mayEnter: boolean;
}

/** The key is the address of the AnchorPath. */
export const searches = moduleState(() => new Table<number, Search>());

export function searchOf(os: Os, anchor: AnchorPath): Search {
  return searches(os).get(anchor.address) ?? { levels: [], hasMoved: false, mayEnter: false };
}

export function changeSearch(os: Os, anchor: AnchorPath, change: Partial<Search>): void {
  searches(os).set(anchor.address, { ...searchOf(os, anchor), ...change });
}

export function lastLevel(os: Os, anchor: AnchorPath): Level {
  const level = searchOf(os, anchor).levels.at(-1);
  if (!level) throw new DosError(ERROR.NO_MORE_ENTRIES);
  return level;
}

export function lastNode(os: Os, anchor: AnchorPath): AChain {
  return new AChain(os.memory, lastLevel(os, anchor).node);
}

export function changeLastLevel(os: Os, anchor: AnchorPath, change: Partial<Level>): void {
  const { levels } = searchOf(os, anchor);
  changeSearch(os, anchor, { levels: levels.with(-1, { ...lastLevel(os, anchor), ...change }) });
}

function setLevels(os: Os, anchor: AnchorPath, levels: readonly Level[]): void {
  changeSearch(os, anchor, { levels, hasMoved: true });
  const [first, before, last] = [levels[0], levels.at(-2), levels.at(-1)].map((level) =>
    level ? new AChain(os.memory, level.node) : null,
  );
  if (before) before.an_Child = last?.address ?? 0;
  if (last) Object.assign(last, { an_Parent: before?.address ?? 0, an_Child: 0 });
  anchor.ap_Base = first ?? null;
  anchor.ap_Current = last ?? null;
}

/** Adds a level, which takes over the lock. Its node describes the directory itself at first. */
export const pushLevel = procedure(
  'PushMatchLevel',
  (anchor: AnchorPath, lock: FileLock, level: Omit<Level, 'node'>) => ({ anchor, lock, level }),
)
  .onError((os, { lock }) => releaseLock(os, lock))
  .let('node', (os) => allocated(newStruct(os, AChain)))
  .onError((os, { node }) => freeSystem(os, node))
  .do((os, { lock, node }) => examineInto(os, lock, node.an_Info))
  .returns((os, { anchor, lock, level, node }) => {
    node.an_Lock = lock;
    setLevels(os, anchor, [...searchOf(os, anchor).levels, { ...level, node: node.address }]);
  });

export function popLevel(os: Os, anchor: AnchorPath): Outcome<unknown> {
  const node = lastNode(os, anchor);
  const lock = node.an_Lock;
  freeSystem(os, node);
  setLevels(os, anchor, searchOf(os, anchor).levels.slice(0, -1));
  return UnLock(os, lock);
}
