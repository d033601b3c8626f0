/** System and Execute run command lines in a shell process of their own. */
import { DOSFALSE, DOSTRUE } from '../../../abi/dos/dos';
import { FILE, type FileHandle } from '../../../abi/dos/files';
import { SYS } from '../../../abi/dos/tags';
import type { Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { readTags } from '../../libraries/utility/tag-list';
import type { Tags } from '../client/process/processes';
import { attempt } from '../context';
import { awaitChild, NOT_RUN, startChild } from './child-shell';
import { call, coroutine, type Steps } from './coroutine';
import { childMain } from './interpreter';

function* runShell(text: string, tags: Tags, readsInput = false): Steps<number> {
  const parent = tags.get(SYS.Asynch) ? 0 : yield* call((os) => os.thisTask);
  const { address } = yield* startChild(childMain, { text, readsInput, parent }, tags);
  return parent && (yield* awaitChild(address, parent));
}

const system = coroutine('System', runShell);

const execute = coroutine('Execute', function* (text: string, input: number, output: number) {
  const tags = new Map([[SYS.Output, output]]);
  yield* runShell(text, input ? tags.set(SYS.Input, input) : tags, input !== 0);
  return DOSTRUE;
});

export function SystemTagList(os: Os, commands: string, tagList: number): Outcome<number> {
  return attempt(os, NOT_RUN, () => system(os, commands, readTags(os, tagList)));
}

/**
 * After its commands, the shell reads more from `input`. The result says only whether it started.
 */
export function Execute(
  os: Os,
  commands: string,
  input: FileHandle | null,
  output: FileHandle | null,
): Outcome<number> {
  return attempt(os, DOSFALSE, () =>
    execute(os, commands, FILE.encode(input), FILE.encode(output)),
  );
}
