import { ASL, ASL_REQUEST, type FileRequester } from '../../abi/asl';
import { ASL_VECTORS } from '../../abi/vectors/asl';
import { SetIoErr } from '../dos/context';
import { free } from '../exec/memory/heap';
import type { Outcome } from '../kernel/calls/continuation';
import { implement } from '../kernel/calls/library-call';
import type { Os } from '../kernel/os';
import { onDemandLibrary } from '../libraries/on-demand';
import { applyTags, KINDS, newRequester, requesters, settingsOf, textAt } from './requesters';

/** A cancelled requester leaves no error for IoErr. */
function AslRequest(os: Os, requester: FileRequester, tagList: number): Outcome<boolean> {
  applyTags(os, requester, tagList);
  const { type, tags } = settingsOf(os, requester);
  const title = textAt(os, tags[ASL.TitleText]);
  const text = `${KINDS[type]?.name ?? 'ASL'} requester${title && ` "${title}"`}: cancelled\n`;
  os.events.emit('debugOutput', { text });
  SetIoErr(os, 0);
  return false;
}

function freeing(caller: string): (os: Os, requester: FileRequester | null) => void {
  return (os, requester) => {
    if (!requester) return;
    requesters(os).delete(requester.address);
    free(os, requester.address, null, caller);
  };
}

export const aslLibrary = onDemandLibrary({
  name: 'asl.library',
  purpose: 'The standard requesters for a file, a font and a screen mode.',
  version: 40,
  functions: implement(ASL_VECTORS, {
    AllocAslRequest: (os, type, tags) => newRequester(os, type, tags, 'AllocAslRequest'),
    AllocFileRequest: (os) => newRequester(os, ASL_REQUEST.File, 0, 'AllocFileRequest'),
    FreeAslRequest: freeing('FreeAslRequest'),
    FreeFileRequest: freeing('FreeFileRequest'),
    AslRequest,
    RequestFile: (os, requester) => AslRequest(os, requester, 0),
  }),
});
