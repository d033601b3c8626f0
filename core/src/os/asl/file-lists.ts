/** Lists what a file requester offers: the contents of a drawer, or the volumes and assigns. */
import { ASLFR, type FileRequester } from '../../abi/asl';
import { DLT, LDF } from '../../abi/dos/dos-list';
import { AChain, AnchorPath } from '../../abi/dos/scanning';
import { readString } from '../../abi/memory';
import { embedded, struct } from '../../abi/struct';
import { allEntries } from '../dos/client/fs/dos-list';
import { examineInto, examineNext, objectInfo, type ObjectInfo } from '../dos/client/fs/examine';
import { lockObject, UnLock } from '../dos/client/fs/locks';
import { MatchPatternNoCase, tokenise } from '../dos/client/fs/patterns';
import { allocated, orNull } from '../dos/dos-error';
import { foldCase } from '../dos/handlers/storage/storage';
import { freeSystem, newStruct } from '../exec/memory/heap';
import { procedure } from '../kernel/calls/procedure';
import type { Os } from '../kernel/os';
import type { Item } from './dialog/form';
import { passesFilter } from './program-hooks';
import { settingsOf } from './requesters';

/** A listview counts its lines in a word, and a handler's list may have no end. */
const MAX_ENTRIES = 0x7fff;
const ICON = /\.info$/i;
const FILTER = { tag: ASLFR.FilterFunc, isOldInverted: true };

export interface Entry extends Item {
  /** It is a drawer, a volume or an assign. */
  readonly isHighlighted: boolean;
}

/** A filter sees each entry as MatchNext would leave it. */
class Scan extends struct('AslScan', { anchor: embedded(AnchorPath), chain: embedded(AChain) }) {}

function inOrder(entries: readonly Entry[]): Entry[] {
  const keyOf = ({ name, isHighlighted }: Entry): string =>
    `${isHighlighted ? 0 : 1}${foldCase(name)}`;
  return [...entries].sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
}

/** The two patterns that tags give have been parsed already. A bad pattern hides nothing. */
function isWanted(os: Os, requester: FileRequester, pattern: string, info: ObjectInfo): boolean {
  const { tags } = settingsOf(os, requester);
  const { name, isDirectory } = info;
  if (isDirectory && !tags[ASLFR.FilterDrawers]) return true;
  if (!isDirectory && (tags[ASLFR.DrawersOnly] || (tags[ASLFR.RejectIcons] && ICON.test(name))))
    return false;
  const matches = (tokens: string | null): boolean | null =>
    tokens ? MatchPatternNoCase(os, tokens, name) : null;
  const tokensOf = (tag: number): string | null =>
    tags[tag] ? readString(os.memory, tags[tag]) : null;
  return (
    matches(orNull(() => tokenise(os, pattern).tokens)) !== false &&
    matches(tokensOf(ASLFR.AcceptPattern)) !== false &&
    matches(tokensOf(ASLFR.RejectPattern)) !== true
  );
}

function entryOf({ name, isDirectory, size }: ObjectInfo): Entry {
  return { name, detail: isDirectory ? 'Drawer' : String(size), isHighlighted: isDirectory };
}

/** Drawers come first. One that cannot be read is listed as far as it could be. */
export const listDrawer = procedure(
  'AslReadsDrawer',
  (requester: FileRequester, drawer: string, pattern: string) => ({
    ...{ requester, drawer, pattern },
    entries: [] as readonly Entry[],
    seen: 0,
  }),
)
  .let('scan', (os) => allocated(newStruct(os, Scan)))
  .finally((os, { scan }) => freeSystem(os, scan))
  .let('lock', (os, { drawer }) => lockObject(os, drawer))
  .finally((os, { lock }) => UnLock(os, lock))
  .let('hasMore', (os, { scan: { anchor, chain }, lock }) => {
    chain.an_Lock = lock;
    anchor.ap_Base = anchor.ap_Current = chain;
    return examineInto(os, lock, anchor.ap_Info);
  })
  .while(
    (_, { hasMore, seen }) => hasMore && seen < MAX_ENTRIES,
    (loop) =>
      loop
        .set('seen', (_, { seen }) => seen + 1)
        .set('hasMore', (os, { scan, lock }) => examineNext(os, lock, scan.anchor.ap_Info))
        .let('info', (os, { scan }) => objectInfo(os, scan.anchor.ap_Info))
        .let('isListed', (os, { requester, pattern, scan, hasMore, info }) =>
          hasMore && isWanted(os, requester, pattern, info)
            ? passesFilter(os, requester, FILTER, scan.anchor.address)
            : false,
        )
        .set('entries', (_, { entries, info, isListed }) =>
          isListed ? [...entries, entryOf(info)] : entries,
        ),
  )
  .catch((_, { entries = [] }) => inOrder(entries))
  .returns((_, { entries }) => inOrder(entries));

/** The volumes come before the assigns. */
export function listVolumes(os: Os): Entry[] {
  return [LDF.VOLUMES, LDF.ASSIGNS].flatMap((kinds) =>
    inOrder(
      allEntries(os, kinds).map(({ name, dol_Type }) => ({
        name: `${name}:`,
        detail: dol_Type === DLT.VOLUME ? 'Volume' : 'Assign',
        isHighlighted: true,
      })),
    ),
  );
}
