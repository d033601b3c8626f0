/** MatchFirst and MatchNext find the objects that a path with wildcards stands for. */
import { ERROR } from '../../../../abi/dos/errors';
import { AnchorPath, APF } from '../../../../abi/dos/scanning';
import { writeString } from '../../../../abi/memory';
import type { Os } from '../../../kernel/os';
import { CheckSignal, IoErr, succeeds } from '../../context';
import { DosError, orNull } from '../../dos-error';
import { childOf, entryAt, existing, namesIn } from '../../handlers/volume-paths';
import { resolve, splitDevice, walk } from '../../handlers/resolve';
import { foldCase } from '../../handlers/storage/storage';
import { dosState, type Match, type VolumePath } from '../../state';
import { describe } from './examine';
import { updateChain, shortenChain } from './match-chain';
import { joinPath } from './path-strings';
import { matchesTokens } from './pattern-matcher';
import { tokenise } from './patterns';

const MAX_MATCHES = 200_000;

function matchAt({ volume, path }: VolumePath, shownAs: string): Match {
  return { volume, path, shownAs, isLeaving: false };
}

function children(os: Os, directory: Match): Match[] {
  const names = entryAt(os, directory)?.isDirectory ? namesIn(os, directory) : [];
  return names.map((name) => matchAt(childOf(directory, name), joinPath(directory.shownAs, name)));
}

function expand(os: Os, pattern: string): { matches: Match[]; isWild: boolean; depth: number } {
  const [device, path] = splitDevice(pattern);
  const parts = path.split('/').map((part) => tokenise(os, part));
  const firstWild = parts.findIndex(({ isWild }) => isWild);
  const plain = (firstWild < 0 ? parts : [...parts.slice(0, firstWild), { tokens: '' }]).map(
    ({ tokens }) => tokens,
  );
  const start = (device === null ? '' : `${device}:`) + plain.join('/');
  const volumePath = resolve(os, start);
  existing(os, volumePath);

  let matches = [matchAt(volumePath, start)];
  for (const { tokens, isWild } of firstWild < 0 ? [] : parts.slice(firstWild)) {
    matches = matches.flatMap((match) => {
      if (isWild)
        return children(os, match).filter(({ path }) =>
          matchesTokens(foldCase(tokens), foldCase(path.at(-1) ?? '')),
        );
      const next = orNull(() => walk(os, match, tokens));
      return next && entryAt(os, next) ? [matchAt(next, joinPath(match.shownAs, tokens))] : [];
    });
    if (matches.length > MAX_MATCHES) throw new DosError(ERROR.NO_FREE_STORE);
  }
  const isWild = firstWild >= 0;
  return { matches, isWild, depth: Math.max(0, volumePath.path.length - (isWild ? 0 : 1)) };
}

/** Unlike most of DOS, these return the error code, or zero. */
function errorOf(os: Os, work: () => void): number {
  return succeeds(os, work) ? 0 : IoErr(os);
}

export function MatchFirst(os: Os, pattern: string, anchor: AnchorPath): number {
  anchor.ap_Base = anchor.ap_Current = null;
  const error = errorOf(os, () => {
    const { matches, isWild, depth } = expand(os, pattern);
    anchor.ap_Flags = (anchor.ap_Flags & ~(APF.ITSWILD | APF.DIDDIR)) | (isWild ? APF.ITSWILD : 0);
    dosState(os).searches.set(anchor.address, {
      current: null,
      rest: matches,
      next: 0,
      depth,
      chain: [],
    });
  });
  return error || MatchNext(os, anchor);
}

function isEntered(os: Os, match: Match, flags: number): boolean {
  const entry = flags & APF.DODIR ? entryAt(os, match) : null;
  return entry?.isDirectory === true && (!entry.link || (flags & APF.FollowHLinks) !== 0);
}

export function MatchNext(os: Os, anchor: AnchorPath): number {
  const error = errorOf(os, () => {
    const search = dosState(os).searches.get(anchor.address);
    if (!search) throw new DosError(ERROR.NO_MORE_ENTRIES);
    const breaks = CheckSignal(os, anchor.ap_BreakBits);
    anchor.ap_FoundBreak |= breaks;
    if (breaks) throw new DosError(ERROR.BREAK);

    let { rest, next } = search;
    const { current } = search;
    if (current && !current.isLeaving && isEntered(os, current, anchor.ap_Flags)) {
      rest = [...children(os, current), { ...current, isLeaving: true }, ...rest.slice(next)];
      next = 0;
    }
    if (current) anchor.ap_Flags &= ~APF.DODIR;
    // The caller may have deleted some of them meanwhile.
    let match = rest[next++];
    while (match && !entryAt(os, match)) match = rest[next++];
    if (!match) throw new DosError(ERROR.NO_MORE_ENTRIES);
    dosState(os).searches.set(anchor.address, { ...search, current: match, rest, next });
    present(os, anchor, search.depth, match);
  });
  if (error === ERROR.NO_MORE_ENTRIES) MatchEnd(os, anchor);
  if (error === ERROR.NO_FREE_STORE) anchor.ap_Flags |= APF.NOMEMERR;
  return error;
}

function present(os: Os, anchor: AnchorPath, depth: number, match: Match): void {
  const hasMoved = updateChain(os, anchor, depth, match) || match.isLeaving;
  const kept = anchor.ap_Flags & ~(APF.DirChanged | APF.DIDDIR);
  anchor.ap_Flags = kept | (hasMoved ? APF.DirChanged : 0) | (match.isLeaving ? APF.DIDDIR : 0);
  describe(os, match, anchor.ap_Info);
  // The name is relative to an_Lock, which for a root is the root itself.
  if (match.path.length === 0) writeString(os.memory, anchor.ap_Info.fib_FileName.address, '');
  const room = anchor.ap_Strlen;
  if (room <= 0) return;
  writeString(os.memory, anchor.address + AnchorPath.size, match.shownAs.slice(0, room - 1));
  if (match.shownAs.length >= room) throw new DosError(ERROR.BUFFER_OVERFLOW);
}

export function MatchEnd(os: Os, anchor: AnchorPath): void {
  shortenChain(os, anchor, 0);
  dosState(os).searches.delete(anchor.address);
}
