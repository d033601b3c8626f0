import { ASL, ASL_REQUEST, type FileRequester } from '../../abi/asl';
import { ASL_VECTORS } from '../../abi/vectors/asl';
import { attempt, SetIoErr } from '../dos/context';
import { free } from '../exec/memory/heap';
import type { Outcome } from '../kernel/calls/continuation';
import { implement } from '../kernel/calls/library-call';
import { procedure } from '../kernel/calls/procedure';
import type { Os } from '../kernel/os';
import { onDemandLibrary } from '../libraries/on-demand';
import type { Ask } from './dialog/dialog';
import { dropArguments } from './file-arguments';
import { askForFile } from './file-dialog';
import { askForFont } from './font-dialog';
import { askForMode } from './mode-dialog';
import { applyTags, KINDS, newRequester, requesters, settingsOf, textAt } from './requesters';

const DIALOGS: Readonly<Record<number, Ask | undefined>> = {
  [ASL_REQUEST.File]: askForFile,
  [ASL_REQUEST.Font]: askForFont,
  [ASL_REQUEST.ScreenMode]: askForMode,
};

/** The answer goes to the debug log. Without a user, it is that the requester was cancelled. */
const request = procedure('AslRequest', (requester: FileRequester, tagList: number) => ({
  requester,
  tagList,
}))
  .do((os, { requester, tagList }) => applyTags(os, requester, tagList))
  .do((os, { requester }) => dropArguments(os, requester))
  .let('choice', (os, { requester }) => {
    const ask = os.options.hasUser ? DIALOGS[settingsOf(os, requester).type] : undefined;
    return ask ? ask(os, requester) : null;
  })
  .returns((os, { requester, choice }) => {
    const { type, tags } = settingsOf(os, requester);
    const title = textAt(os, tags[ASL.TitleText]);
    const name = `${KINDS[type]?.name ?? 'ASL'} requester${title && ` "${title}"`}`;
    os.events.emit('debugOutput', { text: `${name}: ${choice ?? 'cancelled'}\n` });
    SetIoErr(os, 0);
    return choice !== null;
  });

/** A cancelled requester leaves no error for IoErr. */
function AslRequest(os: Os, requester: FileRequester, tagList: number): Outcome<boolean> {
  return attempt(os, false, () => request(os, requester, tagList));
}

function freeing(caller: string): (os: Os, requester: FileRequester | null) => Outcome<void> {
  return procedure(caller, (requester: FileRequester | null) => ({ requester }))
    .do((os, { requester }) => requester && dropArguments(os, requester))
    .returns((os, { requester }) => {
      requesters(os).delete(requester?.address ?? 0);
      free(os, requester?.address ?? 0, null, caller);
    });
}

export const aslLibrary = onDemandLibrary({
  name: 'asl.library',
  purpose: 'The standard requesters for a file, a font and a screen mode.',
  version: 40,
  needs: ['gadtools.library'],
  functions: implement(ASL_VECTORS, {
    AllocAslRequest: (os, type, tags) => newRequester(os, type, tags, 'AllocAslRequest'),
    AllocFileRequest: (os) => newRequester(os, ASL_REQUEST.File, 0, 'AllocFileRequest'),
    FreeAslRequest: freeing('FreeAslRequest'),
    FreeFileRequest: freeing('FreeFileRequest'),
    AslRequest,
    RequestFile: (os, requester) => AslRequest(os, requester, 0),
  }),
});
