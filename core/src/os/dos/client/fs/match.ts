/** MatchFirst and MatchNext find the objects that a path with wildcards stands for. */
import { ACCESS, FileInfoBlock, ST } from '../../../../abi/dos/dos';
import { ERROR } from '../../../../abi/dos/errors';
import { type AChain, AnchorPath, APF, P } from '../../../../abi/dos/scanning';
import { writeString } from '../../../../abi/memory';
import { followUp, whenComplete } from '../../../kernel/calls/activation';
import type { Outcome } from '../../../kernel/calls/continuation';
import { procedure } from '../../../kernel/calls/procedure';
import type { Os } from '../../../kernel/os';
import { CheckSignal, noteFailure, SetIoErr } from '../../context';
import { DosError, hasCode } from '../../dos-error';
import { foldCase } from '../../handlers/storage/storage';
import { ask } from '../ask';
import { releaseLock } from '../places';
import { examineInto, examineNext, objectInfo } from './examine';
import { lockObject, parentLock } from './locks';
import {
  changeLastLevel,
  changeSearch,
  lastLevel,
  lastNode,
  type Level,
  type PatternPart,
  popLevel,
  pushLevel,
  searches,
  searchOf,
} from './match-chain';
import { joinPath, splitDevice } from './path-strings';
import { matchesTokens } from './pattern-matcher';
import { tokenise } from './patterns';

const EVERYTHING: readonly PatternPart[] = [{ tokens: P.ANY, isWild: true }];

/** Splits a pattern into the plain path that it starts with, and the parts from its first wildcard. */
function splitPattern(os: Os, pattern: string): { start: string; parts: PatternPart[] } {
  const [device, path] = splitDevice(pattern);
  const all = path.split('/').map((part) => tokenise(os, part));
  const firstWild = all.findIndex(({ isWild }) => isWild);
  const plain = firstWild < 0 ? all : [...all.slice(0, firstWild), { tokens: '' }];
  const start = (device === null ? '' : `${device}:`) + plain.map(({ tokens }) => tokens).join('/');
  return { start, parts: firstWild < 0 ? [] : all.slice(firstWild) };
}

/** A name without wildcards gets one level, for the directory that its object is in. */
const startPlain = procedure('MatchPlain', (anchor: AnchorPath, name: string) => ({ anchor, name }))
  .let('object', (os, { name }) => lockObject(os, name))
  .finally((os, { object }) => releaseLock(os, object))
  .let('parent', (os, { object }) => parentLock(os, object))
  .let('lock', (os, { object, parent }) => parent ?? ask(os, object.fl_Task, 'COPY_DIR', object))
  .do((os, { anchor, name, lock }) =>
    pushLevel(os, anchor, lock, { shownAs: name, parts: [], found: name, isWaiting: true }),
  )
  .do((os, { anchor, object }) => examineInto(os, object, lastNode(os, anchor).an_Info))
  .returns((os, { anchor, parent }) => {
    // The name is relative to an_Lock, which for a root is the root itself.
    if (!parent) writeString(os.memory, lastNode(os, anchor).an_Info.fib_FileName.address, '');
  });

const start = procedure('MatchStart', (anchor: AnchorPath, pattern: string) => ({
  anchor,
  pattern,
}))
  .let('split', (os, { pattern }) => splitPattern(os, pattern))
  .onError((os, { anchor }) => MatchEnd(os, anchor))
  .do((_, { anchor, split }) => {
    const kept = anchor.ap_Flags & ~(APF.ITSWILD | APF.DIDDIR);
    anchor.ap_Flags = kept | (split.parts.length > 0 ? APF.ITSWILD : 0);
  })
  .returnIf(
    (_, { split }) => split.parts.length === 0,
    (os, { anchor, split }) => startPlain(os, anchor, split.start),
  )
  .let('lock', (os, { split }) => lockObject(os, split.start))
  .returns((os, { anchor, lock, split }) =>
    pushLevel(os, anchor, lock, { shownAs: split.start, parts: split.parts }),
  );

/** Goes into the object that the last level has come to. */
const descend = procedure(
  'MatchDescend',
  (anchor: AnchorPath, level: Pick<Level, 'parts' | 'isEntered'>) => ({ anchor, level }),
)
  .let('lock', (os, { anchor }) => {
    const { an_Info, an_Lock } = lastNode(os, anchor);
    return lockObject(os, objectInfo(os, an_Info).name, ACCESS.SHARED, an_Lock);
  })
  .returns((os, { anchor, lock, level }) =>
    pushLevel(os, anchor, lock, { ...level, shownAs: lastLevel(os, anchor).found ?? '' }),
  );

/** Each of the next two returns the name of the next object that matches a part, or null. */
const findNamed = procedure('MatchNamed', (node: AChain, name: string) => ({ node, name }))
  .let('lock', (os, { node, name }) => lockObject(os, name, ACCESS.SHARED, node.an_Lock))
  .finally((os, { lock }) => releaseLock(os, lock))
  .do((os, { node, lock }) => examineInto(os, lock, node.an_Info))
  .catch((_os, _, error) => {
    if (hasCode(error, ERROR.NO_FREE_STORE)) throw error;
    return null;
  })
  .returns((_, { name }) => name);

const findMatching = procedure('MatchWild', (node: AChain, tokens: string) => ({ node, tokens }))
  .let('name', (): string | null => '')
  .while(
    (_, { name }) => name !== null,
    (loop) =>
      loop
        .let('hasEntry', (os, { node }) => examineNext(os, node.an_Lock, node.an_Info))
        .set('name', (os, { node, hasEntry }) =>
          hasEntry ? objectInfo(os, node.an_Info).name : null,
        )
        .returnIf(
          (_, { name, tokens }) => name !== null && matchesTokens(foldCase(tokens), foldCase(name)),
          (_, { name }) => name,
        ),
  )
  .returns(() => null);

const noteFound = followUp('MatchFound', (os, name: string | null, anchor: AnchorPath) => {
  if (name === null) return false;
  changeLastLevel(os, anchor, { found: joinPath(lastLevel(os, anchor).shownAs, name) });
  return true;
});

/** Moves the last level on to its next object, and says whether there is one. */
function advance(os: Os, anchor: AnchorPath): Outcome<boolean> {
  const { parts, found, isWaiting = false } = lastLevel(os, anchor);
  const node = lastNode(os, anchor);
  const [part] = parts;
  if (isWaiting) changeLastLevel(os, anchor, { isWaiting: false });
  if (!part) return isWaiting;
  if (found === undefined && !objectInfo(os, node.an_Info).isDirectory) return false;
  if (part.isWild) return noteFound(os, findMatching(os, node, part.tokens), anchor);
  return found === undefined && noteFound(os, findNamed(os, node, part.tokens), anchor);
}

function isToBeEntered(os: Os, anchor: AnchorPath): boolean {
  const { ap_Flags } = anchor;
  if (!searchOf(os, anchor).mayEnter || !(ap_Flags & APF.DODIR)) return false;
  const { isDirectory, type } = objectInfo(os, lastNode(os, anchor).an_Info);
  return isDirectory && (type !== ST.LINKDIR || (ap_Flags & APF.FollowHLinks) !== 0);
}

function present(os: Os, anchor: AnchorPath, isLeaving: boolean): void {
  const { found = '' } = lastLevel(os, anchor);
  const moved = searchOf(os, anchor).hasMoved ? APF.DirChanged : 0;
  const kept = anchor.ap_Flags & ~(APF.DirChanged | APF.DIDDIR);
  anchor.ap_Flags = kept | moved | (isLeaving ? APF.DIDDIR : 0);
  changeSearch(os, anchor, { hasMoved: false, mayEnter: !isLeaving });
  os.memory.copy(lastNode(os, anchor).an_Info.address, anchor.ap_Info.address, FileInfoBlock.size);
  const room = anchor.ap_Strlen;
  if (room <= 0) return;
  writeString(os.memory, anchor.address + AnchorPath.size, found.slice(0, room - 1));
  if (found.length >= room) throw new DosError(ERROR.BUFFER_OVERFLOW);
}

/** It ends with ERROR_NO_MORE_ENTRIES once there is no level left. */
const findNext = procedure('MatchNext', (anchor: AnchorPath) => ({ anchor }))
  .let('isFirst', (os, { anchor }) => {
    const { found, isWaiting } = lastLevel(os, anchor);
    const breaks = CheckSignal(os, anchor.ap_BreakBits);
    anchor.ap_FoundBreak |= breaks;
    if (breaks) throw new DosError(ERROR.BREAK);
    return found === undefined || isWaiting === true;
  })
  .do((os, { anchor, isFirst }) => {
    const enters = isToBeEntered(os, anchor);
    if (!isFirst) anchor.ap_Flags &= ~APF.DODIR;
    // The caller may have deleted the directory meanwhile.
    return (
      enters &&
      unlessGone(os, () => descend(os, anchor, { parts: EVERYTHING, isEntered: true }), null)
    );
  })
  .while(
    () => true,
    (loop) =>
      loop
        .let('isFound', (os, { anchor }) => advance(os, anchor))
        .let('level', (os, { anchor }) => lastLevel(os, anchor))
        .returnIf(
          (_, { isFound, level }) => isFound && level.parts.length <= 1,
          (os, { anchor }) => present(os, anchor, false),
        )
        .do((os, { anchor, isFound, level }) => {
          if (!isFound) return popLevel(os, anchor);
          const mayBeDirectory = lastNode(os, anchor).an_Info.fib_DirEntryType > 0;
          const parts = level.parts.slice(1);
          return mayBeDirectory && unlessGone(os, () => descend(os, anchor, { parts }), null);
        })
        .returnIf(
          (_, { isFound, level }) => !isFound && level.isEntered === true,
          (os, { anchor }) => present(os, anchor, true),
        ),
  )
  .returns(() => undefined);

const unlessGone = whenComplete('UnlessGone', (_os, { error }, _: null) => {
  if (error && !hasCode(error, ERROR.OBJECT_NOT_FOUND)) throw error;
});

/** Unlike most of DOS, these return the error code, or zero. */
const codeOf = whenComplete('MatchResult', (os, { error }, anchor: AnchorPath) => {
  SetIoErr(os, 0);
  if (!error) return 0;
  noteFailure(os, error);
  const { code } = error as DosError;
  if (code === ERROR.NO_MORE_ENTRIES) searches(os).delete(anchor.address);
  if (code === ERROR.NO_FREE_STORE) anchor.ap_Flags |= APF.NOMEMERR;
  return code;
});

const started = followUp('MatchStarted', (os, _: unknown, anchor: AnchorPath) =>
  findNext(os, anchor),
);

export function MatchFirst(os: Os, pattern: string, anchor: AnchorPath): Outcome<number> {
  anchor.ap_Base = anchor.ap_Current = null;
  searches(os).delete(anchor.address);
  return codeOf(os, () => started(os, start(os, anchor, pattern), anchor), anchor);
}

export function MatchNext(os: Os, anchor: AnchorPath): Outcome<number> {
  return codeOf(os, () => findNext(os, anchor), anchor);
}

export const MatchEnd = procedure('MatchEnd', (anchor: AnchorPath) => ({ anchor }))
  .while(
    (os, { anchor }) => searchOf(os, anchor).levels.length > 0,
    (loop) => loop.do((os, { anchor }) => popLevel(os, anchor)),
  )
  .returns((os, { anchor }) => void searches(os).delete(anchor.address));
